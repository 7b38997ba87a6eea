package io.varma.internal.likelihood;

import io.varma.internal.linalg.Mat;

/** The mutable parameters of a model, or the derivatives of a function with respect to them. */
public final class Coefficients {
  /** D, the K × regressors coefficients of the fixed regressors. */
  public final Mat fixed;

  /** A_1 … A_m one above the other, zero past lag p. */
  public final Mat ar;

  /** M_1 … M_m one above the other, zero past lag q. */
  public final Mat ma;

  /** Σ. As a derivative it is symmetric, and a change dΣ adds tr(sigma · dΣ). */
  public final Mat sigma;

  private final Shape shape;

  /** Returns zeros of the given shape. */
  public Coefficients(Shape shape) {
    this.shape = shape;
    fixed = Mat.zeros(shape.k(), shape.regressors());
    ar = Mat.zeros(shape.order(), shape.k());
    ma = Mat.zeros(shape.order(), shape.k());
    sigma = Mat.zeros(shape.k(), shape.k());
  }

  /** Sets D, A and M from the K × m table [D, A_1 … A_p, M_1 … M_q]. */
  public void readTable(Mat table) {
    for (int i = 0; i < table.rows; i++) {
      for (int j = 0; j < table.cols; j++) {
        part(j)[place(i, j)] = table.get(i, j);
      }
    }
  }

  /** Writes D, A and M as such a table. */
  public void writeTable(Mat table) {
    for (int i = 0; i < table.rows; i++) {
      for (int j = 0; j < table.cols; j++) {
        table.set(i, j, part(j)[place(i, j)]);
      }
    }
  }

  /** Returns the array that holds a column of the table. */
  public double[] part(int column) {
    return column < fixed.cols ? fixed.data : column < shape.firstMa() ? ar.data : ma.data;
  }

  /** Returns where an entry of the table stands in its {@link #part}. */
  public int place(int equation, int column) {
    if (column < fixed.cols) {
      return equation * fixed.cols + column;
    }
    int k = shape.k();
    int lagged = column - (column < shape.firstMa() ? fixed.cols : shape.firstMa());
    return (lagged / k * k + equation) * k + lagged % k;
  }

  public void clear() {
    fixed.fill(0);
    ar.fill(0);
    ma.fill(0);
    sigma.fill(0);
  }
}
