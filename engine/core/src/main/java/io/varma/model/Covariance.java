package io.varma.model;

import io.varma.error.InvalidInputException;
import io.varma.internal.check.Limits;
import io.varma.internal.linalg.Cholesky;
import io.varma.internal.linalg.Mat;
import io.varma.internal.linalg.Semidefinite;

/** The check of an innovation covariance. */
final class Covariance {
  private static final double ASYMMETRY = 1e-9;

  private Covariance() {}

  /** Returns sigma made exactly symmetric, or refuses it. */
  static Mat checked(Matrix sigma) {
    int k = sigma.rows();
    if (k < 1 || sigma.columns() != k) {
      throw new InvalidInputException(
          "sigma is " + k + " x " + sigma.columns() + ", but must be square, with a row a series.");
    }
    Limits.atMost("The number of series", k, Limits.SERIES);
    Mat s = Mat.wrap(sigma.toFlatArray(), 0, k, k);
    for (int i = 0; i < k; i++) {
      for (int j = 0; j < i; j++) {
        double scale = Math.sqrt(Math.abs(s.get(i, i))) * Math.sqrt(Math.abs(s.get(j, j)));
        if (Math.abs(s.get(i, j) - s.get(j, i)) > ASYMMETRY * scale) {
          throw new InvalidInputException(
              String.format(
                  "sigma is not symmetric: entry (%d, %d) is %s and entry (%d, %d) is %s. Make them"
                      + " equal.",
                  i + 1, j + 1, s.get(i, j), j + 1, i + 1, s.get(j, i)));
        }
      }
    }
    s.symmetrize();
    if (Cholesky.tryOf(s) == null && !Semidefinite.of(s).reproducesMatrix()) {
      throw new InvalidInputException(
          "sigma is not positive semidefinite, so it is no covariance matrix. Check that no"
              + " variance is negative and that the correlations are possible together.");
    }
    return s;
  }
}
