package io.varma.internal.lapack;

import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The dense decompositions. Arrays are row-major, finite, of exact size, and may be overwritten.
 */
public interface Backend {
  /** Returns {real parts, imaginary parts}, or null if the iteration does not converge. */
  double @Nullable [][] eigenvalues(double[] a, int n);

  /**
   * Returns {U, singular values, V′} of a = U·diag·V′, or null if the iteration does not converge.
   * With r = min(rows, cols), U is rows × r and V′ is r × cols; the values descend.
   */
  double @Nullable [][] svd(double[] a, int rows, int cols);

  /** Factors a by LU, and returns the map b ↦ a⁻¹b, or null if a pivot is exactly zero. */
  @Nullable UnaryOperator<double[]> solver(double[] a, int n);
}
