package io.varma.diagnose;

import io.varma.model.Matrix;
import io.varma.model.SeriesTransform;
import io.varma.model.TimeSeries;
import io.varma.model.VarmaModel;
import io.varma.testing.Samples;

/** Data and models that the tests of this package share. */
final class Fixtures {
  static final TimeSeries GROWTH =
      Samples.usMacro("realgdp", "realcons", "realinv").transform(SeriesTransform.LOGDIFF);
  static final TimeSeries RESCALED = Rates.inUnits(GROWTH, 1e13, 1e-6, 1);
  static final Matrix CORRELATED = Matrix.of(2, 2, 1, 0.5, 0.5, 2);

  private Fixtures() {}

  static VarmaModel.Builder bivariate(double... firstLag) {
    return VarmaModel.builder(CORRELATED).intercept(1, -2).ar(Matrix.of(2, 2, firstLag));
  }

  static TimeSeries sample(VarmaModel model, int rows, int trial) {
    return Samples.of(model, rows, Rates.seed(trial));
  }
}
