package io.varma.internal.bridge;

import io.varma.internal.check.Require;
import io.varma.internal.linalg.Mat;
import io.varma.model.Matrix;
import io.varma.model.MatrixSequence;
import io.varma.model.TimeSeries;
import java.util.Arrays;

/** Copies between immutable values and working matrices. On the way out, overflow is refused. */
public final class Dense {
  private Dense() {}

  public static Mat of(Matrix matrix) {
    return Mat.wrap(matrix.toFlatArray(), 0, matrix.rows(), matrix.columns());
  }

  /** Returns the data as rows × K, with NaN at gaps. */
  public static Mat of(TimeSeries data) {
    return Mat.wrap(data.toFlatArray(), 0, data.rows(), data.dimension());
  }

  /** Returns the matrices one above the other, as (size · rows) × columns. */
  public static Mat stacked(MatrixSequence sequence) {
    return Mat.wrap(
        sequence.toFlatArray(), 0, sequence.size() * sequence.rows(), sequence.columns());
  }

  /** Returns the matrices one by one. */
  public static Mat[] each(MatrixSequence sequence) {
    double[] values = sequence.toFlatArray();
    int rows = sequence.rows();
    int cols = sequence.columns();
    Mat[] result = new Mat[sequence.size()];
    Arrays.setAll(result, i -> Mat.wrap(values, i * rows * cols, rows, cols));
    return result;
  }

  /** Returns I + sign · (the sum of the matrices): A(1) for sign −1, and M(1) for sign 1. */
  public static Mat atOne(MatrixSequence lags, double sign) {
    Mat sum = Mat.identity(lags.rows());
    for (Mat lag : each(lags)) {
      sum.addScaled(sign, lag);
    }
    return sum;
  }

  /** Freezes a result; {@code name} is for the message on overflow. */
  public static Matrix matrix(String name, Mat result) {
    double[] values = result.toArray();
    Require.finiteResult(name, values);
    return Matrix.of(result.rows, result.cols, values);
  }

  /** Freezes a flat result ordered [index][row][column]. */
  public static MatrixSequence sequence(String name, int size, int rows, int cols, double[] flat) {
    Require.finiteResult(name, flat);
    return MatrixSequence.of(size, rows, cols, flat);
  }

  /** Freezes results of shape rows × cols; there may be none. */
  public static MatrixSequence sequence(String name, int rows, int cols, Mat... results) {
    Mat stack = Mat.zeros(results.length * rows, cols);
    for (int i = 0; i < results.length; i++) {
      stack.block(i * rows, 0, rows, cols).copyFrom(results[i]);
    }
    return sequence(name, results.length, rows, cols, stack.data);
  }
}
