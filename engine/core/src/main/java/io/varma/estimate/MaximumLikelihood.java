package io.varma.estimate;

import io.varma.error.NoResultException;
import io.varma.internal.linalg.Mat;

/** Exact Gaussian maximum likelihood. */
final class MaximumLikelihood implements Estimator {
  MaximumLikelihood(Layout layout, FitSpec spec) {}

  @Override
  public void estimate(Mat y, Mat x, Estimate out) {
    throw new NoResultException("Maximum likelihood is not in this build.");
  }

  @Override
  public Mat residuals(Mat y, Mat x, Estimate fitted) {
    throw new NoResultException("Maximum likelihood is not in this build.");
  }
}
