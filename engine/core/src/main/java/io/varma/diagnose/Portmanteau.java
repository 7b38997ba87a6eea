package io.varma.diagnose;

import io.varma.error.InvalidInputException;
import io.varma.internal.linalg.Mat;

/**
 * The statistics on τ_l = tr(Γ̂(l)′Γ̂(0)⁻¹Γ̂(l)Γ̂(0)⁻¹), the squared norm of Γ̂(l) once whitened.
 */
final class Portmanteau {
  final TestResult hosking;
  final TestResult liMcLeod;

  /**
   * Computes both tests.
   *
   * @param white centred rows whose covariance is the identity
   * @param estimated the number of AR and MA coefficients that were fitted
   */
  Portmanteau(Mat white, int lags, long estimated) {
    int k = white.cols;
    double n = white.rows;
    Mat transposed = white.transposed();
    Mat products = Mat.zeros(k, k);
    double plain = 0;
    double weighted = 0;
    for (int lag = 1; lag <= lags; lag++) {
      int pairs = white.rows - lag;
      products.setProduct(transposed.block(0, lag, k, pairs), white.block(0, 0, pairs, k));
      double squares = Squares.sum(products);
      plain += squares / n;
      weighted += squares / pairs;
    }
    long count = (long) k * k * lags;
    hosking = TestResult.chiSquared(weighted, count - estimated);
    liMcLeod = TestResult.chiSquared(plain + (lags + 1.0) / (2 * n) * count, count - estimated);
  }

  /** Refuses lags at which the {@code rows} hold no pair; {@code what} names the rows. */
  static void requirePairs(int lags, int rows, String what) {
    if (lags >= rows) {
      throw new InvalidInputException(
          String.format(
              "The number of lags, %d, is too large for %d %s; the limit is %d.",
              lags, rows, what, rows - 1));
    }
  }
}
