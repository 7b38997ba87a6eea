package io.varma.internal.statespace;

/** In-place summaries of responses held flat as [step][series][shock]. */
public final class ResponseArrays {
  private ResponseArrays() {}

  /** Replaces each step of {@code width} entries by its sum with all earlier steps. */
  public static void cumulate(double[] values, int width) {
    for (int at = width; at < values.length; at++) {
      values[at] += values[at - width];
    }
  }

  /**
   * Replaces responses to shocks of unit variance by each shock's share of the squares so far. A
   * series with no variance yet gets zeros; an overflow leaves NaN.
   */
  public static void toShares(double[] values, int k) {
    for (int at = 0; at < values.length; at++) {
      values[at] *= values[at];
    }
    cumulate(values, k * k);
    normalizeRows(values, k);
  }

  /** Divides each run of k entries by its sum, unless that is zero. */
  public static void normalizeRows(double[] values, int k) {
    for (int row = 0; row < values.length; row += k) {
      double sum = 0;
      for (int j = 0; j < k; j++) {
        sum += values[row + j];
      }
      for (int j = 0; sum != 0 && j < k; j++) {
        values[row + j] = Double.isFinite(sum) ? values[row + j] / sum : Double.NaN;
      }
    }
  }
}
