package io.varma.forecast;

import io.varma.internal.bridge.Dense;
import io.varma.internal.linalg.Cholesky;
import io.varma.internal.linalg.Mat;
import io.varma.model.VarmaModel;
import java.util.stream.IntStream;

/** The dense distribution of some rows of a stable model, ordered [row][series]. */
record JointGaussian(Mat mean, Mat covariance) {
  private static final int BURN_IN = 300;

  /** Runs the model's equation from long before the sample; inputs start at their first value. */
  static JointGaussian of(VarmaModel model, int rows, double[]... inputs) {
    int k = model.dimension();
    Mat[] ar = Dense.each(model.ar());
    Mat[] ma = Dense.each(model.ma());
    Mat[] exog = Dense.each(model.exog());
    Mat[] psi = new Mat[BURN_IN + rows];
    Mat path = Mat.zeros(psi.length * k, 1);
    for (int t = 0; t < psi.length; t++) {
      psi[t] = t == 0 ? Mat.identity(k) : t <= ma.length ? ma[t - 1].copy() : Mat.zeros(k, k);
      Mat now = path.block(t * k, 0, k, 1).copyFrom(Mat.column(model.intercept()));
      now.addScaled(t - BURN_IN + 1, Mat.column(model.trend()));
      for (int j = 0; j < exog.length; j++) {
        now.addProduct(exog[j], Mat.column(inputs[Math.max(0, t - BURN_IN - j)]));
      }
      for (int i = 1; i <= Math.min(t, ar.length); i++) {
        psi[t].addProduct(ar[i - 1], psi[t - i]);
        now.addProduct(ar[i - 1], path.block((t - i) * k, 0, k, 1));
      }
    }
    Mat covariance = Mat.zeros(rows * k, rows * k);
    Mat sigma = Dense.of(model.sigma());
    for (int lag = 0; lag < rows; lag++) {
      Mat gamma = Mat.zeros(k, k);
      for (int j = 0; j < BURN_IN; j++) {
        gamma.addProduct(psi[j + lag].times(sigma), psi[j].transposed());
      }
      for (int t = lag; t < rows; t++) {
        covariance.block(t * k, (t - lag) * k, k, k).copyFrom(gamma);
        covariance.block((t - lag) * k, t * k, k, k).transposeFrom(gamma);
      }
    }
    return new JointGaussian(path.block(BURN_IN * k, 0, rows * k, 1).copy(), covariance);
  }

  /** Conditions on the leading entries that are not NaN. */
  JointGaussian given(double... values) {
    int[] seen = IntStream.range(0, values.length).filter(i -> !Double.isNaN(values[i])).toArray();
    Mat cross = covariance.select(IntStream.range(0, mean.rows).toArray(), seen);
    Mat gain = Cholesky.of(covariance.select(seen, seen), "V").solve(cross.transposed());
    Mat errors =
        Mat.column(IntStream.of(seen).mapToDouble(i -> values[i] - mean.get(i, 0)).toArray());
    return new JointGaussian(
        mean.plus(gain.transposed().times(errors)), covariance.minus(cross.times(gain)));
  }

  /** Returns the distribution of {@code start} plus the running sums of the rows. */
  JointGaussian cumulated(double... start) {
    int k = start.length;
    Mat sums = Mat.zeros(mean.rows, mean.rows);
    Mat origin = Mat.zeros(mean.rows, 1);
    for (int i = 0; i < mean.rows; i++) {
      origin.set(i, 0, start[i % k]);
      for (int j = i; j >= 0; j -= k) {
        sums.set(i, j, 1);
      }
    }
    return new JointGaussian(origin.addProduct(sums, mean), sums.sandwich(covariance));
  }

  /** Returns the distribution of the entries from {@code first} on. */
  JointGaussian from(int first) {
    int size = mean.rows - first;
    return new JointGaussian(
        mean.block(first, 0, size, 1), covariance.block(first, first, size, size));
  }

  /** Returns the largest error of a forecast of the leading rows. */
  double distanceTo(Forecast forecast) {
    int k = forecast.names().size();
    double worst = 0;
    for (int h = 0; h < forecast.steps(); h++) {
      Mat means = Mat.column(forecast.mean().row(h)).minus(mean.block(h * k, 0, k, 1));
      Mat mse = Dense.of(forecast.mse().get(h)).minus(covariance.block(h * k, h * k, k, k));
      worst = Math.max(worst, Math.max(means.maxAbs(), mse.maxAbs()));
    }
    return worst;
  }
}
