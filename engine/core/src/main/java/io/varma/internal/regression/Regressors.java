package io.varma.internal.regression;

import io.varma.internal.linalg.Mat;
import java.util.List;

/**
 * The m regressors that the equations of a VARMAX share, in their order: the constant, t, the
 * inputs at lags 0 … s, the series at lags 1 … p and the innovations at lags 1 … q. Dropping the
 * last lags of a VAR leaves the leading regressors.
 *
 * @param names the K series
 * @param inputNames the d exogenous inputs
 * @param deterministic 0 for no term, 1 for the constant, 2 for the constant and t
 * @param s the last lag of the inputs; 0 if there are none
 * @param p the AR order
 * @param q the MA order
 */
public record Regressors(
    List<String> names, List<String> inputNames, int deterministic, int s, int p, int q) {

  /** Returns K. */
  public int k() {
    return names.size();
  }

  /** Returns d. */
  public int d() {
    return inputNames.size();
  }

  /** Returns m. */
  public int count() {
    return ma(q + 1, 0);
  }

  /** Returns the number of first rows that serve only as lags. */
  public int presample() {
    return Math.max(p, s);
  }

  /** Returns the position of an input at a lag from 0. */
  public int exog(int lag, int input) {
    return deterministic + lag * d() + input;
  }

  /** Returns the position of a series at a lag from 1. */
  public int ar(int lag, int series) {
    return exog(s + 1, 0) + (lag - 1) * k() + series;
  }

  /** Returns the position of an innovation at a lag from 1. */
  public int ma(int lag, int series) {
    return ar(p + lag, series);
  }

  /** Returns the same terms with other orders. */
  public Regressors withOrders(int arOrder, int maOrder) {
    return new Regressors(names, inputNames, deterministic, s, arOrder, maOrder);
  }

  /**
   * Writes the regressors of row t, counted from 0, and then the K responses. The innovations'
   * places are left as they are.
   *
   * @param y the series, rows × K
   * @param x the inputs, rows × d
   */
  public void fill(Mat y, Mat x, int t, double[] row) {
    int k = k();
    int d = d();
    int at = 0;
    for (; at < deterministic; at++) {
      row[at] = at == 0 ? 1 : t + 1;
    }
    for (int lag = 0; lag <= s; lag++) {
      for (int j = 0; j < d; j++) {
        row[at++] = x.get(t - lag, j);
      }
    }
    for (int lag = 1; lag <= p; lag++) {
      for (int j = 0; j < k; j++) {
        row[at++] = y.get(t - lag, j);
      }
    }
    at += q * k;
    for (int j = 0; j < k; j++) {
      row[at++] = y.get(t, j);
    }
  }

  /** Writes the lagged innovations of row t from u, rows × K; before its first row they are 0. */
  public void fillInnovations(Mat u, int t, double[] row) {
    int k = k();
    int at = ma(1, 0);
    for (int lag = 1; lag <= q; lag++) {
      for (int j = 0; j < k; j++) {
        row[at++] = t < lag ? 0 : u.get(t - lag, j);
      }
    }
  }

  /** Describes a regressor, or from position m on a response, for a message. */
  public String describe(int position) {
    if (position < deterministic) {
      return position == 0 ? "the constant" : "the trend";
    }
    if (position < ar(1, 0)) {
      int at = position - deterministic;
      return lagged(inputNames.get(at % d()), at / d());
    }
    int at = position - ar(1, 0);
    String name = names.get(at % k());
    int lag = at / k() + 1;
    if (lag > p + q) {
      return lagged(name, 0);
    }
    return lag <= p ? lagged(name, lag) : "the innovation of " + lagged(name, lag - p);
  }

  private static String lagged(String name, int lag) {
    return "'" + name + "'" + (lag == 0 ? "" : " at lag " + lag);
  }
}
