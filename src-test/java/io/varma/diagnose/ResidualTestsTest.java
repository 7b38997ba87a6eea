package io.varma.diagnose;

import static io.varma.diagnose.Fixtures.GROWTH;
import static io.varma.diagnose.Fixtures.sample;
import static io.varma.testing.Close.assertClose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.varma.estimate.Coefficient;
import io.varma.estimate.Fit;
import io.varma.estimate.FitSpec;
import io.varma.model.Matrix;
import io.varma.model.TimeSeries;
import io.varma.model.VarmaModel;
import io.varma.testing.TestModels;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class ResidualTestsTest {
  private static final VarmaModel VAR = Fixtures.bivariate(0.5, 0, 0.3, 0.4).build();
  private static final VarmaModel VARMA =
      VAR.toBuilder().ma(Matrix.of(2, 2, 0.4, 0.2, 0, 0.3)).build();

  @Test
  void matchesOutsideResultsInAnyUnits() {
    // Source: R vars 1.6-1.
    for (TimeSeries data : List.of(GROWTH, Fixtures.RESCALED)) {
      ResidualTests tests = ResidualTests.of(Fit.of(data, FitSpec.var(4)).model(), data, 12);
      assertClose(
          statistics(tests),
          new double[] {
            84.87181432515588, 84.89174180391323, 143.62554326090122, 35.501789600582754
          },
          1e-9);
      assertThat(tests.hosking().df()).isEqualTo(72);
      assertThat(tests.hosking().pValue()).isCloseTo(0.14242773750901605, within(1e-9));
    }
  }

  @Test
  void theJointRegressionReducesToTheVarFormula() {
    // An empty fifth lag changes nothing but the route, once the samples are aligned.
    Fit padded = Fit.of(GROWTH, FitSpec.var(5).withArLags(1, 2, 3, 4));
    TimeSeries shorter = GROWTH.slice(1, GROWTH.rows());
    ResidualTests joint = ResidualTests.of(padded, GROWTH, 8);
    ResidualTests plain = ResidualTests.of(Fit.of(shorter, FitSpec.var(4)), shorter, 8);
    assertClose(statistics(joint), statistics(plain), 1e-9);
    assertThat(joint.hosking().df()).isEqualTo(plain.hosking().df());
    assertThat(joint.breuschGodfrey().df()).isEqualTo(72);
  }

  @Test
  void holdTheirSizeForAVar() {
    Rates.assertSize(500, trial -> whiteness(sample(VAR, 400, trial), FitSpec.var(1), 6));
  }

  @Test
  void holdTheirSizeUnderRestrictions() {
    FitSpec spec =
        FitSpec.var(2)
            .withZeros(
                Coefficient.ar(1, "y1", "y2"),
                Coefficient.ar(2, "y1", "y1"),
                Coefficient.ar(2, "y1", "y2"),
                Coefficient.ar(2, "y2", "y1"));
    assertThat(whiteness(sample(VAR, 100, 0), spec, 6).get(0).df()).isEqualTo(24 - 4);
    Rates.assertSize(400, trial -> whiteness(sample(VAR, 400, trial), spec, 6));
  }

  @Test
  void holdTheirSizeForAVarma() {
    Rates.assertSize(150, trial -> whiteness(sample(VARMA, 400, trial), FitSpec.varma(1, 1), 7));
  }

  @Test
  void detectAMissingMaPart() {
    Rates.assertPower(40, trial -> whiteness(sample(VARMA, 600, trial), FitSpec.var(1), 4));
  }

  @Test
  void normalityHoldsItsSizeAndDetectsSkewedShocks() {
    VarmaModel white = VarmaModel.builder(Fixtures.CORRELATED).build();
    Rates.assertSize(
        300, trial -> List.of(ResidualTests.of(white, sample(white, 3000, trial), 1).jarqueBera()));
    Rates.assertPower(
        30,
        trial -> {
          double[] sizes =
              Arrays.stream(sample(white, 200, trial).toFlatArray()).map(Math::abs).toArray();
          ResidualTests tests = ResidualTests.of(white, TimeSeries.of(white.names(), sizes), 1);
          return List.of(tests.jarqueBera(), tests.skewness());
        });
  }

  @Test
  void aModelThatIsNotInvertibleIsTestedAsItsTwin() {
    VarmaModel invertible = TestModels.arma(new double[0], new double[] {0.5});
    TimeSeries data = sample(invertible, 1500, 1);
    assertClose(
        statistics(ResidualTests.of(TestModels.arma(new double[0], new double[] {2}), data, 6)),
        statistics(ResidualTests.of(invertible, data, 6)),
        1e-8);
  }

  @Test
  void aVarmaGivesTheSameStatisticsInAnyUnits() {
    TimeSeries data = sample(VARMA, 200, 1);
    assertClose(
        statistics(
            ResidualTests.of(
                TestModels.rescaled(VARMA, 1e13, 1e-6), Rates.inUnits(data, 1e13, 1e-6), 8)),
        statistics(ResidualTests.of(VARMA, data, 8)),
        1e-8);
  }

  @Test
  void refusesLagsThatLeaveNoDegreesOfFreedomOrRows() {
    Fit fit = Fit.of(GROWTH, FitSpec.var(4));
    assertThatThrownBy(() -> ResidualTests.of(fit, GROWTH, 4))
        .hasMessageContainingAll("no degrees of freedom", "at least 5");
    assertThatThrownBy(() -> ResidualTests.of(fit, GROWTH, 198))
        .hasMessageContaining("limit is 197");
    assertThatThrownBy(ResidualTests.of(fit, GROWTH, 61)::breuschGodfrey)
        .hasMessageContaining("at most 60");
  }

  private static List<TestResult> whiteness(TimeSeries data, FitSpec spec, int lags) {
    ResidualTests tests = ResidualTests.of(Fit.of(data, spec), data, lags);
    return List.of(tests.hosking(), tests.liMcLeod(), tests.breuschGodfrey());
  }

  private static double[] statistics(ResidualTests tests) {
    return new double[] {
      tests.hosking().statistic(),
      tests.liMcLeod().statistic(),
      tests.breuschGodfrey().statistic(),
      tests.jarqueBera().statistic()
    };
  }
}
