package io.varma.diagnose;

import io.varma.error.InvalidInputException;
import io.varma.error.NoResultException;
import io.varma.internal.bridge.Dense;
import io.varma.internal.check.Limits;
import io.varma.internal.check.Require;
import io.varma.internal.linalg.Mat;
import io.varma.internal.regression.Whittle;
import io.varma.model.MatrixSequence;
import io.varma.model.TimeSeries;
import java.util.Arrays;
import java.util.List;

/**
 * The sample moments of n rows, up to lag H. Immutable; each method computes its result anew.
 *
 * <pre>{@code
 * MatrixSequence r = SampleMoments.of(data, 12).autocorrelations();
 * }</pre>
 *
 * <p>Means and autocovariances exist for any data. Correlations refuse a constant series, and the
 * partial autoregressions and the tests refuse collinear ones, with a {@link NoResultException}.
 */
public final class SampleMoments {
  private final Deviations deviations;
  private final Mat[] scaled;

  SampleMoments(Deviations deviations, int lags) {
    Portmanteau.requirePairs(
        Require.atLeast("The number of lags", lags, 0), deviations.rows, "rows");
    Limits.arrayLength("The autocovariances", lags + 1L, deviations.k, deviations.k);
    this.deviations = deviations;
    scaled = Whittle.sampleAutocovariances(deviations.values, lags);
  }

  /**
   * Computes the moments at lags 0 … {@code lags}.
   *
   * @throws InvalidInputException if there are gaps, or {@code lags} is outside 0 … n − 1
   */
  public static SampleMoments of(TimeSeries data, int lags) {
    data.requireNoGaps("the sample moments");
    return new SampleMoments(new Deviations(Dense.of(data), data.names()), lags);
  }

  /** Returns the names of the series. */
  public List<String> names() {
    return deviations.names;
  }

  /** Returns n. */
  public int nobs() {
    return deviations.rows;
  }

  /** Returns H. */
  public int lags() {
    return scaled.length - 1;
  }

  /** Returns the K means; {@link SampleMean} gives their precision. */
  public double[] mean() {
    return deviations.means();
  }

  /** Returns Γ̂(h) = Σ_t (y_t − ȳ)(y_{t−h} − ȳ)′ / n, as [H+1][K][K]. */
  public MatrixSequence autocovariances() {
    Mat[] result = Arrays.stream(scaled).map(deviations::covarianceInUnits).toArray(Mat[]::new);
    return Dense.sequence("the autocovariances", deviations.k, deviations.k, result);
  }

  /** Returns the correlation of series i now with series j h periods ago, as [h][i][j]. */
  public MatrixSequence autocorrelations() {
    deviations.requireVarying();
    return tabulate(this::correlation);
  }

  /**
   * Returns Bartlett's standard errors of the {@link #autocorrelations}, in their shape. A
   * correlation beyond 1.96 of them from zero is significant at 5%.
   *
   * <p>For a series with itself at lag h, the variance is (1 + 2 Σ_{0&lt;l&lt;h} r_ii(l)²)/n, which
   * supposes no autocorrelation from lag h on; at lag 0 it is 0. For two series it is Σ_l ρ_ii(l)
   * ρ_jj(l)/n over all integers l, which supposes them independent. There each ρ comes from an
   * autoregression fitted to that series, so the sum is positive and does not depend on H.
   */
  public MatrixSequence correlationStandardErrors() {
    deviations.requireVarying();
    int k = deviations.k;
    Mat cross = crossVariances();
    Mat own = Mat.zeros(scaled.length, k);
    for (int lag = 1; lag < scaled.length; lag++) {
      for (int i = 0; i < k; i++) {
        double previous = correlation(lag - 1, i, i);
        own.set(lag, i, lag == 1 ? 1 : own.get(lag - 1, i) + 2 * previous * previous);
      }
    }
    return tabulate(
        (lag, i, j) -> Math.sqrt((i == j ? own.get(lag, i) : cross.get(i, j)) / nobs()));
  }

  /** Computes the partial autoregressions at lags 1 … H. */
  public PartialAutoregressions partialAutoregressions() {
    return new PartialAutoregressions(deviations, lags());
  }

  /** Tests for white noise by Hosking's n² Σ τ_l/(n − l), which is χ² with K²H degrees. */
  public TestResult hosking() {
    return portmanteau().hosking;
  }

  /** Tests for white noise by Li and McLeod's n Σ τ_l + K²H(H + 1)/2n, χ² with K²H degrees. */
  public TestResult liMcLeod() {
    return portmanteau().liMcLeod;
  }

  private Portmanteau portmanteau() {
    Require.atLeast("The number of lags of a portmanteau test", lags(), 1);
    return new Portmanteau(deviations.whitened(deviations.covarianceRoot()), lags(), 0);
  }

  private double correlation(int lag, int i, int j) {
    return scaled[lag].get(i, j) / Math.sqrt(scaled[0].get(i, i) * scaled[0].get(j, j));
  }

  /** The weights 1 − |l|/n are those of the exact variance, and they keep the sum positive. */
  private Mat crossVariances() {
    int k = deviations.k;
    double[][] rho = new double[k][];
    Mat result = Mat.zeros(k, k);
    for (int i = 0; i < k && k > 1; i++) {
      rho[i] = new Sieve(deviations.values.block(0, i, nobs(), 1).copy()).autocorrelations();
      for (int j = 0; j < i; j++) {
        double sum = 1;
        for (int lag = 1; lag < Math.min(rho[i].length, rho[j].length); lag++) {
          sum += 2 * (1 - (double) lag / nobs()) * rho[i][lag] * rho[j][lag];
        }
        result.set(i, j, sum);
        result.set(j, i, sum);
      }
    }
    return result;
  }

  private interface Entry {
    double at(int lag, int i, int j);
  }

  private MatrixSequence tabulate(Entry entry) {
    int k = deviations.k;
    double[] flat = new double[scaled.length * k * k];
    Arrays.setAll(flat, at -> entry.at(at / (k * k), at / k % k, at % k));
    return Dense.sequence("the correlations", scaled.length, k, k, flat);
  }
}
