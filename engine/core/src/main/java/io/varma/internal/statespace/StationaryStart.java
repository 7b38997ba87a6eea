package io.varma.internal.statespace;

import io.varma.internal.bridge.Dense;
import io.varma.internal.check.Limits;
import io.varma.internal.linalg.Lu;
import io.varma.internal.linalg.Mat;
import io.varma.model.VarmaModel;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Puts a new filter of a stable model at the distribution that precedes the first row. */
final class StationaryStart {
  /** Up to this many innovation deviations, rounding in the covariance is below 10⁻⁹ of Σ. */
  private static final double HARMLESS_SPREAD = 0x1p10;

  private StationaryStart() {}

  /**
   * Sets the mean from the steady path that precedes {@link MeanPath}.
   *
   * @param firstInputs the first row of the inputs, or null for a model without them
   */
  static void setMean(KalmanFilter filter, @Nullable Mat firstInputs) {
    VarmaModel model = filter.system.model;
    Mat slope = Lu.of(Dense.atOne(model.ar(), -1), "A(1)").solve(Mat.column(model.trend()));
    Mat level = MeanPath.of(model, firstInputs, 1).transposed();
    for (int lag = model.p(); lag > 0; lag--) {
      filter.assume(level.copy().addScaled(-lag, slope).toArray());
    }
  }

  static void setCovariance(KalmanFilter filter, String purpose) {
    FilterSystem system = filter.system;
    Limits.doubles("The Kalman filter", 8.0 * system.sums * system.sums);
    double[] limits = Arrays.stream(system.units).map(unit -> HARMLESS_SPREAD * unit).toArray();
    Mat factor = StateSpace.of(system.model).stationaryFactor(purpose, limits);
    for (int s = 0; s < factor.cols; s++) {
      double[] source = filter.loadings.push();
      for (int i = 0; i < factor.rows; i++) {
        source[system.series + i] = factor.get(i, s);
      }
    }
  }
}
