package io.varma.diagnose;

import io.varma.internal.check.Require;
import io.varma.internal.linalg.Mat;
import io.varma.internal.linalg.Triangular;
import io.varma.internal.regression.LeastSquares;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Series as deviations from their means, each divided by a power of two near its size, so that no
 * choice of units makes a product overflow or vanish.
 */
final class Deviations {
  final List<String> names;
  final int rows;
  final int k;

  /** The scaled deviations, rows × K. */
  final Mat values;

  private final double[] scales;
  private final double[] scaledMeans;

  /** Copies {@code data}, which is rows × K. */
  Deviations(Mat data, List<String> names) {
    this.names = names;
    rows = Require.atLeast("The number of rows", data.rows, 2);
    k = data.cols;
    values = data.copy();
    scales = new double[k];
    scaledMeans = new double[k];
    for (int j = 0; j < k; j++) {
      Mat column = values.block(0, j, rows, 1);
      double size = column.maxAbs();
      scales[j] = size == 0 ? 1 : Math.scalb(1.0, Math.max(Math.getExponent(size), -1000));
      column.scale(1 / scales[j]);
      // The second pass removes the rounding of the first.
      scaledMeans[j] = subtractMean(column) + subtractMean(column);
    }
  }

  private static double subtractMean(Mat column) {
    double sum = 0;
    for (int t = 0; t < column.rows; t++) {
      sum += column.get(t, 0);
    }
    double mean = sum / column.rows;
    for (int t = 0; t < column.rows; t++) {
      column.add(t, 0, -mean);
    }
    return mean;
  }

  double[] means() {
    return IntStream.range(0, k).mapToDouble(j -> scaledMeans[j] * scales[j]).toArray();
  }

  double scale(int series) {
    return scales[series];
  }

  /** Returns a covariance of the scaled values in the data's units. */
  Mat covarianceInUnits(Mat scaled) {
    Mat result = Mat.zeros(k, k);
    for (int i = 0; i < k; i++) {
      for (int j = 0; j < k; j++) {
        result.set(i, j, scaled.get(i, j) * scales[i] * scales[j]);
      }
    }
    return result;
  }

  /** Returns the coefficients of a regression among the scaled values in the data's units. */
  Mat coefficientsInUnits(Mat scaled) {
    Mat result = Mat.zeros(k, k);
    for (int i = 0; i < k; i++) {
      for (int j = 0; j < k; j++) {
        result.set(i, j, scaled.get(i, j) * scales[i] / scales[j]);
      }
    }
    return result;
  }

  /** Refuses a series that is constant up to rounding. */
  void requireVarying() {
    for (int j = 0; j < k; j++) {
      independent(j, 1);
    }
  }

  /** Returns the Cholesky factor L of the values' covariance; refuses collinear series by name. */
  Mat covarianceRoot() {
    Require.atLeast("The number of rows for " + k + " series", rows, k + 1);
    Mat lower = independent(0, k).factor().block(1, 1, k, k).transposed();
    for (int j = 0; j < k; j++) {
      lower.block(0, j, k, 1).scale(Math.signum(lower.get(j, j)) / Math.sqrt(rows));
    }
    return lower;
  }

  /** Returns the rows L⁻¹v_t for a lower triangular L. */
  Mat whitened(Mat root) {
    return Triangular.solveLower(root, values.transposed()).transposed();
  }

  /** The means go back in, as they tell how much of a deviation can be rounding. */
  private LeastSquares independent(int from, int count) {
    LeastSquares regression = new LeastSquares(1, count);
    double[] row = new double[count + 1];
    row[0] = 1;
    for (int t = 0; t < rows; t++) {
      for (int j = 0; j < count; j++) {
        row[j + 1] = values.get(t, from + j) + scaledMeans[from + j];
      }
      regression.add(row);
    }
    regression.requireIndependent(
        count + 1,
        column -> column == 0 ? "the constant" : "'" + names.get(from + column - 1) + "'");
    return regression;
  }
}
