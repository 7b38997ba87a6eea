package io.varma.diagnose;

import io.varma.error.NoResultException;
import io.varma.internal.check.Limits;
import io.varma.internal.linalg.Cholesky;
import io.varma.internal.linalg.Mat;
import io.varma.internal.linalg.PivotedLq;
import io.varma.internal.linalg.Triangular;
import io.varma.internal.regression.LeastSquares;
import io.varma.internal.regression.Regressors;
import java.util.Arrays;
import java.util.List;

/**
 * The Lagrange-multiplier test against errors that follow a VAR(H): what H lagged residuals explain
 * of the residuals beyond the derivatives with respect to the free coefficients. In an unrestricted
 * VAR those derivatives are the regressors, and each equation can be run alone.
 */
final class BreuschGodfrey {
  /** A derivative with no more than this share of its norm unexplained adds no direction. */
  private static final double DEPENDENT = 1e-11;

  private final FreeCoefficients free;
  private final Regressors terms;
  private final Mat y;
  private final Mat x;
  private final Mat u;
  private final int k;
  private final int first;
  private final int nobs;
  private final int lags;

  /** The residuals belong to the last rows of y. */
  BreuschGodfrey(FreeCoefficients free, Mat y, Mat x, Mat residuals, int lags) {
    this.free = free;
    this.y = y;
    this.x = x;
    this.lags = lags;
    terms = free.terms;
    k = y.cols;
    first = terms.presample();
    nobs = y.rows - first;
    u = Mat.zeros(y.rows, k);
    u.block(y.rows - residuals.rows, 0, residuals.rows, k).copyFrom(residuals);
  }

  /** Returns the test, for a model with the invertible MA matrices {@code ma}. */
  TestResult test(Mat[] ma) {
    int m = terms.count();
    int limit = (nobs - m - k) / k;
    if (lags > limit) {
      throw new NoResultException(
          String.format(
              "The Breusch-Godfrey regression has too few rows, %d, for %d lags. %s",
              Math.max(0, nobs),
              lags,
              limit > 0 ? "Use at most " + limit + "." : "Use more rows."));
    }
    if (terms.q() > 0 || free.isRestricted()) {
      return asSystem(ma);
    }
    // Lagged residuals take the places of the innovations of a VARMA(p, H).
    Regressors wide = terms.withOrders(terms.p(), lags);
    LeastSquares regression = new LeastSquares(wide.count(), k);
    double[] row = new double[wide.count() + k];
    for (int t = first; t < y.rows; t++) {
      wide.fill(y, x, t, row);
      wide.fillInnovations(u, t, row);
      System.arraycopy(u.data, t * k, row, wide.count(), k);
      regression.add(row);
    }
    if (regression.firstDependent(wide.count()) >= 0) {
      return asSystem(ma);
    }
    Cholesky before = factor(regression.residualProducts(m, Mat.zeros(k, k)));
    Mat explained = regression.factor().block(m, wide.count(), lags * k, k);
    double share = Squares.sum(before.whiten(explained.transposed()));
    return TestResult.chiSquared(nobs * share, (long) lags * k * k);
  }

  private TestResult asSystem(Mat[] ma) {
    int[] indices = free.indices();
    int n = indices.length;
    Limits.doubles("The Breusch-Godfrey regression", 4.0 * nobs * k * (n + 1.0 + lags));
    Mat system = derivatives(indices, ma);
    Mat used = u.block(first, 0, nobs, k);
    Mat root = factor(used.transposed().times(used).scale(1.0 / nobs)).lower();
    for (int t = 0; t < nobs; t++) {
      Triangular.solveLower(root, system.block(t * k, 0, k, n + 1));
    }
    Mat columns = system.transposed();
    double[] floors = Arrays.copyOf(PivotedLq.rowNorms(columns), n);
    Arrays.setAll(floors, i -> DEPENDENT * floors[i]);
    PivotedLq before = PivotedLq.of(columns, floors);
    // Every equation has the same lagged residuals, so they are projected out period by period.
    Mat byPeriod = Mat.wrap(system.data, 0, nobs, k * (n + 1));
    Mat basis = laggedResidualBasis();
    for (int pass = 0; pass < 2; pass++) {
      byPeriod.subtractProduct(basis.transposed(), basis.times(byPeriod));
    }
    PivotedLq after = PivotedLq.of(columns.transposeFrom(system), floors);
    double gain = before.residual(n) * before.residual(n) - after.residual(n) * after.residual(n);
    long df = (long) lags * k * k + after.rank() - before.rank();
    if (df < 1) {
      throw new NoResultException(
          "The Breusch-Godfrey test has no degrees of freedom, as the model's own terms span the"
              + " lagged residuals. Use more lags.");
    }
    return TestResult.chiSquared(Math.max(0, gain), df);
  }

  /** Returns K rows a period: M(L)⁻¹ of each free coefficient's regressor, then the residual. */
  private Mat derivatives(int[] indices, Mat[] ma) {
    int n = indices.length;
    int m = terms.count();
    Mat system = Mat.zeros(nobs * k, n + 1);
    double[] row = new double[m + k];
    for (int t = 0; t < nobs; t++) {
      terms.fill(y, x, first + t, row);
      terms.fillInnovations(u, first + t, row);
      Mat now = system.block(t * k, 0, k, n);
      for (int j = 0; j < n; j++) {
        now.set(indices[j] / m, j, row[indices[j] % m]);
      }
      for (int lag = 1; lag <= Math.min(t, ma.length); lag++) {
        now.subtractProduct(ma[lag - 1], system.block((t - lag) * k, 0, k, n));
      }
      for (int i = 0; i < k; i++) {
        system.set(t * k + i, n, u.get(first + t, i));
      }
    }
    return system;
  }

  /** Returns HK orthonormal rows of length T that span the lagged residuals. */
  private Mat laggedResidualBasis() {
    Regressors only = new Regressors(terms.names(), List.of(), 0, 0, 0, lags);
    int width = only.count();
    Mat lagged = Mat.zeros(nobs, width);
    LeastSquares regression = new LeastSquares(width, 0);
    double[] row = new double[width];
    for (int t = 0; t < nobs; t++) {
      only.fillInnovations(u, first + t, row);
      System.arraycopy(row, 0, lagged.data, t * width, width);
      regression.add(row);
    }
    regression.requireIndependent(width, only::describe);
    return Triangular.solveLower(regression.factor().transposed(), lagged.transposed());
  }

  private static Cholesky factor(Mat covariance) {
    return Cholesky.of(covariance, "the residual covariance");
  }
}
