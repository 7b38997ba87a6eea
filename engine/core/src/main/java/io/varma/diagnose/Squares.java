package io.varma.diagnose;

import io.varma.internal.linalg.Mat;

/** Sums of squares, of which every quadratic form here is one after whitening. */
final class Squares {
  private Squares() {}

  static double sum(Mat m) {
    double sum = 0;
    for (int i = 0; i < m.rows; i++) {
      for (int j = 0; j < m.cols; j++) {
        sum += m.get(i, j) * m.get(i, j);
      }
    }
    return sum;
  }
}
