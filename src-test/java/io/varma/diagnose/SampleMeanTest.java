package io.varma.diagnose;

import static io.varma.diagnose.Fixtures.GROWTH;
import static io.varma.diagnose.Fixtures.sample;
import static io.varma.testing.Close.assertClose;

import io.varma.model.Matrix;
import io.varma.model.MatrixSequence;
import io.varma.model.VarmaModel;
import org.junit.jupiter.api.Test;

class SampleMeanTest {
  /** Its mean is (0, 0). */
  private static final VarmaModel MIXED =
      VarmaModel.builder(Matrix.identity(2))
          .ar(Matrix.of(2, 2, 0.5, 0.5, 0, 0.5))
          .ma(Matrix.of(2, 2, 0.5, 0, 0.5, 0.5))
          .build();

  @Test
  void neweyWestIsTheWeightedSumOfAutocovariances() {
    MatrixSequence gamma = SampleMoments.of(GROWTH, 5).autocovariances();
    double[] expected = gamma.get(0).toFlatArray();
    for (int h = 1; h <= 5; h++) {
      for (int at = 0; at < 9; at++) {
        expected[at] +=
            (1 - h / 6.0) * (gamma.get(h, at / 3, at % 3) + gamma.get(h, at % 3, at / 3));
      }
    }
    assertClose(SampleMean.neweyWest(GROWTH, 5).longRunCovariance().toFlatArray(), expected, 1e-12);
  }

  @Test
  void longRunCovarianceApproachesThatOfTheModel() {
    // (I − A)⁻¹ has the rows (2, 2) and (0, 2), so Ψ(1) has the rows (4, 3) and (1, 3).
    int n = 60_000;
    SampleMean mean = SampleMean.of(sample(MIXED, n, 1));
    // An autoregressive spectrum at frequency 0 has a relative variance of about 4Kp/n at most.
    double limit = 4 * Math.sqrt(8.0 * mean.lags() / n);
    assertClose(mean.longRunCovariance(), Matrix.of(2, 2, 25, 13, 13, 10), limit);
  }

  @Test
  void intervalsCoverTheMean() {
    int missed = 0;
    for (int trial = 0; trial < 400; trial++) {
      SampleMean mean = SampleMean.of(sample(MIXED, 1000, trial));
      missed += Math.abs(mean.mean()[0]) > 1.959964 * mean.standardErrors()[0] ? 1 : 0;
    }
    Rates.assertRate("misses", missed, 400, 0.05);
  }

  @Test
  void standardErrorsFollowTheUnits() {
    double[] scaled = SampleMean.of(Fixtures.RESCALED).standardErrors();
    assertClose(
        new double[] {scaled[0] / 1e13, scaled[1] / 1e-6, scaled[2]},
        SampleMean.of(GROWTH).standardErrors(),
        1e-11);
  }
}
