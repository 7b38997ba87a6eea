package io.varma.transform;

import io.varma.internal.bridge.Dense;
import io.varma.internal.check.Require;
import io.varma.internal.linalg.Lu;
import io.varma.internal.linalg.Mat;
import io.varma.model.MatrixSequence;
import io.varma.model.VarmaModel;

/**
 * Carries the intercept and the trend to a derived model. The mean a + bt of a stable model obeys
 * A(1) b = δ and A(1) a = c − Σ i A_i b.
 */
final class MeanTerms {
  private MeanTerms() {}

  /** Returns {@code derived} with the intercept and trend that give it the right mean path. */
  static VarmaModel carry(VarmaModel model, Derivation derivation, VarmaModel derived) {
    Lu gain = Lu.of(Dense.atOne(model.ar(), -1), "A(1)");
    Mat slope = gain.solve(Mat.column(model.trend()));
    Mat level =
        gain.solve(Mat.column(model.intercept()).subtractProduct(moment(model.ar()), slope));

    // The window of period τ is centred on t = mτ − (window − 1) / 2.
    level.addScaled(-(derivation.window() - 1) / 2.0, slope);
    slope.scale(derivation.periods());
    Mat map = derivation.matrixFor(model).scale(derivation.window() * derivation.weight());
    Mat derivedSlope = map.times(slope);

    Mat atOne = Dense.atOne(derived.ar(), -1);
    Mat intercept = atOne.times(map.times(level)).addProduct(moment(derived.ar()), derivedSlope);
    Mat trend = atOne.times(derivedSlope);
    Require.finiteResult("the derived intercept", intercept.data);
    Require.finiteResult("the derived trend", trend.data);
    return derived.toBuilder().intercept(intercept.data).trend(trend.data).build();
  }

  /** Returns Σ i C_i, for lags C_1, C_2, … */
  static Mat moment(MatrixSequence lags) {
    Mat sum = Mat.zeros(lags.rows(), lags.columns());
    for (int i = 0; i < lags.size(); i++) {
      sum.addScaled(i + 1, Dense.of(lags.get(i)));
    }
    return sum;
  }
}
