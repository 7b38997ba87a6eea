package io.varma.model;

import io.varma.error.InvalidInputException;
import io.varma.internal.check.Limits;
import io.varma.internal.check.Require;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An immutable matrix of finite numbers. Arrays are copied on the way in and out. */
public final class Matrix implements Serializable {
  private static final long serialVersionUID = 1L;

  private final int rows;
  private final int columns;
  private final double[] values;

  Matrix(int rows, int columns, double[] owned) {
    this.rows = rows;
    this.columns = columns;
    this.values = owned;
  }

  /**
   * Returns the matrix with these rows.
   *
   * @throws InvalidInputException if the rows differ in length, or an entry is not finite
   */
  public static Matrix of(double[]... rows) {
    int columns = rows.length == 0 ? 0 : rows[0].length;
    return of(rows.length, columns, flatten("the matrix", rows, columns));
  }

  /**
   * Returns the matrix with these entries, given row after row.
   *
   * @throws InvalidInputException if there are not rows × columns entries, or one is not finite
   */
  public static Matrix of(int rows, int columns, double... values) {
    long size = (long) Require.atLeast("rows", rows, 0) * Require.atLeast("columns", columns, 0);
    Require.length("The matrix", values.length, size);
    Require.finiteInput("The matrix", values);
    return new Matrix(rows, columns, values.clone());
  }

  /** Returns the identity matrix of order n. */
  public static Matrix identity(int n) {
    double[] values = new double[Limits.arrayLength("The matrix", Require.atLeast("n", n, 0), n)];
    for (int i = 0; i < n; i++) {
      values[i * n + i] = 1;
    }
    return new Matrix(n, n, values);
  }

  static double[] flatten(String name, double[][] rows, int columns) {
    double[] values = new double[Limits.arrayLength(name, rows.length, columns)];
    for (int i = 0; i < rows.length; i++) {
      if (rows[i].length != columns) {
        Require.length("Row " + (i + 1) + " of " + name, rows[i].length, columns);
      }
      System.arraycopy(rows[i], 0, values, i * columns, columns);
    }
    return values;
  }

  static double[][] nest(double[] values, int rows, int columns) {
    double[][] result = new double[rows][];
    Arrays.setAll(result, i -> Arrays.copyOfRange(values, i * columns, (i + 1) * columns));
    return result;
  }

  /** Returns the number of rows. */
  public int rows() {
    return rows;
  }

  /** Returns the number of columns. */
  public int columns() {
    return columns;
  }

  /** Returns one entry; indices count from 0. */
  public double get(int row, int column) {
    return values[Objects.checkIndex(row, rows) * columns + Objects.checkIndex(column, columns)];
  }

  /** Returns a copy of one row. */
  public double[] row(int row) {
    return Arrays.copyOfRange(values, Objects.checkIndex(row, rows) * columns, (row + 1) * columns);
  }

  /** Returns a copy, as [row][column]. */
  public double[][] toArray() {
    return nest(values, rows, columns);
  }

  /** Returns a flat copy, row after row. */
  public double[] toFlatArray() {
    return values.clone();
  }

  /** Copies the entries, row after row, into {@code target} from {@code offset}. */
  public void copyTo(double[] target, int offset) {
    System.arraycopy(values, 0, target, offset, values.length);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Matrix that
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
