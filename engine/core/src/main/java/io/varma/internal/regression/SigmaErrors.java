package io.varma.internal.regression;

/** The asymptotic standard error of an entry of Σ̂ for Gaussian innovations. */
public final class SigmaErrors {
  private SigmaErrors() {}

  /** Returns √((σ_ii σ_jj + σ_ij²) / T), without squaring a variance, which could overflow. */
  public static double of(double ii, double jj, double ij, int nobs) {
    return Math.sqrt(ii / nobs) * Math.sqrt(jj + ij / ii * ij);
  }
}
