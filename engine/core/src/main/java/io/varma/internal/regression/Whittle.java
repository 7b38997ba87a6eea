package io.varma.internal.regression;

import io.varma.error.NoResultException;
import io.varma.internal.linalg.Cholesky;
import io.varma.internal.linalg.Mat;
import java.util.ArrayList;
import java.util.List;

/**
 * Whittle's recursion, which solves the Yule-Walker equations of order 1, 2, … in turn, each from
 * the forward and backward predictors of the order before. Results are not copied.
 */
public final class Whittle {
  private final Mat[] autocovariances;
  private List<Mat> forward = List.of();
  private List<Mat> backward = List.of();
  private Mat forwardError;
  private Mat backwardError;

  /** Starts at order 0, from Γ(0) … Γ(P), where Γ(h) = Cov(y_t, y_{t−h}). */
  public Whittle(Mat... autocovariances) {
    this.autocovariances = autocovariances;
    forwardError = autocovariances[0];
    backwardError = autocovariances[0];
  }

  /** Returns Γ̂(0) … Γ̂(lags) of centred data, rows × K, with the number of rows as divisor. */
  public static Mat[] sampleAutocovariances(Mat centred, int lags) {
    int k = centred.cols;
    Mat transposed = centred.transposed();
    Mat[] result = new Mat[lags + 1];
    for (int h = 0; h <= lags; h++) {
      int pairs = centred.rows - h;
      result[h] =
          transposed
              .block(0, h, k, pairs)
              .times(centred.block(0, 0, pairs, k))
              .scale(1.0 / centred.rows);
    }
    return result;
  }

  /**
   * Raises the order by one.
   *
   * @return the last coefficient matrix of the new order: the partial autoregression
   * @throws NoResultException if the prediction errors so far are collinear
   */
  public Mat advance() {
    int n = forward.size();
    Mat cross = autocovariances[n + 1].copy();
    for (int i = 0; i < n; i++) {
      cross.subtractProduct(forward.get(i), autocovariances[n - i]);
    }
    Mat mirrored = cross.transposed();
    Mat ahead = factor(backwardError).solve(mirrored).transposed();
    Mat behind = factor(forwardError).solve(cross).transposed();
    List<Mat> next = extend(forward, ahead, backward);
    backward = extend(backward, behind, forward);
    forward = next;
    forwardError = forwardError.copy().subtractProduct(ahead, mirrored).symmetrize();
    backwardError = backwardError.copy().subtractProduct(behind, cross).symmetrize();
    return ahead;
  }

  /** Returns A_1 … A_n of the current order n. */
  public List<Mat> coefficients() {
    return forward;
  }

  /** Returns Γ(0) − ΣA_i Γ(i)′, the covariance of the errors of predicting forwards. */
  public Mat forwardError() {
    return forwardError;
  }

  /** Returns the covariance of the errors of predicting y_t from the n rows after it. */
  public Mat backwardError() {
    return backwardError;
  }

  private static List<Mat> extend(List<Mat> own, Mat last, List<Mat> opposite) {
    List<Mat> result = new ArrayList<>();
    for (int i = 0; i < own.size(); i++) {
      result.add(own.get(i).copy().subtractProduct(last, opposite.get(own.size() - 1 - i)));
    }
    result.add(last);
    return result;
  }

  private Cholesky factor(Mat error) {
    Cholesky result = Cholesky.tryOf(error);
    if (result == null) {
      throw new NoResultException(
          "The series are collinear given their last "
              + forward.size()
              + " lags. Drop a series that the others determine, or use fewer lags.");
    }
    return result;
  }
}
