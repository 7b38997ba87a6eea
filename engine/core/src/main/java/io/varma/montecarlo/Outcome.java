package io.varma.montecarlo;

/** What can go wrong in a replicate of a study. One replicate may meet several of these. */
public enum Outcome {
  /** There is no estimate, or it did not converge. The replicate is left out of all summaries. */
  FAILED,
  /** It failed because the iteration stopped short of an optimum. */
  NOT_CONVERGED,
  /** The estimated model is not stable. It stays in the summaries. */
  UNSTABLE,
  /** The estimate is on the boundary. It stays in the summaries. */
  BOUNDARY,
  /** The estimate is weakly identified. It stays in the summaries. */
  WEAKLY_IDENTIFIED,
  /** The estimate has no standard errors. It is left out of the coefficients' coverage. */
  NO_STANDARD_ERRORS,
  /** A test, forecast, response, order or statistic does not exist. Only that is left out. */
  INCOMPLETE
}
