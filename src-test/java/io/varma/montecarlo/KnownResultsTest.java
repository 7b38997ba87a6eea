package io.varma.montecarlo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.varma.diagnose.Criterion;
import io.varma.estimate.FitSpec;
import io.varma.estimate.Method;
import io.varma.estimate.Term;
import io.varma.model.Matrix;
import io.varma.model.VarmaModel;
import io.varma.simulate.Shocks;
import io.varma.testing.TestModels;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Studies reproduce published results, within Monte Carlo errors. */
class KnownResultsTest {
  /** A normal figure strays this many errors once in 150,000 checks. */
  private static final double ALARM = 4.5;

  /** The second series does not cause the first. */
  private static final VarmaModel CHAIN =
      VarmaModel.builder(Matrix.of(2, 2, 1, 0.3, 0.3, 1))
          .ar(Matrix.of(2, 2, 0.7, 0, 0.3, 0.6))
          .build();

  /** Kendall's formula errs by a few times 1/T², well within the Monte Carlo bound of 20/T². */
  @ParameterizedTest
  @ValueSource(doubles = {-0.6, 0, 0.5})
  void leastSquaresHasKendallsBias(double rho) {
    VarmaModel model = TestModels.arma(new double[] {rho}, new double[0]);
    Accuracy ar = only(Study.of(model, List.of(101), 11), 40_000).accuracy(Term.AR);
    assertThat(ar.bias().get(0, 0, 0))
        .isCloseTo(-(1 + 3 * rho) / 100, within(ALARM * ar.mcError().get(0, 0, 0)));
  }

  @Test
  void theSizeOfGrangersTestTendsToItsLevelAndItsPowerToOne() {
    int n = 3000;
    List<StudyCell> size =
        Study.of(CHAIN, List.of(12, 400), 12)
            .withGranger(List.of("y2"), List.of())
            .job(n)
            .run()
            .cells();
    double bound = ALARM * Math.sqrt(0.05 * 0.95 / n);
    assertThat(size.get(0).test("wald").at(0.05).value()).isGreaterThan(0.05 + bound);
    assertThat(size.get(1).test("wald").at(0.05).value()).isCloseTo(0.05, within(bound));
    StudyCell power =
        only(Study.of(CHAIN, List.of(400), 12).withGranger(List.of("y1"), List.of()), 100);
    assertThat(power.test("f").at(0.01).value()).isEqualTo(1);
  }

  @Test
  void portmanteauTestsHoldTheirSizeAndDetectAMissingLag() {
    int n = 1500;
    List<StudyCell> cells =
        Study.of(CHAIN, List.of(300), 13)
            .withSpecs(FitSpec.var(1), FitSpec.var(0))
            .withPortmanteau(12)
            .job(n)
            .run()
            .cells();
    assertThat(cells.get(0).test("hosking").at(0.1).value())
        .isCloseTo(0.1, within(ALARM * Math.sqrt(0.09 / n)));
    assertThat(cells.get(1).test("liMcLeod").at(0.01).value()).isEqualTo(1);
  }

  @Test
  void ninetyPercentIntervalsCoverNinetyPercent() {
    int n = 4000;
    StudyCell cell = only(Study.of(CHAIN, List.of(2000), 14).withLevel(0.9), n);
    for (Accuracy group :
        List.of(cell.accuracy(Term.AR), cell.accuracy(Term.INTERCEPT), cell.sigma())) {
      for (double coverage : group.coverage().toFlatArray()) {
        assertThat(coverage).isCloseTo(0.9, within(ALARM * Math.sqrt(0.09 / n)));
      }
    }
  }

  /** Fat tails leave the coefficients' intervals valid, but not those of the variances. */
  @Test
  void studentShocksSpoilOnlyTheCoverageOfSigma() {
    int n = 2000;
    StudyCell cell = only(Study.of(CHAIN, List.of(1000), 15).withShocks(Shocks.studentT(5)), n);
    double bound = ALARM * Math.sqrt(0.0475 / n);
    assertThat(cell.accuracy(Term.AR).coverage().get(0, 1, 0)).isCloseTo(0.95, within(bound));
    assertThat(cell.sigma().coverage().get(0, 0, 0)).isLessThan(0.95 - bound);
  }

  /** With one lag too many on offer, AIC takes it when a χ²(1) exceeds 2, and BIC ln T. */
  @Test
  void criteriaOverfitAsOftenAsTheirPenaltiesImply() {
    int n = 2000;
    VarmaModel model = TestModels.arma(new double[] {0.5}, new double[0]);
    for (OrderRates rates :
        only(Study.of(model, List.of(502), 16).withOrderSelection(2, 0), n).orders()) {
      double expected = rates.criterion() == Criterion.BIC ? 0.01267 : 0.15730;
      if (rates.criterion() != Criterion.HQ) {
        assertThat(1 - rates.correct().value())
            .isCloseTo(expected, within(ALARM * Math.sqrt(expected * (1 - expected) / n)));
      }
    }
  }

  /** Estimating m coefficients raises the one-step mean squared error by the factor 1 + m/T. */
  @Test
  void forecastErrorsCarryTheCostOfEstimation() {
    int n = 12_000;
    VarmaModel model = TestModels.arma(new double[] {0.3}, new double[0]);
    Accuracy errors =
        only(Study.of(model, List.of(43), 17).withSpecs(FitSpec.var(3)).withForecasts(1), n)
            .forecastErrors();
    double ratio = Math.pow(errors.rmse().get(0, 0, 0), 2) / model.sigma().get(0, 0);
    assertThat(ratio).isCloseTo(1.1, within(ALARM * 1.1 * Math.sqrt(2.0 / n)));
  }

  @Test
  void bothEstimatorsOfAnMaReachTheAsymptoticSpread() {
    int n = 400;
    FitSpec spec = FitSpec.varma(0, 1);
    Study study =
        Study.of(TestModels.arma(new double[0], new double[] {0.5}), List.of(500), 18)
            .withSpecs(spec, spec.withMethod(Method.HANNAN_RISSANEN));
    double spread = Math.sqrt(0.75 / 500);
    for (StudyCell cell : study.job(n).run().cells()) {
      assertThat(cell.count(Outcome.FAILED)).isZero();
      assertThat(cell.accuracy(Term.MA).rmse().get(0, 0, 0))
          .isCloseTo(spread, within(ALARM * spread / Math.sqrt(2.0 * n)));
    }
  }

  private static StudyCell only(Study study, int replicates) {
    return study.job(replicates).run().cells().get(0);
  }
}
