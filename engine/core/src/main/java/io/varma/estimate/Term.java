package io.varma.estimate;

import java.util.Locale;

/** A group of coefficients, in the order that they take in each equation. */
public enum Term {
  /** c, shaped [K]. */
  INTERCEPT,
  /** δ, shaped [K]. */
  TREND,
  /** B_0 … B_s, shaped [s+1][K][d]. */
  EXOG,
  /** A_1 … A_p, shaped [p][K][K]. */
  AR,
  /** M_1 … M_q, shaped [q][K][K]. */
  MA;

  /** Returns the key of the group in a model file, such as {@code ar}. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
