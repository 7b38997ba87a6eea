package io.varma.model;

/** How the coefficients given to a {@link VarmaModel.Builder} are to be read. */
public enum Convention {
  /** y_t = c + ΣA_i y_{t−i} + u_t + ΣM_j u_{t−j}, with i and j from 1. */
  STANDARD,
  /** As {@link #STANDARD}, with the MA terms subtracted. */
  BOX_JENKINS,
  /** ΣA_i y_{t−i} = c + ΣM_j ε_{t−j}, with i and j from 0, and sigma the covariance of ε. */
  POLYNOMIAL
}
