package io.varma.diagnose;

import static io.varma.diagnose.Fixtures.GROWTH;
import static io.varma.diagnose.Fixtures.sample;
import static io.varma.testing.Close.assertClose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.varma.estimate.Fit;
import io.varma.estimate.FitSpec;
import io.varma.estimate.Method;
import io.varma.estimate.Trend;
import io.varma.model.Matrix;
import io.varma.model.TimeSeries;
import io.varma.model.VarmaModel;
import io.varma.testing.TestModels;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class OrderSelectionTest {
  @Test
  void matchesOutsideResults() {
    // Source: statsmodels 0.13.5 and R vars 1.6-1.
    OrderSelection selection = OrderSelection.of(GROWTH, 6);
    Candidate second = selection.candidates().get(2);
    assertClose(
        new double[] {
          second.value(Criterion.AIC), second.value(Criterion.BIC), second.value(Criterion.HQ)
        },
        new double[] {-27.99429900619861, -27.64307243556677, -27.852105657233473},
        1e-12);
    assertThat(second.value(Criterion.FPE)).isCloseTo(6.954565708649468e-13, within(1e-22));
    assertThat(selection.best(Criterion.AIC).p()).isOne();
  }

  @Property(tries = 25, seed = "7")
  void oneFactorisationAgreesWithSeparateFits(
      @ForAll @IntRange(min = 2, max = 5) int columns,
      @ForAll @IntRange(max = 4) int largest,
      @ForAll Trend trend) {
    TimeSeries data = sample(TestModels.random(columns, columns, 1, 1), 80, largest);
    FitSpec spec = FitSpec.var(largest).withTrend(trend).withExog(List.of("y1"), 0);
    for (Candidate candidate : OrderSelection.of(data, spec).candidates()) {
      Fit alone = Fit.of(data.slice(largest - candidate.p(), 80), candidate.spec());
      assertThat(candidate.value(Criterion.HQ)).isCloseTo(alone.hq(), within(1e-10));
    }
  }

  @Test
  void aicOverfitsByOneLagAtItsKnownRate() {
    VarmaModel model = Fixtures.bivariate(0.6, 0.2, 0, 0.5).build();
    int over = 0;
    for (int trial = 0; trial < 500; trial++) {
      over += OrderSelection.of(sample(model, 400, trial), 2).best(Criterion.AIC).p() == 2 ? 1 : 0;
    }
    // The chance that a χ² with 4 degrees exceeds 8.
    Rates.assertRate("overfits", over, 500, 5 * Math.exp(-4));
  }

  @Test
  void findsTheOrdersOfAVarma() {
    VarmaModel model =
        Fixtures.bivariate(0.7, 0.2, -0.1, 0.5).ma(Matrix.of(2, 2, 0.7, 0, 0.3, 0.6)).build();
    TimeSeries data = sample(model, 600, 3);
    for (Method method : List.of(Method.MLE, Method.HANNAN_RISSANEN)) {
      Candidate best =
          OrderSelection.of(data, FitSpec.varma(2, 2).withMethod(method)).best(Criterion.BIC);
      assertThat(List.of(best.p(), best.q())).containsExactly(1, 1);
    }
    assertThat(OrderChoice.of(data, FitSpec.varma(0, 1)).spec()).isEqualTo(FitSpec.varma(1, 1));
  }

  @Test
  void theDefaultRuleSaysHowItChose() {
    VarmaModel model =
        Fixtures.bivariate(0, 0, 0, 0)
            .ar(Matrix.of(2, 2, 0.5, 0, 0, 0.5), Matrix.of(2, 2, -0.4, 0, 0.3, 0))
            .build();
    OrderChoice choice = OrderChoice.of(sample(model, 1600, 1), FitSpec.var(0));
    assertThat(choice.explanation()).startsWith("p = 2 minimises HQ among orders 0 to 24");
  }

  @Test
  void theDefaultRuleCopesWithShortSamples() {
    for (int rows = 4; rows < 30; rows++) {
      TimeSeries data = GROWTH.slice(0, rows);
      assertThat(Fit.of(data, OrderChoice.of(data, FitSpec.var(0)).spec()).nobs()).isPositive();
    }
  }

  @Test
  void unitsShiftEveryCriterionAlike() {
    List<Candidate> plain = OrderSelection.of(GROWTH, 4).candidates();
    List<Candidate> scaled = OrderSelection.of(Fixtures.RESCALED, 4).candidates();
    for (int p = 0; p <= 4; p++) {
      assertThat(scaled.get(p).value(Criterion.BIC) - plain.get(p).value(Criterion.BIC))
          .isCloseTo(2 * Math.log(1e7), within(1e-10));
    }
  }

  @Test
  void refusalsNameTheCure() {
    assertThatThrownBy(() -> OrderSelection.of(GROWTH, 50))
        .hasMessageContaining("largest that fits is 49");
    assertThat(OrderSelection.of(GROWTH, 49).nobs()).isEqualTo(153);
    assertThatThrownBy(() -> OrderSelection.of(GROWTH, FitSpec.var(4).withArLags(1, 4)))
        .hasMessageContaining("without restrictions");
    assertThatThrownBy(() -> OrderChoice.of(Rates.inUnits(GROWTH, 1, 0, 1), FitSpec.var(0)))
        .hasMessageContainingAll("collinear", "realcons");
  }
}
