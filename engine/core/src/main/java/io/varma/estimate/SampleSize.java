package io.varma.estimate;

import io.varma.error.InvalidInputException;
import io.varma.internal.regression.Regressors;

/** The rule that a fit leaves at least K degrees of freedom, so that Σ̂ can be definite. */
final class SampleSize {
  private SampleSize() {}

  /** Refuses too short a sample, giving the largest AR order that fits. */
  static void require(FitSpec spec, Layout layout, int rows) {
    Regressors terms = layout.regressors;
    int widest = 0;
    for (int i = 0; i < layout.k; i++) {
      widest = Math.max(widest, layout.freeIn(i).length);
    }
    int needed = terms.presample() + widest + layout.k;
    if (rows >= needed) {
      return;
    }
    int largest = spec.p() - 1;
    while (largest >= 0 && rows < rowsNeeded(terms.withOrders(largest, spec.q()))) {
      largest--;
    }
    throw new InvalidInputException(
        String.format(
            "There are too few rows: p = %d%s needs %d, and the data have %d. %s",
            spec.p(),
            spec.q() == 0 ? "" : " with q = " + spec.q(),
            needed,
            rows,
            largest >= 0
                ? "The largest p that fits is " + largest + "."
                : "No p fits: use more rows, or fewer series or terms."));
  }

  /** Returns the least number of rows for an unrestricted regression on these terms. */
  static int rowsNeeded(Regressors terms) {
    return terms.presample() + terms.count() + terms.k();
  }
}
