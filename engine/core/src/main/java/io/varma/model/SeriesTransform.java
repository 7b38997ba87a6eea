package io.varma.model;

/** What is done to every series before it is modelled. */
public enum SeriesTransform {
  /** The series as they are. */
  NONE,
  /** Natural logarithms. */
  LOG,
  /** First differences, which lose the first row. */
  DIFF,
  /** First differences of natural logarithms, which lose the first row. */
  LOGDIFF;

  /** Returns whether logarithms are taken. */
  public boolean takesLogs() {
    return this == LOG || this == LOGDIFF;
  }

  /** Returns whether first differences are taken. */
  public boolean takesDifferences() {
    return this == DIFF || this == LOGDIFF;
  }
}
