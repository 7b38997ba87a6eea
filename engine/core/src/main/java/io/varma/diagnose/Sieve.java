package io.varma.diagnose;

import io.varma.internal.linalg.Cholesky;
import io.varma.internal.linalg.Lu;
import io.varma.internal.linalg.Mat;
import io.varma.internal.regression.Whittle;
import java.util.Arrays;
import java.util.List;

/**
 * An autoregression that stands in for unknown dynamics. Its order minimises AIC among 0 … rows^⅓,
 * and it solves the Yule-Walker equations, so it is stable and its spectrum is positive.
 */
final class Sieve {
  private static final double NEGLIGIBLE_CORRELATION = 1e-9;

  private final Mat[] autocovariances;
  private final List<Mat> coefficients;
  private final Mat error;
  private final int rows;

  /** Fits centred values, rows × K, that are not collinear. */
  Sieve(Mat centred) {
    rows = centred.rows;
    int k = centred.cols;
    int largest = Math.min((int) StrictMath.cbrt(rows), (rows - 1) / (3 * k));
    autocovariances = Whittle.sampleAutocovariances(centred, largest);
    Whittle recursion = new Whittle(autocovariances);
    List<Mat> bestCoefficients = List.of();
    Mat bestError = autocovariances[0];
    double best = Double.POSITIVE_INFINITY;
    for (int order = 0; order <= largest; order++) {
      Cholesky factor = Cholesky.tryOf(recursion.forwardError());
      if (factor == null) {
        break;
      }
      double aic = factor.logDeterminant() + 2.0 * order * k * k / rows;
      if (aic < best) {
        best = aic;
        bestCoefficients = recursion.coefficients();
        bestError = recursion.forwardError();
      }
      if (order < largest) {
        recursion.advance();
      }
    }
    coefficients = bestCoefficients;
    error = bestError;
  }

  int order() {
    return coefficients.size();
  }

  /** Returns A(1)⁻¹ Σ A(1)⁻¹′, with Σ corrected for the degrees of freedom. */
  Mat longRunCovariance() {
    Mat atOne = Mat.identity(error.rows);
    coefficients.forEach(a -> atOne.addScaled(-1, a));
    Mat total = Lu.of(atOne, "A(1) of the long autoregression").inverse();
    return total.sandwich(error).scale(rows / (rows - 1.0 - error.rows * order()));
  }

  /** Returns the autocorrelations of one series from lag 0, until they vanish or the rows end. */
  double[] autocorrelations() {
    int order = order();
    double[] rho = new double[rows];
    int small = 0;
    int lag = 0;
    for (; lag < rows && (lag <= order || small < order); lag++) {
      if (lag <= order) {
        rho[lag] = autocovariances[lag].get(0, 0) / autocovariances[0].get(0, 0);
      } else {
        for (int i = 1; i <= order; i++) {
          rho[lag] += coefficients.get(i - 1).get(0, 0) * rho[lag - i];
        }
      }
      small = Math.abs(rho[lag]) < NEGLIGIBLE_CORRELATION ? small + 1 : 0;
    }
    return Arrays.copyOf(rho, lag);
  }
}
