package io.varma.montecarlo;

import io.varma.estimate.Term;

/** The groups of numbers that a replicate gives in one cell of a study, in their order. */
enum Measure {
  INTERCEPT("intercept"),
  TREND("trend"),
  EXOG("exog"),
  AR("ar"),
  MA("ma"),
  SIGMA("sigma"),
  FORECAST_ERROR("forecastError"),
  RESPONSES("irf"),
  STATISTIC("statistic"),
  GRANGER("granger"),
  PORTMANTEAU("portmanteau"),
  ORDERS("order");

  final String label;

  Measure(String label) {
    this.label = label;
  }

  static Measure of(Term term) {
    return valueOf(term.name());
  }

  /** Returns whether the measure has intervals, and so a coverage. */
  boolean hasIntervals() {
    return compareTo(FORECAST_ERROR) <= 0;
  }

  boolean isCoefficient() {
    return compareTo(MA) <= 0;
  }
}
