package io.varma.internal.kernel;

import static io.varma.internal.kernel.Fma.fma;

/** Runs a {@link Recursion} on one path, whose rows are single numbers, with the lanes' bits. */
public final class SingleRecursion {
  private SingleRecursion() {}

  /** As {@link RecursionKernel#run}, on rows of width 1. */
  public static void run(Recursion recursion, double[] rows, int firstRow, int steps, boolean add) {
    int k = recursion.outputs;
    int keep = add ? -1 : 0;
    int[] starts = recursion.low.starts;
    int[] distances = recursion.low.distances;
    double[] weights = recursion.low.weights;
    for (int step = 0, at = firstRow; step < steps; step++, at += k) {
      for (int first = 0, tile = 0; first < k; first += 3, tile++) {
        int out1 = at + Math.min(first + 1, k - 1);
        int out2 = at + Math.min(first + 2, k - 1);
        double sum0 = rows[at + first & keep];
        double sum1 = rows[out1 & keep];
        double sum2 = rows[out2 & keep];
        for (int term = starts[tile], end = starts[tile + 1]; term < end; term++) {
          double value = rows[at + distances[term]];
          sum0 = fma(weights[3 * term], value, sum0);
          sum1 = fma(weights[3 * term + 1], value, sum1);
          sum2 = fma(weights[3 * term + 2], value, sum2);
        }
        rows[at + first] = sum0;
        rows[out1] = sum1;
        rows[out2] = sum2;
      }
    }
  }
}
