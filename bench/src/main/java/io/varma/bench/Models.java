package io.varma.bench;

import io.varma.analysis.Roots;
import io.varma.model.Matrix;
import io.varma.model.MatrixSequence;
import io.varma.model.VarmaModel;
import java.util.Random;

/** Dense random models, the same in every run. */
final class Models {
  private static final double MA_RADIUS = 0.5;

  private Models() {}

  /** Returns a zero-mean, invertible model whose companion matrix has this spectral radius. */
  static VarmaModel random(int k, int p, int q, double radius) {
    Random random = new Random(1);
    double deviation = 1 / Math.sqrt((double) k * Math.max(1, p));
    VarmaModel.Builder builder =
        VarmaModel.builder(covariance(random, k))
            .ar(MatrixSequence.of(p, k, k, normals(random, p * k * k, deviation)))
            .ma(MatrixSequence.of(q, k, k, normals(random, q * k * k, deviation)));
    VarmaModel raw = builder.build();
    Roots roots = Roots.of(raw);
    return builder
        .ar(withScaledRoots(raw.ar(), radius / roots.arRadius()))
        .ma(withScaledRoots(raw.ma(), MA_RADIUS / roots.maRadius()))
        .build();
  }

  static double[] normals(Random random, int count, double deviation) {
    double[] values = new double[count];
    for (int i = 0; i < count; i++) {
      values[i] = deviation * random.nextGaussian();
    }
    return values;
  }

  private static MatrixSequence withScaledRoots(MatrixSequence lags, double factor) {
    int k = lags.rows();
    double[] values = lags.toFlatArray();
    for (int at = 0; at < values.length; at++) {
      int lag = 1 + at / (k * k);
      values[at] *= StrictMath.pow(factor, lag);
    }
    return MatrixSequence.of(lags.size(), k, k, values);
  }

  /** Returns I/2 + WW′, for a random W. */
  private static Matrix covariance(Random random, int k) {
    double[] w = normals(random, k * k, 1 / Math.sqrt(k));
    double[] sigma = new double[k * k];
    for (int at = 0; at < sigma.length; at++) {
      int i = at / k;
      int j = at % k;
      sigma[at] = i == j ? 0.5 : 0;
      for (int l = 0; l < k; l++) {
        sigma[at] += w[i * k + l] * w[j * k + l];
      }
    }
    return Matrix.of(k, k, sigma);
  }
}
