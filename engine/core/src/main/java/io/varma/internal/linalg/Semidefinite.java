package io.varma.internal.linalg;

import io.varma.internal.kernel.Fma;
import java.util.Arrays;

/**
 * The factorisation S = FF′ of a positive semidefinite matrix, by Cholesky steps that take the
 * variable with the largest unexplained share of its variance first. Units change no decision.
 */
public final class Semidefinite {
  private static final double INDEFINITE_SHARE = 1e-10;

  private final Mat original;
  private final Mat columns;
  private final int[] pivots;
  private int rank;

  private Semidefinite(Mat s) {
    original = s;
    columns = Mat.zeros(s.rows, s.rows);
    pivots = new int[s.rows];
  }

  /** Factors s, which must not change while the result is in use. */
  public static Semidefinite of(Mat s) {
    return of(s, s.diagonal());
  }

  /**
   * Factors s, judging what is rounding against {@code reference} variances. Pass the unconditional
   * variances when s is a conditional covariance, whose zeros hold their rounding.
   */
  public static Semidefinite of(Mat s, double[] reference) {
    Semidefinite result = new Semidefinite(s);
    result.eliminate(reference);
    return result;
  }

  public int rank() {
    return rank;
  }

  /** Returns F, with {@link #rank} columns. */
  public Mat factor() {
    return columns.block(0, 0, columns.rows, rank).copy();
  }

  /** Returns {@link #rank} variables that determine all the others. */
  public int[] independent() {
    return Arrays.copyOf(pivots, rank);
  }

  /** Returns whether FF′ gives back S up to rounding, as it does only for a semidefinite S. */
  public boolean reproducesMatrix() {
    Mat f = factor();
    Mat rest = original.copy().subtractProduct(f, f.transposed());
    for (int i = 0; i < rest.rows; i++) {
      for (int j = 0; j <= i; j++) {
        double scale = Math.sqrt(original.get(i, i)) * Math.sqrt(original.get(j, j));
        if (!(Math.abs(rest.get(i, j)) <= INDEFINITE_SHARE * scale)) {
          return false;
        }
      }
    }
    return true;
  }

  /**
   * Returns a lower triangular L with LL′ = S: the Cholesky factor if S is definite. Otherwise a
   * variable that earlier ones determine gets a zero column.
   */
  public static Mat lowerFactor(Mat s) {
    Cholesky definite = Cholesky.tryOf(s);
    if (definite != null) {
      return definite.lower();
    }
    Mat f = of(s).factor();
    Mat lower = Mat.zeros(s.rows, s.rows);
    int used = 0;
    for (int i = 0; i < s.rows && used < f.cols; i++) {
      Rotations.gather(f, i, used);
      double pivot = f.get(i, used);
      if (pivot * pivot > Cholesky.ROUNDING * Cholesky.ROUNDING * 0x1p20 * s.get(i, i)) {
        lower
            .block(i, i, s.rows - i, 1)
            .addScaled(Math.signum(pivot), f.block(i, used++, s.rows - i, 1));
      }
    }
    return lower;
  }

  private void eliminate(double[] reference) {
    int n = original.rows;
    double[] left = original.diagonal();
    boolean[] taken = new boolean[n];
    for (; rank < n; rank++) {
      int pivot = -1;
      double best = Cholesky.ROUNDING * n;
      for (int i = 0; i < n; i++) {
        if (!taken[i] && reference[i] > 0 && left[i] / reference[i] > best) {
          best = left[i] / reference[i];
          pivot = i;
        }
      }
      if (pivot < 0) {
        return;
      }
      pivots[rank] = pivot;
      taken[pivot] = true;
      double root = Math.sqrt(left[pivot]);
      columns.set(pivot, rank, root);
      for (int i = 0; i < n; i++) {
        if (!taken[i]) {
          double sum = original.get(i, pivot);
          for (int k = 0; k < rank; k++) {
            sum = Fma.fma(-columns.get(i, k), columns.get(pivot, k), sum);
          }
          double entry = sum / root;
          columns.set(i, rank, entry);
          left[i] = Fma.fma(-entry, entry, left[i]);
        }
      }
    }
  }
}
