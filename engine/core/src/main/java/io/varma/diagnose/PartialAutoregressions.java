package io.varma.diagnose;

import io.varma.error.InvalidInputException;
import io.varma.internal.bridge.Dense;
import io.varma.internal.linalg.Cholesky;
import io.varma.internal.linalg.Mat;
import io.varma.internal.linalg.Triangular;
import io.varma.internal.regression.Whittle;
import io.varma.model.MatrixSequence;

/**
 * The last coefficient matrix of the Yule-Walker VAR of each order h = 1 … H. For a VAR(p) they are
 * zero beyond lag p. Every sequence is [H][K][K], with lag h at index h − 1. Immutable.
 */
public final class PartialAutoregressions {
  /** The work of the recursion grows with the square of the lags. */
  private static final int MOST_LAGS = 1000;

  private final MatrixSequence coefficients;
  private final MatrixSequence standardErrors;
  private final MatrixSequence correlations;

  PartialAutoregressions(Deviations deviations, int lags) {
    int k = deviations.k;
    Mat root = deviations.covarianceRoot();
    int limit = largestLag(deviations.rows, k);
    if (lags > limit) {
      throw new InvalidInputException(
          String.format(
              "The number of lags, %d, is too large for partial autoregressions of %d rows; the"
                  + " limit is %d.",
              lags, deviations.rows, limit));
    }
    // The recursion runs on whitened series, where near-collinearity costs no accuracy.
    Mat inverseRoot = Triangular.solveLower(root, Mat.identity(k));
    Whittle recursion = new Whittle(Whittle.sampleAutocovariances(deviations.whitened(root), lags));
    Mat[] last = new Mat[lags];
    Mat[] errors = new Mat[lags];
    Mat[] partial = new Mat[lags];
    for (int h = 0; h < lags; h++) {
      Mat forward = root.sandwich(recursion.forwardError());
      Mat behind = recursion.backwardError();
      Mat step = root.times(recursion.advance());
      Mat backward = root.sandwich(behind);
      Mat precision =
          inverseRoot.transposed().sandwich(Cholesky.of(behind, "the errors").inverse());
      Mat remaining = root.sandwich(recursion.forwardError());
      partial[h] = step.times(behind).times(root.transposed());
      Mat spread = Mat.zeros(k, k);
      double df = deviations.rows - 1.0 - k * (h + 1.0);
      for (int i = 0; i < k; i++) {
        for (int j = 0; j < k; j++) {
          spread.set(i, j, Math.sqrt(remaining.get(i, i) * precision.get(j, j) / df));
          partial[h].set(
              i, j, partial[h].get(i, j) / Math.sqrt(forward.get(i, i) * backward.get(j, j)));
        }
      }
      last[h] = deviations.coefficientsInUnits(step.times(inverseRoot));
      errors[h] = deviations.coefficientsInUnits(spread);
    }
    coefficients = Dense.sequence("the partial autoregressions", k, k, last);
    standardErrors = Dense.sequence("the partial autoregressions", k, k, errors);
    correlations = Dense.sequence("the partial correlations", k, k, partial);
  }

  /**
   * Returns the largest H that {@code rows} of {@code dimension} series allow: KH + K &lt; rows,
   * and H ≤ 1000.
   */
  public static int largestLag(int rows, int dimension) {
    return Math.max(0, Math.min(MOST_LAGS, (rows - 1) / dimension - 1));
  }

  /** Returns the partial autoregression matrices. */
  public MatrixSequence coefficients() {
    return coefficients;
  }

  /**
   * Returns the standard errors of the {@link #coefficients}, valid from the true order on: the
   * root of V_ii (U⁻¹)_jj / (n − Kh − 1), where V is the forward error covariance of order h and U
   * the backward one of order h − 1.
   */
  public MatrixSequence standardErrors() {
    return standardErrors;
  }

  /**
   * Returns the correlation of series i now with series j h periods ago, given the periods between.
   * These are free of units; beyond the true order their standard error is 1/√n.
   */
  public MatrixSequence correlations() {
    return correlations;
  }
}
