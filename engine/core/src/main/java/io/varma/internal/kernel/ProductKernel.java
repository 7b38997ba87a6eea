package io.varma.internal.kernel;

/** The family of product kernels. */
public interface ProductKernel {
  /**
   * Computes C = A·B, or C + A·B if {@code add}. A is rows × depth, B is depth × cols, and entry
   * (i, j) of each stands at {@code at + i * stride + j}. Rows and cols are at least 1, and C
   * overlaps neither factor.
   */
  void multiply(
      boolean add,
      int rows,
      int cols,
      int depth,
      double[] a,
      int aAt,
      int aStride,
      double[] b,
      int bAt,
      int bStride,
      double[] c,
      int cAt,
      int cStride);
}
