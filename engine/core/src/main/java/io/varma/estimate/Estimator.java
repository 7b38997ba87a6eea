package io.varma.estimate;

import io.varma.internal.linalg.Mat;

/** One method of estimation for one {@link Layout}. It is a workspace, so not thread-safe. */
interface Estimator {
  /**
   * Fits the data and sets every field of {@code out}. The result depends on the data alone, never
   * on earlier calls, and the number of rows may change between calls.
   *
   * @param y the series, rows × K; NaN marks a gap, if the method allows gaps
   * @param x the inputs, rows × d
   */
  void estimate(Mat y, Mat x, Estimate out);

  /** Returns the one-step errors of a fit to these data, on its last {@code nobs} rows. */
  Mat residuals(Mat y, Mat x, Estimate fitted);
}
