package io.varma.diagnose;

import static io.varma.diagnose.Fixtures.sample;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.varma.analysis.Weights;
import io.varma.estimate.Coefficient;
import io.varma.estimate.FitSpec;
import io.varma.model.Matrix;
import io.varma.model.TimeSeries;
import io.varma.model.VarmaModel;
import io.varma.testing.TestModels;
import java.util.List;
import org.junit.jupiter.api.Test;

class GrangerLikelihoodRatioTest {
  private static final List<String> FIRST = List.of("y1");
  private static final List<String> SECOND = List.of("y2");
  private static final FitSpec MIXED = FitSpec.varma(1, 1);
  private static final VarmaModel ONE_WAY =
      Fixtures.bivariate(0.6, 0, 0.3, 0.5).ma(Matrix.of(2, 2, 0.5, 0, 0.3, 0.4)).build();

  @Test
  void holdsItsSizeAndHasPower() {
    Rates.assertSize(120, trial -> test(sample(ONE_WAY, 300, trial), MIXED, SECOND, FIRST));
    Rates.assertPower(15, trial -> test(sample(ONE_WAY, 300, trial), MIXED, FIRST, SECOND));
  }

  @Test
  void theFirstSeriesOfTheTextbookModelCausesTheSecond() {
    TimeSeries data = sample(TestModels.textbook(), 400, 1);
    GrangerLikelihoodRatio ratio =
        GrangerLikelihoodRatio.of(data, FitSpec.varma(2, 1), List.of("gdp"), List.of());
    assertThat(ratio.converged()).isTrue();
    assertThat(ratio.test().df()).isEqualTo(3);
    assertThat(ratio.test().pValue()).isLessThan(1e-10);
  }

  @Test
  void detectsACauseThatPassesThroughAThirdInnovation() {
    // Entry (1, 2) of A and M is zero, yet y2 enters the past innovations of y3, which y1 uses.
    VarmaModel model = trivariate(0.6, 0.7);
    assertThat(Weights.pi(model, 2).get(2, 0, 1)).isNotZero();
    Rates.assertPower(8, trial -> test(sample(model, 400, trial), MIXED, SECOND, FIRST));
  }

  @Test
  void acceptsEitherWayInWhichThatPathIsCut() {
    for (VarmaModel model : List.of(trivariate(0, 0.7), trivariate(0.6, 0))) {
      Rates.assertSize(24, trial -> test(sample(model, 400, trial), MIXED, SECOND, FIRST));
      VarmaModel restricted =
          GrangerLikelihoodRatio.of(sample(model, 400, 0), MIXED, SECOND, FIRST)
              .restricted()
              .model();
      for (Matrix weight : Weights.pi(restricted, 4).toList()) {
        assertThat(weight.get(0, 1)).isZero();
      }
    }
  }

  @Test
  void takesGapsAndIgnoresUnits() {
    double[][] rows = sample(ONE_WAY, 200, 1).toArray();
    rows[50][1] = Double.NaN;
    TimeSeries data = TimeSeries.of(rows);
    assertThat(test(Rates.inUnits(data, 1e13, 1e-6), MIXED, SECOND, FIRST).get(0).statistic())
        .isCloseTo(test(data, MIXED, SECOND, FIRST).get(0).statistic(), within(1e-5));
  }

  @Test
  void countsOnlyTheZerosThatItAdds() {
    TimeSeries data = sample(ONE_WAY, 200, 1);
    FitSpec spec = MIXED.withZeros(Coefficient.ma(1, "y1", "y2"));
    assertThat(test(data, spec, SECOND, FIRST).get(0).df()).isOne();
    assertThatThrownBy(
            () -> test(data, spec.withZeros(Coefficient.ar(1, "y1", "y2")), SECOND, FIRST))
        .hasMessageContaining("nothing to test");
  }

  private static VarmaModel trivariate(double thirdToFirst, double secondToThird) {
    return VarmaModel.builder(Matrix.identity(3))
        .ar(Matrix.of(3, 3, 0.6, 0, 0, 0, 0.6, 0, 0, secondToThird, 0.5))
        .ma(Matrix.of(3, 3, 0.5, 0, thirdToFirst, 0, 0.4, 0, 0, 0, 0.5))
        .build();
  }

  private static List<TestResult> test(
      TimeSeries data, FitSpec spec, List<String> cause, List<String> effect) {
    return List.of(GrangerLikelihoodRatio.of(data, spec, cause, effect).test());
  }
}
