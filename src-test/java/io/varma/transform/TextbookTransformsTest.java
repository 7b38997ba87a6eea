package io.varma.transform;

import static io.varma.testing.Close.assertClose;
import static io.varma.transform.TransformsTest.assertArma;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.varma.analysis.CompanionPower;
import io.varma.analysis.Moments;
import io.varma.model.Convention;
import io.varma.model.Matrix;
import io.varma.model.VarmaModel;
import io.varma.testing.TestModels;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Worked examples and exercises on other forms of a model, most from Lütkepohl, chapter 11. */
class TextbookTransformsTest {
  private static final VarmaModel VAR1 = Oracle.var(Matrix.of(2, 2, 0.5, -0.66, -0.5, -0.3));
  private static final double[] SHARED_AR = {0.2, 0.48};
  private static final double[] NONE = {};

  @Test
  void theFinalFormOfTheBivariateVar() {
    FinalForm form = FinalForm.of(VAR1);
    assertClose(form.determinant(), new double[] {1, -0.2, -0.48}, 1e-15);
    assertThat(form.adjointMa().toList())
        .containsExactly(Matrix.identity(2), Matrix.of(2, 2, 0.3, -0.66, -0.5, -0.5));
  }

  @Test
  void itsFirstSeriesIsArma21() {
    VarmaModel first = Transforms.marginal(VAR1, "y1");
    assertMa1(first, 1 + 0.3 * 0.3 + 0.66 * 0.66, 0.3);
    assertThat(first.ma().get(0, 0, 0)).isCloseTo(0.2049, within(5e-5));
    assertThat(first.sigma().get(0, 0)).isCloseTo(1.4641, within(5e-5));
  }

  @Test
  void itsSecondSeriesSharesTheArPart() {
    assertMa1(Transforms.marginal(VAR1, "y2"), 1.5, -0.5);
  }

  @Test
  void itsSumIsArma21AndForecastsWorseThanItsParts() {
    Matrix total = Matrix.of(1, 2, 1, 1);
    assertMa1(Oracle.combined(VAR1, total), 2 + 0.2 * 0.2 + 1.16 * 1.16, -1.36);
    EfficiencyLoss loss = EfficiencyLoss.of(VAR1, Derivation.linear(total), 1);
    assertThat(loss.disaggregate().get(0, 0, 0)).isCloseTo(2, within(1e-14));
    assertThat(loss.direct().get(0, 0, 0)).isCloseTo(2.70, within(5e-3));
    assertThat(loss.share().get(0, 0)).isCloseTo(0.7 / 2.7, within(1e-3));
  }

  @Test
  void aNonInvertibleMa1FlipsItsCoefficient() {
    VarmaModel model = TestModels.arma(NONE, new double[] {-3});
    assertArma(Transforms.invertible(model), NONE, new double[] {-1 / 3.0}, 9);
  }

  @Test
  void filteringByTheFlippedRootLeavesWhiteNoise() {
    VarmaModel filtered = TestModels.arma(new double[] {-1 / 3.0}, new double[] {3});
    assertClose(
        Moments.autocovariances(filtered, 3).toFlatArray(), new double[] {9, 0, 0, 0}, 1e-14);
    assertArma(Transforms.marginal(filtered, "y1"), NONE, NONE, 9);
  }

  @Test
  void aCombinationOfAMovingAverageHasNoHigherOrder() {
    VarmaModel derived = Oracle.checked(TestModels.random(1, 4, 0, 3), Oracle.keeping(4, 1, 2));
    assertThat(List.of(derived.p(), derived.q())).containsExactly(0, 3);
    VarmaModel opposed =
        VarmaModel.builder(Matrix.identity(2)).ma(Oracle.diagonal(0.5, -0.5)).build();
    assertArma(Oracle.combined(opposed, Matrix.of(1, 2, 1, 1)), NONE, NONE, 2.5);
  }

  @Test
  void theSumOfThreeOfFourVarma33SeriesIsAtMostArma1212() {
    VarmaModel sum = Oracle.checked(TestModels.random(2, 4, 3, 3), Matrix.of(1, 4, 1, 1, 1, 0));
    assertThat(sum.p()).isBetween(4, 12);
    assertThat(sum.q()).isBetween(4, 12);
  }

  @Test
  void aVarma11SummedOverFourPeriodsIsVarma11() {
    VarmaModel model = TestModels.random(3, 2, 1, 1);
    VarmaModel annual = Oracle.checked(model, Matrix.identity(2), 4, Aggregation.SUM, 1e-12);
    assertThat(List.of(annual.p(), annual.q())).containsExactly(1, 1);
    Matrix fourth = CompanionPower.of(Oracle.var(model.ar().get(0)), 4).matrix();
    assertClose(annual.ar().get(0), fourth, 1e-10);
  }

  @Test
  void summingOverTimeIsACombinationOfTheStackedProcess() {
    // Three periods of y_t = 0.5 y_{t−1} + 0.2 y_{t−2} + u_t + 0.4 u_{t−1} as one vector.
    VarmaModel stacked =
        VarmaModel.builder(Matrix.identity(3))
            .convention(Convention.POLYNOMIAL)
            .ar(
                Matrix.of(3, 3, 1, 0, 0, -0.5, 1, 0, -0.2, -0.5, 1),
                Matrix.of(3, 3, 0, -0.2, -0.5, 0, 0, -0.2, 0, 0, 0))
            .ma(
                Matrix.of(3, 3, 1, 0, 0, 0.4, 1, 0, 0, 0.4, 1),
                Matrix.of(3, 3, 0, 0, 0.4, 0, 0, 0, 0, 0, 0))
            .build();
    VarmaModel want = Oracle.combined(stacked, Matrix.of(1, 3, 1, 1, 1));
    assertArma(
        Oracle.aggregated(
            TestModels.arma(new double[] {0.5, 0.2}, new double[] {0.4}), 3, Aggregation.SUM),
        want.ar().toFlatArray(),
        want.ma().toFlatArray(),
        want.sigma().get(0, 0));
  }

  @Test
  void theVar1FormOfAnMa1DiesAfterOneStep() {
    VarmaModel form = Transforms.var1(TestModels.arma(NONE, new double[] {0.7}));
    assertThat(form.ar().get(0)).isEqualTo(Matrix.of(2, 2, 0, 0.7, 0, 0));
    assertThat(form.sigma()).isEqualTo(Matrix.of(2, 2, 1, 1, 1, 1));
    assertClose(CompanionPower.of(form, 2).matrix(), Matrix.of(2, 2, 0, 0, 0, 0), 0);
  }

  @Test
  void aBivariateVarSolvedForItsShocks() {
    // With φ = 1 − 0.5L − 0.1L², β = 0.3L, δ = 0.2L + 0.4L² and ψ = 1 + 0.25L, the determinant is
    // φψ − βδ, and y loads ψ on its own shock and β on the other.
    VarmaModel model =
        Oracle.var(Matrix.of(2, 2, 0.5, 0.3, 0.2, -0.25), Matrix.of(2, 2, 0.1, 0, 0.4, 0));
    FinalForm form = FinalForm.of(model);
    assertClose(form.determinant(), new double[] {1, -0.25, -0.285, -0.145, 0}, 1e-15);
    assertClose(
        form.adjointMa().toFlatArray(),
        new double[] {1, 0, 0, 1, 0.25, 0.3, 0.2, -0.5, 0, 0, 0.4, -0.1},
        0);
    RationalFilter rational = TransferFunctionForm.of(model, "y1").filters().get(0);
    assertThat(rational.numerator()).containsExactly(0, 0.3);
    assertThat(rational.denominator()).containsExactly(1, -0.5, -0.1);
  }

  /**
   * The MA(1) with these two autocovariances solves a quadratic; its smaller root is invertible.
   */
  private static void assertMa1(VarmaModel model, double variance, double firstLag) {
    double rho = firstLag / variance;
    double theta = (1 - Math.sqrt(1 - 4 * rho * rho)) / (2 * rho);
    assertArma(model, SHARED_AR, new double[] {theta}, firstLag / theta);
  }
}
