package io.varma.estimate;

import io.varma.error.InvalidInputException;
import java.util.Locale;

/** The deterministic terms of a fitted model. */
public enum Trend {
  /** None. */
  NONE(0),
  /** An intercept. */
  CONST(1),
  /** An intercept and a multiple of t, which is 1 on the first row of the data. */
  LINEAR(2);

  private final int terms;

  Trend(int terms) {
    this.terms = terms;
  }

  /** Returns the number of deterministic regressors. */
  public int terms() {
    return terms;
  }

  /** Returns the name that files and the command line use, such as {@code const}. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /**
   * Returns the trend with this {@link #label}, in any letter case.
   *
   * @throws InvalidInputException if there is none
   */
  public static Trend parse(String label) {
    for (Trend trend : values()) {
      if (trend.label().equalsIgnoreCase(label.strip())) {
        return trend;
      }
    }
    throw new InvalidInputException(
        "There is no trend '" + label + "'. Choose none, const or linear.");
  }
}
