package io.varma.diagnose;

import io.varma.error.InvalidInputException;
import io.varma.error.NoResultException;
import io.varma.internal.bridge.Dense;
import io.varma.internal.check.Require;
import io.varma.internal.linalg.Mat;
import io.varma.model.Matrix;
import io.varma.model.TimeSeries;
import java.util.stream.IntStream;

/**
 * The mean of n rows of stationary series, with the long-run covariance Ω = Σ_h Γ(h), over all
 * integers h. In large samples the mean is normal with covariance Ω/n. Immutable.
 */
public final class SampleMean {
  private final double[] mean;
  private final Mat longRun;
  private final double[] standardErrors;
  private final int lags;

  private SampleMean(Deviations deviations, Mat scaledLongRun, int lags) {
    this.lags = lags;
    mean = deviations.means();
    longRun = deviations.covarianceInUnits(scaledLongRun);
    standardErrors =
        IntStream.range(0, deviations.k)
            .mapToDouble(
                i -> deviations.scale(i) * Math.sqrt(scaledLongRun.get(i, i) / deviations.rows))
            .toArray();
  }

  /**
   * Estimates Ω as A(1)⁻¹ Σ A(1)⁻¹′ from a Yule-Walker VAR, whose order minimises AIC among 0 …
   * n^⅓. For persistent series this is much less biased than a kernel estimate.
   *
   * @throws InvalidInputException if there are gaps, or no more rows than series
   * @throws NoResultException if columns are constant or collinear
   */
  public static SampleMean of(TimeSeries data) {
    Deviations deviations = deviations(data);
    Mat root = deviations.covarianceRoot();
    Sieve sieve = new Sieve(deviations.whitened(root));
    return new SampleMean(deviations, root.sandwich(sieve.longRunCovariance()), sieve.order());
  }

  /**
   * Estimates Ω as Newey and West do: the sum over |h| ≤ lags of (1 − |h|/(lags + 1)) Γ̂(h).
   * Constant and collinear columns are allowed.
   *
   * @throws InvalidInputException if there are gaps, or {@code lags} is outside 0 … n − 1
   */
  public static SampleMean neweyWest(TimeSeries data, int lags) {
    Deviations deviations = deviations(data);
    Portmanteau.requirePairs(Require.atLeast("The bandwidth", lags, 0), data.rows(), "rows");
    // Ω is the covariance of moving sums of lags + 1 rows, which keeps it positive semidefinite.
    int n = data.rows();
    Mat sums = Mat.zeros(n + lags, deviations.k);
    for (int t = 0; t < sums.rows; t++) {
      for (int j = 0; j < sums.cols; j++) {
        double entering = t < n ? deviations.values.get(t, j) : 0;
        double leaving = t > lags ? deviations.values.get(t - lags - 1, j) : 0;
        sums.set(t, j, (t == 0 ? 0 : sums.get(t - 1, j)) + entering - leaving);
      }
    }
    return new SampleMean(
        deviations, sums.transposed().times(sums).scale(1 / (n * (lags + 1.0))), lags);
  }

  private static Deviations deviations(TimeSeries data) {
    return new Deviations(Dense.of(data.requireNoGaps("the long-run covariance")), data.names());
  }

  /** Returns the K means. */
  public double[] mean() {
    return mean.clone();
  }

  /** Returns the estimate of Ω, K × K. */
  public Matrix longRunCovariance() {
    return Dense.matrix("the long-run covariance", longRun);
  }

  /** Returns the standard errors of the means, √(Ω_ii / n). */
  public double[] standardErrors() {
    return standardErrors.clone();
  }

  /** Returns the order of the VAR, or the lags of {@link #neweyWest}. */
  public int lags() {
    return lags;
  }
}
