package io.varma.analysis;

/** The route to a model's autocovariances. All give the same numbers up to rounding. */
public enum AutocovarianceMethod {
  /** Whichever route is quicker for the model's size. It needs LAPACK only near a unit root. */
  AUTO,
  /**
   * The Yule-Walker equations as one linear system in K(K+1)/2 + K²p unknowns, solved by LAPACK.
   * More than 4,096 unknowns are refused.
   */
  KRONECKER,
  /** The Lyapunov equation of the state, by doubling, at a cost cubic in K·max(p, q). */
  LYAPUNOV
}
