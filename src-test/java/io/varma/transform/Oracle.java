package io.varma.transform;

import static org.assertj.core.api.Assertions.assertThat;

import io.varma.analysis.Moments;
import io.varma.analysis.Roots;
import io.varma.internal.bridge.Dense;
import io.varma.internal.linalg.Mat;
import io.varma.model.Matrix;
import io.varma.model.MatrixSequence;
import io.varma.model.VarmaModel;
import java.util.Arrays;

/** Autocovariances of derived processes, summed straight from their definition. */
final class Oracle {
  private static final int LAGS = 8;

  private Oracle() {}

  /** Derives the model of F y aggregated over m periods, and checks all that it promises. */
  static VarmaModel checked(VarmaModel model, Matrix f, int m, Aggregation by, double tolerance) {
    VarmaModel derived = Transforms.derive(model, Derivation.linear(f).withAggregation(m, by));
    assertThat(Roots.isStable(derived)).as("stable").isTrue();
    assertThat(Roots.isInvertible(derived)).as("invertible").isTrue();
    assertThat(error(derived, autocovariances(model, f, m, by))).isLessThan(tolerance);
    if (m == 1) {
      int lost = (model.dimension() - f.rows()) * model.p();
      assertThat(derived.p()).isLessThanOrEqualTo(lost + model.p());
      assertThat(derived.q()).isLessThanOrEqualTo(lost + model.q());
    }
    return derived;
  }

  static VarmaModel checked(VarmaModel model, Matrix f) {
    return checked(model, f, 1, Aggregation.LAST, 1e-9);
  }

  /** Returns the largest error of an autocovariance, relative to the standard deviations. */
  static double error(VarmaModel model, Mat[] want) {
    MatrixSequence got = Moments.autocovariances(model, want.length - 1);
    double error = 0;
    for (int h = 0; h < want.length; h++) {
      for (int i = 0; i < got.rows(); i++) {
        for (int j = 0; j < got.rows(); j++) {
          double scale = Math.sqrt(want[0].get(i, i)) * Math.sqrt(want[0].get(j, j));
          double gap = Math.abs(got.get(h, i, j) - want[h].get(i, j));
          error = Math.max(error, scale > 0 ? gap / scale : gap);
        }
      }
    }
    return error;
  }

  static Mat[] autocovariances(VarmaModel model, Matrix f, int m, Aggregation by) {
    Mat[] gamma = Dense.each(Moments.autocovariances(model, (LAGS + 1) * m));
    Mat map = Dense.of(f).scale(by == Aggregation.MEAN ? 1.0 / m : 1);
    int window = by == Aggregation.LAST ? 1 : m;
    Mat[] result = new Mat[LAGS + 1];
    for (int h = 0; h <= LAGS; h++) {
      Mat sum = Mat.zeros(map.cols, map.cols);
      for (int shift = 1 - window; shift < window; shift++) {
        int lag = h * m + shift;
        sum.addScaled(window - Math.abs(shift), lag < 0 ? gamma[-lag].transposed() : gamma[lag]);
      }
      result[h] = map.times(sum).times(map.transposed());
    }
    return result;
  }

  /** Returns the rows of the identity matrix of order k that keep these series. */
  static Matrix keeping(int k, int... series) {
    return Matrix.of(
        Arrays.stream(series).mapToObj(Matrix.identity(k)::row).toArray(double[][]::new));
  }

  static Matrix diagonal(double... entries) {
    double[] values = new double[entries.length * entries.length];
    for (int i = 0; i < entries.length; i++) {
      values[i * entries.length + i] = entries[i];
    }
    return Matrix.of(entries.length, entries.length, values);
  }

  static VarmaModel var(Matrix... lags) {
    return VarmaModel.builder(Matrix.identity(lags[0].rows())).ar(lags).build();
  }

  static VarmaModel combined(VarmaModel model, Matrix f) {
    return Transforms.derive(model, Derivation.linear(f));
  }

  static VarmaModel aggregated(VarmaModel model, int periods, Aggregation by) {
    return Transforms.derive(model, Derivation.all().withAggregation(periods, by));
  }
}
