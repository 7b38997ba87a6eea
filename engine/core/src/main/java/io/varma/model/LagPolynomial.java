package io.varma.model;

import io.varma.error.InvalidInputException;
import io.varma.error.NoResultException;
import io.varma.error.TooLargeException;
import io.varma.internal.check.Limits;
import io.varma.internal.check.Require;
import io.varma.internal.linalg.Lu;
import io.varma.internal.linalg.Mat;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An immutable matrix polynomial in the lag operator, C(L) = C_0 + C_1 L + … + C_n L^n. A scalar
 * polynomial is 1 × 1. The degree n is formal: zero coefficients stay until {@link #trimmed}.
 *
 * <p>An operation whose result overflows throws {@link NoResultException}.
 */
public final class LagPolynomial implements Serializable {
  private static final long serialVersionUID = 1L;

  private final MatrixSequence coefficients;

  private LagPolynomial(MatrixSequence coefficients) {
    this.coefficients = coefficients;
  }

  /**
   * Returns the polynomial with coefficients C_0 … C_n.
   *
   * @throws InvalidInputException if there is none, or they are empty
   */
  public static LagPolynomial of(MatrixSequence coefficients) {
    Require.atLeast("The number of coefficients", coefficients.size(), 1);
    Require.atLeast("The number of rows", coefficients.rows(), 1);
    Require.atLeast("The number of columns", coefficients.columns(), 1);
    return new LagPolynomial(coefficients);
  }

  /** Returns the polynomial with coefficients C_0 … C_n, which must have one shape. */
  public static LagPolynomial of(Matrix... coefficients) {
    return of(MatrixSequence.of(List.of(coefficients)));
  }

  /** Returns the 1 × 1 polynomial with these coefficients, in ascending powers. */
  public static LagPolynomial scalar(double... coefficients) {
    return of(MatrixSequence.of(coefficients.length, 1, 1, coefficients));
  }

  /** Returns A(L) = I − A_1 L − … − A_p L^p. */
  public static LagPolynomial ar(VarmaModel model) {
    return monic(model.ar(), -1);
  }

  /** Returns M(L) = I + M_1 L + … + M_q L^q. */
  public static LagPolynomial ma(VarmaModel model) {
    return monic(model.ma(), 1);
  }

  /** Returns n, the highest power that has a coefficient. */
  public int degree() {
    return coefficients.size() - 1;
  }

  /** Returns the number of rows of each coefficient. */
  public int rows() {
    return coefficients.rows();
  }

  /** Returns the number of columns of each coefficient. */
  public int columns() {
    return coefficients.columns();
  }

  /** Returns C_0 … C_n. */
  public MatrixSequence coefficients() {
    return coefficients;
  }

  /** Returns the n + 1 coefficients of one entry, in ascending powers; indices count from 0. */
  public double[] entry(int row, int column) {
    double[] result = new double[coefficients.size()];
    Arrays.setAll(result, j -> coefficients.get(j, row, column));
    return result;
  }

  /** Returns this polynomial without its trailing coefficients that are exactly zero. */
  public LagPolynomial trimmed() {
    double[] values = coefficients.toFlatArray();
    int last = values.length - 1;
    while (last > 0 && values[last] == 0) {
      last--;
    }
    int each = rows() * columns();
    return result("C(L)", Arrays.copyOf(values, (last / each + 1) * each), rows(), columns());
  }

  /** Returns the matrix C(z), by Horner's rule. */
  public Matrix at(double z) {
    Require.finiteInput("z", z);
    Mat stack = stack();
    Mat sum = Mat.zeros(rows(), columns());
    for (int j = degree(); j >= 0; j--) {
      sum.scale(z).addScaled(1, stack.block(j * rows(), 0, rows(), columns()));
    }
    Require.finiteResult("C(z)", sum.data);
    return new Matrix(rows(), columns(), sum.data);
  }

  /**
   * Returns C(L) + D(L).
   *
   * @throws InvalidInputException if the shapes differ
   */
  public LagPolynomial plus(LagPolynomial other) {
    if (rows() != other.rows() || columns() != other.columns()) {
      throw mismatch("added to", other);
    }
    Mat sum = Mat.zeros((Math.max(degree(), other.degree()) + 1) * rows(), columns());
    for (Mat term : List.of(stack(), other.stack())) {
      sum.block(0, 0, term.rows, term.cols).addScaled(1, term);
    }
    return result("the sum", sum.data, rows(), columns());
  }

  /**
   * Returns C(L)D(L). A 1 × 1 factor multiplies every entry of the other.
   *
   * @throws InvalidInputException if the shapes do not fit
   */
  public LagPolynomial times(LagPolynomial other) {
    if (columns() != other.rows()) {
      if (isScalar() || other.isScalar()) {
        return isScalar() ? other.timesEntries(this) : timesEntries(other);
      }
      throw mismatch("multiplied by", other);
    }
    int width = other.columns();
    int length = Limits.arrayLength("The product", degree() + other.degree() + 1L, rows(), width);
    Mat product = Mat.zeros(length / width, width);
    Mat left = stack();
    Mat right = other.stack();
    for (int j = 0; j <= other.degree(); j++) {
      product
          .block(j * rows(), 0, left.rows, width)
          .addProduct(left, right.block(j * columns(), 0, columns(), width));
    }
    return result("the product", product.data, rows(), width);
  }

  /**
   * Returns det C(L), a scalar polynomial of degree Kn for K × K coefficients. It is computed in
   * twice the working precision, or exactly where that is not enough, so the error is rounding
   * relative to the largest coefficient. Units do not affect it.
   *
   * @throws InvalidInputException if the polynomial is not square
   * @throws TooLargeException past about 10¹⁰ operations, of which it takes K⁴n²
   */
  public LagPolynomial determinant() {
    return result("the determinant", cofactors().determinant(), 1, 1);
  }

  /**
   * Returns adj C(L), of degree (K − 1)n, with adj C(L) · C(L) = det C(L) · I. Accuracy and
   * failures are those of {@link #determinant}.
   */
  public LagPolynomial adjugate() {
    return result("the adjugate", cofactors().adjugate(), rows(), rows());
  }

  /**
   * Returns the power series C(L)⁻¹ up to L^lags. The series need not converge.
   *
   * @throws InvalidInputException if the polynomial is not square
   * @throws NoResultException if C_0 is singular
   */
  public LagPolynomial seriesInverse(int lags) {
    int k = order();
    Limits.horizon("lags", lags, 0);
    Mat series = Mat.zeros(Limits.arrayLength("The inverse", lags + 1L, k, k) / k, k);
    Mat stack = stack();
    Lu lead = Lu.of(stack.block(0, 0, k, k), "the coefficient of L^0");
    int n = degree();
    Mat reversed = Mat.zeros(k, n * k);
    for (int j = 1; j <= n; j++) {
      reversed.block(0, (n - j) * k, k, k).copyFrom(lead.solve(stack.block(j * k, 0, k, k)));
    }
    series.block(0, 0, k, k).copyFrom(lead.inverse());
    for (int j = 1; j <= lags; j++) {
      int used = Math.min(j, n) * k;
      series
          .block(j * k, 0, k, k)
          .subtractProduct(
              reversed.block(0, n * k - used, k, used), series.block(j * k - used, 0, used, k));
    }
    return result("the series inverse", series.data, k, k);
  }

  private static LagPolynomial monic(MatrixSequence lags, double sign) {
    int k = lags.rows();
    Mat stack = Mat.zeros((lags.size() + 1) * k, k);
    stack.block(0, 0, k, k).copyFrom(Mat.identity(k));
    stack
        .block(k, 0, lags.size() * k, k)
        .addScaled(sign, Mat.wrap(lags.toFlatArray(), 0, lags.size() * k, k));
    return result("C(L)", stack.data, k, k);
  }

  private static LagPolynomial result(String name, double[] values, int rows, int columns) {
    Require.finiteResult(name, values);
    return of(MatrixSequence.of(values.length / (rows * columns), rows, columns, values));
  }

  private LagPolynomial timesEntries(LagPolynomial scalar) {
    Mat stack = stack();
    Mat product = Mat.zeros(stack.rows + scalar.degree() * rows(), columns());
    double[] factors = scalar.entry(0, 0);
    for (int j = 0; j < factors.length; j++) {
      product.block(j * rows(), 0, stack.rows, columns()).addScaled(factors[j], stack);
    }
    return result("the product", product.data, rows(), columns());
  }

  private Cofactors cofactors() {
    return Cofactors.of(coefficients.toFlatArray(), order(), degree());
  }

  private Mat stack() {
    return Mat.wrap(coefficients.toFlatArray(), 0, coefficients.size() * rows(), columns());
  }

  private boolean isScalar() {
    return rows() == 1 && columns() == 1;
  }

  private int order() {
    if (rows() != columns()) {
      throw new InvalidInputException(
          "This operation needs a square polynomial, but this one is " + shape() + ".");
    }
    return rows();
  }

  private InvalidInputException mismatch(String verb, LagPolynomial other) {
    return new InvalidInputException(
        "A " + shape() + " polynomial cannot be " + verb + " a " + other.shape() + " one.");
  }

  private String shape() {
    return rows() + " x " + columns();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof LagPolynomial that && coefficients.equals(that.coefficients);
  }

  @Override
  public int hashCode() {
    return Objects.hashCode(coefficients);
  }

  @Override
  public String toString() {
    return isScalar() ? Arrays.toString(entry(0, 0)) : coefficients.toString();
  }
}
