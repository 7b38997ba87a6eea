package io.varma.transform;

/** How the values of consecutive periods become the value of one longer period. */
public enum Aggregation {
  /** Their sum, as for a flow. */
  SUM,
  /** Their mean, as for a rate or an index. */
  MEAN,
  /** The last of them, as for a stock. */
  LAST
}
