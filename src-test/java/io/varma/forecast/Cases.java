package io.varma.forecast;

import io.varma.internal.bridge.Dense;
import io.varma.internal.linalg.Mat;
import io.varma.model.Matrix;
import io.varma.model.MatrixSequence;
import io.varma.model.TimeSeries;
import io.varma.model.VarmaModel;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;

/** Small models and arbitrary data for the forecast tests. */
final class Cases {
  static final double NA = Double.NaN;

  private Cases() {}

  /** Returns a model whose AR norms sum to at most 0.8; its MA part is often not invertible. */
  static VarmaModel model(Random random, int k, int p, int q) {
    Mat root = Mat.wrap(random.doubles(k * k, -0.5, 0.5).toArray(), 0, k, k);
    Mat sigma = root.times(root.transposed()).addScaled(0.5, Mat.identity(k));
    return VarmaModel.builder(Dense.matrix("sigma", sigma))
        .intercept(random.doubles(k, -1, 1).toArray())
        .ar(lags(random, p, k, k, 0.8 / k / Math.max(p, 1)))
        .ma(lags(random, q, k, k, 1.2 / Math.sqrt(k)))
        .build();
  }

  static MatrixSequence lags(Random random, int count, int rows, int columns, double bound) {
    double[] values = random.doubles(count * rows * columns, -bound, bound).toArray();
    return MatrixSequence.of(count, rows, columns, values);
  }

  static TimeSeries data(Random random, VarmaModel model, int rows, double shareOfGaps) {
    double[] values = new double[rows * model.dimension()];
    Arrays.setAll(values, i -> random.nextDouble() < shareOfGaps ? NA : random.nextGaussian());
    return TimeSeries.of(model.names(), values);
  }

  static double[] join(TimeSeries first, TimeSeries second) {
    return DoubleStream.concat(
            Arrays.stream(first.toFlatArray()), Arrays.stream(second.toFlatArray()))
        .toArray();
  }

  static Matrix square(double... entries) {
    int k = (int) Math.sqrt(entries.length);
    return Matrix.of(k, k, entries);
  }

  static TimeSeries column(double... values) {
    return TimeSeries.of(List.of("y1"), values);
  }
}
