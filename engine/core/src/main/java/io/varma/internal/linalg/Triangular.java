package io.varma.internal.linalg;

import io.varma.internal.kernel.Fma;

/** In-place solves with a triangular matrix. Halving hands most of the work to the product. */
public final class Triangular {
  private static final int DIRECT_ORDER = 16;

  private Triangular() {}

  /** Overwrites b with L⁻¹b and returns it. Reads only the lower triangle of l. */
  public static Mat solveLower(Mat l, Mat b) {
    return lower(l, b, false);
  }

  /** As {@link #solveLower}, taking the diagonal of l as ones. */
  public static Mat solveUnitLower(Mat l, Mat b) {
    return lower(l, b, true);
  }

  /** Overwrites b with U⁻¹b and returns it. Reads only the upper triangle of u. */
  public static Mat solveUpper(Mat u, Mat b) {
    int n = u.rows;
    if (n > DIRECT_ORDER) {
      int h = n / 2;
      Mat bottom = solveUpper(u.block(h, h, n - h, n - h), b.block(h, 0, n - h, b.cols));
      Mat top = b.block(0, 0, h, b.cols).subtractProduct(u.block(0, h, h, n - h), bottom);
      solveUpper(u.block(0, 0, h, h), top);
      return b;
    }
    for (int i = n - 1; i >= 0; i--) {
      eliminate(u, b, i, i + 1, n, u.get(i, i));
    }
    return b;
  }

  private static Mat lower(Mat l, Mat b, boolean unit) {
    int n = l.rows;
    if (n > DIRECT_ORDER) {
      int h = n / 2;
      Mat top = lower(l.block(0, 0, h, h), b.block(0, 0, h, b.cols), unit);
      Mat bottom = b.block(h, 0, n - h, b.cols).subtractProduct(l.block(h, 0, n - h, h), top);
      lower(l.block(h, h, n - h, n - h), bottom, unit);
      return b;
    }
    for (int i = 0; i < n; i++) {
      eliminate(l, b, i, 0, i, unit ? 1 : l.get(i, i));
    }
    return b;
  }

  private static void eliminate(Mat t, Mat b, int row, int from, int to, double pivot) {
    for (int j = 0; j < b.cols; j++) {
      double sum = b.get(row, j);
      for (int k = from; k < to; k++) {
        sum = Fma.fma(-t.get(row, k), b.get(k, j), sum);
      }
      b.set(row, j, sum / pivot);
    }
  }
}
