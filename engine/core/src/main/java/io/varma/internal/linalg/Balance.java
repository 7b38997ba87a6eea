package io.varma.internal.linalg;

import java.util.Arrays;

/** Osborne's balancing: the diagonal similarity D⁻¹AD that undoes a change of units. */
public final class Balance {
  private static final int MAX_SWEEPS = 64;

  private Balance() {}

  /** Returns the diagonal of D. Its entries are powers of two, so applying it rounds nothing. */
  public static double[] scales(Mat a) {
    int n = a.rows;
    double[] d = new double[n];
    Arrays.fill(d, 1);
    boolean changed = true;
    for (int sweep = 0; changed && sweep < MAX_SWEEPS; sweep++) {
      changed = false;
      for (int i = 0; i < n; i++) {
        double row = 0;
        double column = 0;
        for (int j = 0; j < n; j++) {
          if (j != i) {
            row += Math.abs(a.get(i, j)) * (d[j] / d[i]);
            column += Math.abs(a.get(j, i)) * (d[i] / d[j]);
          }
        }
        int shift = (Math.getExponent(row) - Math.getExponent(column)) / 2;
        if (row > 0 && column > 0 && Double.isFinite(row + column) && shift != 0) {
          d[i] = Math.scalb(d[i], shift);
          changed = true;
        }
      }
    }
    return d;
  }

  /** Returns D⁻¹AD. */
  public static Mat apply(Mat a, double[] scales) {
    Mat result = a.copy();
    for (int i = 0; i < a.rows; i++) {
      for (int j = 0; j < a.cols; j++) {
        result.set(i, j, a.get(i, j) * (scales[j] / scales[i]));
      }
    }
    return result;
  }
}
