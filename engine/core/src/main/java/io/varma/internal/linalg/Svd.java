package io.varma.internal.linalg;

import io.varma.error.NoResultException;
import io.varma.internal.check.Require;
import io.varma.internal.lapack.Lapack;

/**
 * The thin singular value decomposition A = U·diag(values)·V′, by LAPACK. With r = min(rows, cols),
 * U is rows × r and V′ is r × cols; the values descend.
 */
public record Svd(Mat u, double[] values, Mat vt) {
  public static Svd of(Mat a) {
    Require.finiteResult("a singular value problem", a.maxAbs());
    int r = Math.min(a.rows, a.cols);
    double[][] parts =
        r == 0 ? new double[3][0] : Lapack.backend().svd(a.toArray(), a.rows, a.cols);
    if (parts == null) {
      throw new NoResultException(
          "The singular value iteration did not converge. Try the other back end, with"
              + " -Dvarma.lapack=jblas or java.");
    }
    return new Svd(Mat.wrap(parts[0], 0, a.rows, r), parts[1], Mat.wrap(parts[2], 0, r, a.cols));
  }
}
