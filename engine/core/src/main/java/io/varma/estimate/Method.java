package io.varma.estimate;

import io.varma.error.InvalidInputException;
import java.util.Locale;

/** An estimator. */
public enum Method {
  /** Least squares for a VAR; feasible GLS where restrictions differ between equations. */
  OLS,
  /** The Yule-Walker equations for a VAR, whose solution is always stable. */
  YULE_WALKER,
  /** Regressions on the residuals of a long VAR, and then one Gauss-Newton step. */
  HANNAN_RISSANEN,
  /** Exact Gaussian maximum likelihood. It alone allows gaps in the data. */
  MLE;

  /** Returns the name that files and the command line use, such as {@code yule-walker}. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /**
   * Returns the method with this {@link #label}, in any letter case.
   *
   * @throws InvalidInputException if there is none
   */
  public static Method parse(String label) {
    for (Method method : values()) {
      if (method.label().equalsIgnoreCase(label.strip().replace('_', '-'))) {
        return method;
      }
    }
    throw new InvalidInputException(
        "There is no method '" + label + "'. Choose ols, yule-walker, hannan-rissanen or mle.");
  }
}
