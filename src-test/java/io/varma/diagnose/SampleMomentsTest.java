package io.varma.diagnose;

import static io.varma.diagnose.Fixtures.GROWTH;
import static io.varma.diagnose.Fixtures.RESCALED;
import static io.varma.diagnose.Fixtures.sample;
import static io.varma.testing.Close.assertClose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.varma.estimate.Fit;
import io.varma.estimate.FitSpec;
import io.varma.estimate.Method;
import io.varma.model.Matrix;
import io.varma.model.MatrixSequence;
import io.varma.model.TimeSeries;
import io.varma.model.VarmaModel;
import io.varma.testing.TestModels;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SampleMomentsTest {
  private static final double Z = 1.959964;

  @Test
  void matchesTheDefinitionOnUsGrowthRates() {
    // Source: direct evaluation of the definition.
    SampleMoments moments = SampleMoments.of(GROWTH, 5);
    assertClose(
        moments.mean(),
        new double[] {0.007758062734715502, 0.008367822991570824, 0.008143486488281565},
        1e-12);
    assertClose(
        moments.autocovariances().get(1).row(0),
        new double[] {2.323441232127427e-05, 2.7496656414754924e-05, 8.014643904645113e-05},
        1e-10);
    assertThat(moments.hosking().statistic()).isCloseTo(156.78307634390427, within(1e-8));
    assertThat(moments.liMcLeod().statistic()).isCloseTo(155.65007104392333, within(1e-8));
    assertThat(moments.hosking().df()).isEqualTo(45);
  }

  @Test
  void findsAnEchoAtLagTen() {
    // The second series is the first plus 0.75 of it ten periods earlier.
    int n = 40_000;
    double[] z = TestModels.normals(new Random(1), n + 10);
    double[][] rows = new double[n][];
    for (int t = 0; t < n; t++) {
      rows[t] = new double[] {z[t + 10], z[t + 10] + 0.75 * z[t]};
    }
    double[] expected = new double[12 * 4];
    System.arraycopy(new double[] {1, 0.8, 0.8, 1}, 0, expected, 0, 4);
    System.arraycopy(new double[] {0, 0, 0.6, 0.48}, 0, expected, 40, 4);
    // No variance exceeds (1 + 2 · 0.48²)/n, and 4.8 deviations cover 48 entries.
    double limit = 4.8 * Math.sqrt(1.47 / n);
    assertClose(
        SampleMoments.of(TimeSeries.of(rows), 11).autocorrelations().toFlatArray(),
        expected,
        limit);
  }

  @Test
  void bandsHoldForIndependentPersistentSeriesWhereNaiveOnesFail() {
    VarmaModel model =
        VarmaModel.builder(Matrix.identity(2)).ar(Matrix.of(2, 2, 0.8, 0, 0, 0.7)).build();
    int outside = 0;
    int naive = 0;
    for (int trial = 0; trial < 600; trial++) {
      SampleMoments moments = SampleMoments.of(sample(model, 500, trial), 2);
      double r = Math.abs(moments.autocorrelations().get(2, 0, 1));
      outside += r > Z * moments.correlationStandardErrors().get(2, 0, 1) ? 1 : 0;
      naive += r > Z / Math.sqrt(500) ? 1 : 0;
    }
    Rates.assertRate("outside Bartlett's band", outside, 600, 0.05);
    // The variance is (1 + 0.56)/(1 − 0.56) times the naive one.
    Rates.assertRate("outside the naive band", naive, 600, 0.298);
  }

  @Test
  void ownBandsFollowBartlettsFormula() {
    SampleMoments moments = SampleMoments.of(GROWTH, 3);
    MatrixSequence r = moments.autocorrelations();
    double sum = 1 + 2 * (Math.pow(r.get(1, 1, 1), 2) + Math.pow(r.get(2, 1, 1), 2));
    assertThat(moments.correlationStandardErrors().get(3, 1, 1))
        .isCloseTo(Math.sqrt(sum / 202), within(1e-14));
    assertThat(moments.correlationStandardErrors().get(0, 1, 1)).isZero();
  }

  @Test
  void partialAutoregressionsEndEachYuleWalkerFit() {
    MatrixSequence partial = SampleMoments.of(GROWTH, 4).partialAutoregressions().coefficients();
    for (int p = 1; p <= 4; p++) {
      Fit fit = Fit.of(GROWTH, FitSpec.var(p).withMethod(Method.YULE_WALKER));
      assertClose(partial.get(p - 1), fit.model().ar().get(p - 1), 1e-10);
    }
  }

  @Test
  void partialBandsHoldBeyondTheTrueOrder() {
    VarmaModel model = Fixtures.bivariate(0.8, 0.3, -0.2, 0.4).build();
    int coefficients = 0;
    int correlations = 0;
    for (int trial = 0; trial < 600; trial++) {
      PartialAutoregressions partial =
          SampleMoments.of(sample(model, 400, trial), 3).partialAutoregressions();
      coefficients +=
          Math.abs(partial.coefficients().get(2, 1, 0)) > Z * partial.standardErrors().get(2, 1, 0)
              ? 1
              : 0;
      correlations += Math.abs(partial.correlations().get(2, 0, 1)) > Z / 20 ? 1 : 0;
    }
    Rates.assertRate("large coefficients", coefficients, 600, 0.05);
    Rates.assertRate("large correlations", correlations, 600, 0.05);
  }

  @Test
  void portmanteauTestsHoldTheirSizeAndHavePower() {
    VarmaModel white = VarmaModel.builder(Fixtures.CORRELATED).build();
    Rates.assertSize(600, trial -> both(sample(white, 200, trial)));
    Rates.assertPower(
        50, trial -> both(sample(Fixtures.bivariate(0.3, 0.3, 0, 0.3).build(), 200, trial)));
  }

  @Test
  void unitsChangeNothing() {
    SampleMoments plain = SampleMoments.of(GROWTH, 4);
    for (TimeSeries data : List.of(RESCALED, Rates.inUnits(GROWTH, 1e200, 1e-200, 1))) {
      SampleMoments other = SampleMoments.of(data, 4);
      assertClose(other.autocorrelations(), plain.autocorrelations(), 1e-12);
      assertClose(other.correlationStandardErrors(), plain.correlationStandardErrors(), 1e-12);
      assertThat(other.hosking().statistic()).isCloseTo(plain.hosking().statistic(), within(1e-9));
    }
    assertClose(
        SampleMoments.of(RESCALED, 4).partialAutoregressions().correlations(),
        plain.partialAutoregressions().correlations(),
        1e-11);
  }

  @Test
  void refusesOnlyWhatDoesNotExist() {
    double[][] rows = GROWTH.toArray();
    for (double[] row : rows) {
      row[2] = row[0] - 3 * row[1];
    }
    SampleMoments collinear = SampleMoments.of(TimeSeries.of(rows), 2);
    assertThat(collinear.autocorrelations().get(0, 2, 2)).isOne();
    assertThatThrownBy(collinear::hosking).hasMessageContainingAll("collinear", "y1", "y2", "y3");
    for (int t = 0; t < rows.length; t++) {
      rows[t][2] = 0.1 * (t % 3 + 1) - 0.1 * (t % 3);
    }
    assertThatThrownBy(SampleMoments.of(TimeSeries.of(rows), 2)::autocorrelations)
        .hasMessageContainingAll("collinear", "y3");
    assertThatThrownBy(() -> SampleMoments.of(GROWTH, 202)).hasMessageContaining("limit is 201");
    assertThatThrownBy(SampleMoments.of(GROWTH, 100)::partialAutoregressions)
        .hasMessageContaining("limit is 66");
    assertThat(SampleMoments.of(GROWTH, 66).partialAutoregressions().coefficients().size())
        .isEqualTo(66);
  }

  private static List<TestResult> both(TimeSeries data) {
    SampleMoments moments = SampleMoments.of(data, 4);
    return List.of(moments.hosking(), moments.liMcLeod());
  }
}
