package io.varma.internal.likelihood;

import io.varma.internal.kernel.Fma;
import io.varma.internal.linalg.Mat;

/** Outer and inner products of contiguous vectors and matrices. */
final class Outer {
  private Outer() {}

  /** Adds factor · a b′ to {@code target}. */
  static void add(Mat target, double factor, Mat a, Mat b) {
    for (int i = 0; i < target.rows; i++) {
      double left = factor * a.data[a.offset + i];
      int row = target.offset + i * target.stride;
      for (int j = 0; j < target.cols; j++) {
        target.data[row + j] = Fma.fma(left, b.data[b.offset + j], target.data[row + j]);
      }
    }
  }

  /** Returns the sum of the products of corresponding entries. */
  static double dot(Mat a, Mat b) {
    double sum = 0;
    for (int i = 0, end = a.rows * a.cols; i < end; i++) {
      sum = Fma.fma(a.data[a.offset + i], b.data[b.offset + i], sum);
    }
    return sum;
  }
}
