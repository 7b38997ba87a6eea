package io.varma.internal.statespace;

import io.varma.internal.kernel.Product;
import io.varma.model.MatrixSequence;

/**
 * The recursion X_j = forcing_j + C_1 X_{j−1} + … + C_p X_{j−p}, with X zero before index 0. The
 * last p terms are one contiguous matrix, so a step is one product with [C_p … C_1]. Immutable.
 */
public final class LagRecursion {
  private final int k;
  private final int order;
  private final double[] reversed;

  /** Takes C_i = sign · coefficients[i − 1]. */
  public LagRecursion(MatrixSequence coefficients, double sign) {
    k = coefficients.rows();
    order = coefficients.size();
    double[] given = coefficients.toFlatArray();
    reversed = new double[given.length];
    for (int lag = 0, from = 0; lag < order; lag++) {
      for (int i = 0; i < k; i++) {
        for (int j = 0, to = (i * order + order - 1 - lag) * k; j < k; j++) {
          reversed[to + j] = sign * given[from++];
        }
      }
    }
  }

  /**
   * Runs the recursion in place on terms of shape K × width, allocating nothing.
   *
   * @param terms from {@code offset}, the terms X_0, X_1, …
   * @param first the first term to compute; earlier ones are taken as they are
   * @param forced terms before this index hold their forcing on entry; later ones have none
   * @param count the number of terms in all
   */
  public void run(double[] terms, int offset, int width, int first, int forced, int count) {
    int size = k * width;
    int stride = order * k;
    for (int j = first; j < count; j++) {
      int depth = Math.min(j, order);
      Product.multiply(
          j < forced ? Product.Mode.ADD : Product.Mode.SET,
          k,
          width,
          depth * k,
          reversed,
          (order - depth) * k,
          stride,
          terms,
          offset + (j - depth) * size,
          width,
          terms,
          offset + j * size,
          width);
    }
  }
}
