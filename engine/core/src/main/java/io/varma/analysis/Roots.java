package io.varma.analysis;

import io.varma.internal.check.Limits;
import io.varma.internal.linalg.Eigenvalues;
import io.varma.internal.statespace.Companion;
import io.varma.internal.statespace.Stability;
import io.varma.model.Matrix;
import io.varma.model.MatrixSequence;
import io.varma.model.VarmaModel;

/**
 * The eigenvalues of a model's AR and MA companion matrices: the reciprocals of the zeros of det
 * A(z) and det M(z). Stable means a spectral radius below 1 − 10⁻¹², so that a unit root stored
 * with rounding is still one; likewise invertible.
 */
public final class Roots {
  private static final int MAX_ORDER = 8_192;

  private final Eigenvalues ar;
  private final Eigenvalues ma;

  private Roots(VarmaModel model) {
    ar = eigenvalues(model.ar(), 1);
    ma = eigenvalues(model.ma(), -1);
  }

  /**
   * Computes the roots, by LAPACK.
   *
   * @throws io.varma.error.TooLargeException if Kp or Kq is above 8,192
   */
  public static Roots of(VarmaModel model) {
    return new Roots(model);
  }

  /** Returns whether the model is stable, far faster than {@link #of} and mostly without LAPACK. */
  public static boolean isStable(VarmaModel model) {
    return Stability.isStable(model);
  }

  /** Returns whether the model is invertible, as quickly as {@link #isStable(VarmaModel)}. */
  public static boolean isInvertible(VarmaModel model) {
    return Stability.isInvertible(model);
  }

  /** Returns whether {@link #arRadius} is below 1 − 10⁻¹². */
  public boolean isStable() {
    return arRadius() < Stability.LIMIT;
  }

  /** Returns whether {@link #maRadius} is below 1 − 10⁻¹². */
  public boolean isInvertible() {
    return maRadius() < Stability.LIMIT;
  }

  /** Returns the largest modulus of an AR eigenvalue, or 0 if p = 0. */
  public double arRadius() {
    return ar.radius();
  }

  /** Returns the largest modulus of an MA eigenvalue, or 0 if q = 0. */
  public double maRadius() {
    return ma.radius();
  }

  /** Returns Kp rows of (real part, imaginary part, modulus), by falling modulus. */
  public Matrix arEigenvalues() {
    return table(ar);
  }

  /** Returns Kq rows of (real part, imaginary part, modulus), by falling modulus. */
  public Matrix maEigenvalues() {
    return table(ma);
  }

  private static Eigenvalues eigenvalues(MatrixSequence lags, double sign) {
    Limits.atMost("The order of the companion matrix", (long) lags.size() * lags.rows(), MAX_ORDER);
    return Eigenvalues.of(Companion.of(lags, sign).dense());
  }

  private static Matrix table(Eigenvalues values) {
    double[] table = new double[3 * values.count()];
    for (int i = 0; i < values.count(); i++) {
      table[3 * i] = values.real(i) + 0.0;
      table[3 * i + 1] = values.imaginary(i) + 0.0;
      table[3 * i + 2] = values.modulus(i);
    }
    return Matrix.of(values.count(), 3, table);
  }
}
