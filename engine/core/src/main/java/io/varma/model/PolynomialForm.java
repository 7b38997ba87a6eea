package io.varma.model;

import io.varma.error.InvalidInputException;
import io.varma.internal.check.Require;
import io.varma.internal.linalg.Lu;
import io.varma.internal.linalg.Mat;
import java.util.ArrayList;
import java.util.List;

/** Converts the polynomial convention: premultiply by A_0⁻¹, and take u = A_0⁻¹M_0 ε. */
final class PolynomialForm {
  private final Mat inverseLead;
  private final Mat impact;
  private final Mat inverseImpact;

  PolynomialForm(MatrixSequence ar, MatrixSequence ma) {
    Mat arLead = lead(ar);
    Mat maLead = lead(ma);
    inverseLead = inverse(arLead, "ar");
    impact = inverseLead.times(maLead);
    inverseImpact = ma.size() > 1 ? inverse(maLead, "ma").times(arLead) : impact;
  }

  MatrixSequence ar(MatrixSequence ar) {
    return convert(ar, 1, Mat.identity(ar.columns()).scale(-1));
  }

  MatrixSequence ma(MatrixSequence ma) {
    return convert(ma, 1, inverseImpact);
  }

  MatrixSequence exog(MatrixSequence exog) {
    return convert(exog, 0, Mat.identity(exog.columns()));
  }

  double[] term(double[] term) {
    return finite(inverseLead.times(Mat.column(term)));
  }

  Mat sigma(Mat sigma) {
    return Mat.wrap(finite(impact.sandwich(sigma)), 0, sigma.rows, sigma.rows);
  }

  private MatrixSequence convert(MatrixSequence given, int first, Mat right) {
    List<Matrix> converted = new ArrayList<>();
    for (int i = first; i < given.size(); i++) {
      Mat product = inverseLead.times(at(given, i)).times(right);
      converted.add(new Matrix(product.rows, product.cols, finite(product)));
    }
    return MatrixSequence.of("the model", converted, given.rows(), given.columns());
  }

  private static double[] finite(Mat m) {
    Require.finiteResult("the standard form of the model", m.data);
    return m.data;
  }

  private static Mat lead(MatrixSequence polynomial) {
    return polynomial.size() == 0 ? Mat.identity(polynomial.rows()) : at(polynomial, 0);
  }

  private static Mat at(MatrixSequence sequence, int i) {
    return Mat.wrap(sequence.get(i).toFlatArray(), 0, sequence.rows(), sequence.columns());
  }

  private static Mat inverse(Mat lead, String name) {
    Lu lu = Lu.tryOf(lead);
    if (lu == null) {
      throw new InvalidInputException(
          "The first matrix of "
              + name
              + " is singular. In the polynomial convention it is the coefficient of lag 0 and must"
              + " be invertible; if the list starts at lag 1, use the standard convention.");
    }
    return lu.inverse();
  }
}
