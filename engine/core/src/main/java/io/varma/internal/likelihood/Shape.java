package io.varma.internal.likelihood;

/**
 * The sizes of a likelihood problem.
 *
 * @param rows T, the number of periods
 * @param k the number of series
 * @param regressors the number of fixed regressors: constant, trend and lagged inputs
 */
public record Shape(int rows, int k, int p, int q, int regressors) {
  /** Returns m = max(p, q, 1), the number of blocks in the state. */
  public int blocks() {
    return Math.max(Math.max(p, q), 1);
  }

  /** Returns the first column of M_1 in the table [D, A_1 … A_p, M_1 … M_q]. */
  public int firstMa() {
    return regressors + p * k;
  }

  /** Returns n = Km, the order of the state. */
  public int order() {
    return k * blocks();
  }
}
