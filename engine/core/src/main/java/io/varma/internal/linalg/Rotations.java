package io.varma.internal.linalg;

import io.varma.internal.kernel.Fma;

/** The factorisation X = LQ by plane rotations, which never forms XX′. */
public final class Rotations {
  private Rotations() {}

  /**
   * Rotates the columns of x, in place, until its first {@code leading} rows are lower triangular
   * with no negative entry on the diagonal. The rows below undergo the same rotation, Q′.
   */
  public static Mat triangularize(Mat x, int leading) {
    for (int row = 0; row < leading; row++) {
      gather(x, row, row);
      if (x.get(row, row) < 0) {
        for (int i = row; i < x.rows; i++) {
          x.set(i, row, 0 - x.get(i, row));
        }
      }
    }
    return x;
  }

  /** Rotates all of a row that lies right of column {@code keep} into it; rows above are left. */
  static void gather(Mat x, int row, int keep) {
    for (int drop = keep + 1; drop < x.cols; drop++) {
      if (x.get(row, drop) != 0) {
        rotateOut(x, row, keep, drop);
      }
    }
  }

  private static void rotateOut(Mat x, int row, int keep, int drop) {
    double size = Math.max(Math.abs(x.get(row, keep)), Math.abs(x.get(row, drop)));
    double a = x.get(row, keep) / size;
    double b = x.get(row, drop) / size;
    double norm = Math.sqrt(Fma.fma(a, a, b * b));
    double cosine = a / norm;
    double sine = b / norm;
    for (int i = row; i < x.rows; i++) {
      double kept = x.get(i, keep);
      double dropped = x.get(i, drop);
      x.set(i, keep, Fma.fma(cosine, kept, sine * dropped));
      x.set(i, drop, Fma.fma(cosine, dropped, -sine * kept));
    }
    x.set(row, drop, 0);
  }
}
