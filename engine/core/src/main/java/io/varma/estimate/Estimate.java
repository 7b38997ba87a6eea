package io.varma.estimate;

import io.varma.internal.linalg.Mat;
import org.jspecify.annotations.Nullable;

/** What an {@link Estimator} found. It is mutable, and reused from fit to fit. */
final class Estimate {
  private static final double LOG_TWO_PI_E = StrictMath.log(2 * Math.PI) + 1;

  /** K × m, as the {@link Layout} orders them, with zeros where they are restricted. */
  final Mat coefficients;

  final Mat sigma;
  FitStatus status = FitStatus.CONVERGED;
  int nobs;
  int iterations;
  double loglik;

  /** Null if the information matrix is singular. It may share the estimator's memory. */
  @Nullable SamplingCovariance covariance;

  /** The standard errors of Σ, if the estimator knows better than the complete-data formula. */
  @Nullable Mat sigmaErrors;

  Estimate(Layout layout) {
    coefficients = Mat.zeros(layout.k, layout.m);
    sigma = Mat.zeros(layout.k, layout.k);
  }

  /** Sets the conditional likelihood from ln|S|, where S has the divisor {@link #nobs}. */
  void setLogDeterminant(double logDeterminant) {
    loglik = -0.5 * nobs * (logDeterminant + sigma.rows * LOG_TWO_PI_E);
  }

  /** Returns ln|S|, or for an exact likelihood the number that plays its part in the criteria. */
  double logDeterminant() {
    return -2 * loglik / nobs - sigma.rows * LOG_TWO_PI_E;
  }

  /** Returns the standard error of a coefficient, or NaN if there is none. */
  double standardError(int index) {
    return covariance == null ? Double.NaN : Math.sqrt(covariance.get(index, index));
  }

  /** Returns a copy that later fits do not change. */
  Estimate copy(Layout layout) {
    Estimate copy = new Estimate(layout);
    copy.coefficients.copyFrom(coefficients);
    copy.sigma.copyFrom(sigma);
    copy.status = status;
    copy.nobs = nobs;
    copy.iterations = iterations;
    copy.loglik = loglik;
    copy.covariance = covariance == null ? null : covariance.copy();
    copy.sigmaErrors = sigmaErrors == null ? null : sigmaErrors.copy();
    return copy;
  }
}
