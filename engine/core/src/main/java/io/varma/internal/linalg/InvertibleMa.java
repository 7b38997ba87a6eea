package io.varma.internal.linalg;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The invertible moving average that has the autocovariances of a given one. It calls no LAPACK,
 * and units change no decision.
 *
 * @param ma M_1 … M_q
 * @param sigma the covariance of the innovations
 */
public record InvertibleMa(List<Mat> ma, Mat sigma) {
  /**
   * Factors the spectrum of u_t + M_1 u_{t−1} + … + M_q u_{t−q}. Σ may be singular.
   *
   * @return null if a root lies on the unit circle, or too near it to tell the side
   */
  public static @Nullable InvertibleMa tryOf(Mat[] ma, Mat sigma) {
    int k = sigma.rows;
    int n = k * ma.length;
    Mat root = Semidefinite.of(sigma).factor();
    Mat g = Mat.zeros(n, root.cols);
    double[] size = new double[k];
    for (int j = 0; j <= ma.length; j++) {
      Mat term = j == 0 ? root : g.block((j - 1) * k, 0, k, g.cols).setProduct(ma[j - 1], root);
      for (int i = 0; i < k; i++) {
        size[i] = Math.max(size[i], term.block(i, 0, 1, term.cols).maxAbs());
      }
    }
    double[] unit = new double[k];
    Arrays.setAll(unit, i -> size[i] > 0 ? Math.scalb(1.0, Math.getExponent(size[i])) : 1);
    Mat shift = Mat.zeros(n, n);
    Mat first = Mat.zeros(k, n);
    for (int i = 0; i < n; i++) {
      g.block(i, 0, 1, g.cols).scale(1 / unit[i % k]);
      (i < k ? first : shift).set(i < k ? i : i - k, i, 1);
    }
    for (int i = 0; i < k; i++) {
      root.block(i, 0, 1, root.cols).scale(1 / unit[i]);
    }
    Riccati filter = Riccati.trySolve(shift, g, first, root);
    return filter == null ? null : inUnits(filter, unit);
  }

  private static InvertibleMa inUnits(Riccati filter, double[] unit) {
    int k = unit.length;
    Mat gain = filter.gain();
    for (int i = 0; i < gain.rows; i++) {
      for (int j = 0; j < k; j++) {
        gain.set(i, j, gain.get(i, j) * (unit[i % k] / unit[j]) + 0.0);
      }
    }
    Mat root = filter.root();
    for (int i = 0; i < k; i++) {
      root.block(i, 0, 1, root.cols).scale(unit[i]);
    }
    Mat[] ma = new Mat[gain.rows / k];
    Arrays.setAll(ma, j -> gain.block(j * k, 0, k, k).copy());
    return new InvertibleMa(List.of(ma), root.times(root.transposed()).symmetrize());
  }
}
