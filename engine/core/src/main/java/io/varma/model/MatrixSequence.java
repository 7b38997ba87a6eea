package io.varma.model;

import io.varma.error.InvalidInputException;
import io.varma.internal.check.Limits;
import io.varma.internal.check.Require;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An immutable sequence of finite matrices of one shape, such as lag coefficients or responses. It
 * lives in one flat array, ordered [index][row][column]. Arrays are copied on the way in and out.
 */
public final class MatrixSequence implements Serializable {
  private static final long serialVersionUID = 1L;

  private final int size;
  private final int rows;
  private final int columns;
  private final double[] values;

  private MatrixSequence(int size, int rows, int columns, double[] owned) {
    this.size = size;
    this.rows = rows;
    this.columns = columns;
    this.values = owned;
  }

  /**
   * Returns {@code size} matrices, read from a flat array ordered [index][row][column].
   *
   * @throws InvalidInputException if the array has another length, or an entry is not finite
   */
  public static MatrixSequence of(int size, int rows, int columns, double... values) {
    long each = (long) Require.atLeast("rows", rows, 0) * Require.atLeast("columns", columns, 0);
    Require.length("The sequence", values.length, Require.atLeast("size", size, 0) * each);
    Require.finiteInput("The sequence", values);
    return new MatrixSequence(size, rows, columns, values.clone());
  }

  /**
   * Returns the sequence of these matrices. An empty list gives an empty sequence of shape 0 × 0.
   *
   * @throws InvalidInputException if their shapes differ
   */
  public static MatrixSequence of(List<Matrix> matrices) {
    int rows = matrices.isEmpty() ? 0 : matrices.get(0).rows();
    int columns = matrices.isEmpty() ? 0 : matrices.get(0).columns();
    return of("the sequence", matrices, rows, columns);
  }

  static MatrixSequence of(String name, List<Matrix> matrices, int rows, int columns) {
    double[] values = new double[Limits.arrayLength(name, matrices.size(), rows, columns)];
    for (int i = 0; i < matrices.size(); i++) {
      Matrix matrix = matrices.get(i);
      if (matrix.rows() != rows || matrix.columns() != columns) {
        throw new InvalidInputException(
            String.format(
                "Matrix %d of %s is %d x %d, but must be %d x %d.",
                i + 1, name, matrix.rows(), matrix.columns(), rows, columns));
      }
      matrix.copyTo(values, i * rows * columns);
    }
    return new MatrixSequence(matrices.size(), rows, columns, values);
  }

  /** Returns the number of matrices. */
  public int size() {
    return size;
  }

  /** Returns the number of rows of each matrix. */
  public int rows() {
    return rows;
  }

  /** Returns the number of columns of each matrix. */
  public int columns() {
    return columns;
  }

  /** Returns one matrix; indices count from 0. */
  public Matrix get(int index) {
    int from = Objects.checkIndex(index, size) * rows * columns;
    return new Matrix(rows, columns, Arrays.copyOfRange(values, from, from + rows * columns));
  }

  /** Returns one entry; indices count from 0. */
  public double get(int index, int row, int column) {
    int at = Objects.checkIndex(index, size) * rows + Objects.checkIndex(row, rows);
    return values[at * columns + Objects.checkIndex(column, columns)];
  }

  /** Returns the matrices as an unmodifiable list. */
  public List<Matrix> toList() {
    Matrix[] matrices = new Matrix[size];
    Arrays.setAll(matrices, this::get);
    return List.of(matrices);
  }

  /** Returns a copy, as [index][row][column]. */
  public double[][][] toArray() {
    double[][][] result = new double[size][][];
    Arrays.setAll(result, i -> get(i).toArray());
    return result;
  }

  /** Returns a flat copy, ordered [index][row][column]. */
  public double[] toFlatArray() {
    return values.clone();
  }

  /** Copies the entries, ordered [index][row][column], into {@code target} from {@code offset}. */
  public void copyTo(double[] target, int offset) {
    System.arraycopy(values, 0, target, offset, values.length);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof MatrixSequence that
        && size == that.size
        && rows == that.rows
        && columns == that.columns
        && Arrays.equals(values, that.values);
  }

  @Override
  public int hashCode() {
    return 31 * rows + Arrays.hashCode(values);
  }

  @Override
  public String toString() {
    return Arrays.deepToString(toArray());
  }
}
