package io.varma.internal.likelihood;

import io.varma.internal.linalg.Mat;

/** Reusable storage for the inverse of a small matrix, where {@code Lu} would allocate. */
public final class SquareInverse {
  /** The matrix; the caller fills it, and {@link #invert} destroys it. */
  public final Mat matrix;

  /** The inverse, which is not finite if the matrix is singular. */
  public final Mat inverse;

  private final Mat augmented;

  /** Allocates for matrices of order n. */
  public SquareInverse(int n) {
    augmented = Mat.zeros(n, 2 * n);
    matrix = augmented.block(0, 0, n, n);
    inverse = augmented.block(0, n, n, n);
  }

  /** Takes Gauss-Jordan steps, choosing pivots as if row i were divided by {@code units[i]}. */
  public void invert(double[] units) {
    int n = matrix.rows;
    inverse.fill(0);
    for (int i = 0; i < n; i++) {
      inverse.set(i, i, 1);
      scaleRow(i, Math.scalb(1.0, -Math.getExponent(units[i])));
    }
    for (int j = 0; j < n; j++) {
      int best = j;
      for (int i = j + 1; i < n; i++) {
        if (Math.abs(matrix.get(i, j)) > Math.abs(matrix.get(best, j))) {
          best = i;
        }
      }
      double pivot = matrix.get(best, j);
      for (int c = j; c < 2 * n; c++) {
        double entry = augmented.get(best, c);
        augmented.set(best, c, augmented.get(j, c));
        augmented.set(j, c, entry / pivot);
      }
      for (int i = 0; i < n; i++) {
        double factor = i == j ? 0 : matrix.get(i, j);
        for (int c = j; c < 2 * n; c++) {
          augmented.add(i, c, -factor * augmented.get(j, c));
        }
      }
    }
  }

  private void scaleRow(int row, double factor) {
    for (int c = 0; c < augmented.cols; c++) {
      augmented.set(row, c, factor * augmented.get(row, c));
    }
  }
}
