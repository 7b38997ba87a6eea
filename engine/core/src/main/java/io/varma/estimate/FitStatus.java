package io.varma.estimate;

import java.util.Locale;

/** How far a fit can be trusted. */
public enum FitStatus {
  /** An interior optimum, or the solution of an estimator that needs no iteration. */
  CONVERGED,
  /** The optimum is at the edge of the stable and invertible models. */
  BOUNDARY,
  /** The data hardly tell some coefficients apart, as when AR and MA roots nearly cancel. */
  WEAKLY_IDENTIFIED,
  /** The iteration stopped short of an optimum; the result is the best point that it found. */
  NOT_CONVERGED;

  /** Returns the name that files and the command line use, such as {@code not-converged}. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
