package io.varma.transform;

import io.varma.error.NoResultException;
import io.varma.error.TooLargeException;
import io.varma.internal.bridge.Dense;
import io.varma.internal.check.Require;
import io.varma.internal.linalg.Mat;
import io.varma.model.LagPolynomial;
import io.varma.model.Matrix;
import io.varma.model.MatrixSequence;
import io.varma.model.VarmaModel;
import java.util.Arrays;
import java.util.List;

/**
 * A model premultiplied by adj A(L), so that all the series share one scalar AR polynomial:
 *
 * <pre>det A(L) y_t = c* + δ* t + adj A(L) B(L) x_t + adj A(L) M(L) u_t</pre>
 *
 * <p>Nothing is cancelled or trimmed, and the model need not be stable.
 */
public final class FinalForm {
  private static final String RESULT = "the final form";

  private final VarmaModel original;
  private final LagPolynomial determinant;
  private final MatrixSequence adjointMa;
  private final MatrixSequence adjointExog;
  private final double[] intercept;
  private final double[] trend;

  private FinalForm(VarmaModel model) {
    original = model;
    LagPolynomial ar = LagPolynomial.ar(model);
    LagPolynomial adjugate = ar.adjugate();
    determinant = ar.determinant();
    adjointMa = adjugate.times(LagPolynomial.ma(model)).coefficients();
    adjointExog =
        model.hasExog()
            ? adjugate.times(LagPolynomial.of(model.exog())).coefficients()
            : model.exog();
    Mat c = Mat.zeros(model.dimension(), 1);
    Mat slope = c.copy();
    Mat[] lags = Dense.each(adjugate.coefficients());
    for (int j = 0; j < lags.length; j++) {
      c.addProduct(lags[j], Mat.column(model.intercept()).addScaled(-j, Mat.column(model.trend())));
      slope.addProduct(lags[j], Mat.column(model.trend()));
    }
    intercept = c.data;
    trend = slope.data;
    Require.finiteResult(RESULT, intercept);
    Require.finiteResult(RESULT, trend);
  }

  /**
   * Returns the final form, to the accuracy of {@link LagPolynomial#determinant}.
   *
   * @throws NoResultException on overflow
   * @throws TooLargeException if K⁴p² is above 10¹⁰
   */
  public static FinalForm of(VarmaModel model) {
    return new FinalForm(model);
  }

  /** Returns the Kp + 1 coefficients of det A(z), in ascending powers. */
  public double[] determinant() {
    return determinant.entry(0, 0);
  }

  /** Returns the (K − 1)p + q + 1 coefficients of adj A(z) M(z), each K × K. */
  public MatrixSequence adjointMa() {
    return adjointMa;
  }

  /**
   * Returns the (K − 1)p + s + 1 coefficients of adj A(z) B(z), each K × d; none without inputs.
   */
  public MatrixSequence adjointExog() {
    return adjointExog;
  }

  /** Returns a copy of c*. */
  public double[] intercept() {
    return intercept.clone();
  }

  /** Returns a copy of δ*. */
  public double[] trend() {
    return trend.clone();
  }

  /** Returns the final form as a model of the same process, whose A_i are multiples of I. */
  public VarmaModel model() {
    int k = original.dimension();
    double[] coefficients = determinant();
    Mat[] ar = new Mat[coefficients.length - 1];
    Arrays.setAll(ar, i -> Mat.zeros(k, k).addScaled(-coefficients[i + 1], Mat.identity(k)));
    List<Matrix> ma = adjointMa.toList();
    return original.toBuilder()
        .ar(Dense.sequence(RESULT, k, k, ar))
        .ma(ma.subList(1, ma.size()).toArray(Matrix[]::new))
        .exog(adjointExog)
        .intercept(intercept)
        .trend(trend)
        .build();
  }
}
