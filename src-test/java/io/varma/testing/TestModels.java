package io.varma.testing;

import io.varma.analysis.Roots;
import io.varma.model.Matrix;
import io.varma.model.MatrixSequence;
import io.varma.model.VarmaModel;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** Named and seeded models for tests. */
public final class TestModels {
  private TestModels() {}

  /** The bivariate VARMA(2,1) of Lütkepohl's worked examples, with an intercept and a Σ. */
  public static VarmaModel textbook() {
    return VarmaModel.builder(Matrix.of(2, 2, 0.09, 0.02, 0.02, 0.04))
        .names(List.of("gdp", "cons"))
        .intercept(0.3, 0.5)
        .ar(Matrix.of(2, 2, 0.5, 0.1, 0.4, 0.5), Matrix.of(2, 2, 0, 0, 0.25, 0))
        .ma(Matrix.of(2, 2, 0.6, 0.2, 0, 0.3))
        .build();
  }

  /** A univariate ARMA model with unit innovation variance. */
  public static VarmaModel arma(double[] ar, double[] ma) {
    return VarmaModel.builder(Matrix.identity(1))
        .ar(MatrixSequence.of(ar.length, 1, 1, ar))
        .ma(MatrixSequence.of(ma.length, 1, 1, ma))
        .build();
  }

  /** The AR coefficients of Π(1 − root · L). */
  public static double[] arWithRoots(double... roots) {
    double[] polynomial = new double[roots.length + 1];
    polynomial[0] = -1;
    for (double root : roots) {
      for (int i = roots.length; i > 0; i--) {
        polynomial[i] -= root * polynomial[i - 1];
      }
    }
    return Arrays.copyOfRange(polynomial, 1, polynomial.length);
  }

  /** A dense model with AR radius 0.8, MA radius 0.6, an intercept and a definite Σ. */
  public static VarmaModel random(long seed, int k, int p, int q) {
    return random(seed, k, p, q, 0.8, 0.6);
  }

  /** A dense model with the given spectral radii. */
  public static VarmaModel random(
      long seed, int k, int p, int q, double arRadius, double maRadius) {
    Random random = new Random(seed * 0x9E3779B97F4A7C15L);
    double[] root = normals(random, k * k);
    double[] sigma = new double[k * k];
    for (int at = 0; at < k * k; at++) {
      sigma[at] = at / k == at % k ? 0.5 : 0;
      for (int l = 0; l < k; l++) {
        sigma[at] += root[at / k * k + l] * root[at % k * k + l] / k;
      }
    }
    VarmaModel raw =
        VarmaModel.builder(Matrix.of(k, k, sigma))
            .intercept(normals(random, k))
            .ar(MatrixSequence.of(p, k, k, normals(random, p * k * k)))
            .ma(MatrixSequence.of(q, k, k, normals(random, q * k * k)))
            .build();
    Roots roots = Roots.of(raw);
    // Rounding the factor keeps the model the same on both LAPACK back ends.
    return raw.toBuilder()
        .ar(shrink(raw.ar(), (float) (arRadius / roots.arRadius())))
        .ma(shrink(raw.ma(), (float) (maRadius / roots.maRadius())))
        .build();
  }

  /** The model of the series multiplied by {@code units}, one factor a series. */
  public static VarmaModel rescaled(VarmaModel model, double... units) {
    int k = model.dimension();
    double[] inverse = Arrays.stream(units).map(u -> 1 / u).toArray();
    double[] ones = new double[model.exogNames().size()];
    Arrays.fill(ones, 1);
    double[] intercept = model.intercept();
    double[] trend = model.trend();
    for (int i = 0; i < k; i++) {
      intercept[i] *= units[i];
      trend[i] *= units[i];
    }
    return model.toBuilder()
        .sigma(scale(MatrixSequence.of(List.of(model.sigma())), units, units).get(0))
        .intercept(intercept)
        .trend(trend)
        .ar(scale(model.ar(), units, inverse))
        .ma(scale(model.ma(), units, inverse))
        .exog(scale(model.exog(), units, ones))
        .build();
  }

  /** Multiplies entry (i, j) of every matrix by left[i] · right[j]. */
  public static MatrixSequence scale(MatrixSequence sequence, double[] left, double[] right) {
    double[] values = sequence.toFlatArray();
    int cols = sequence.columns();
    Arrays.setAll(values, at -> values[at] * (left[at / cols % left.length] * right[at % cols]));
    return MatrixSequence.of(sequence.size(), sequence.rows(), cols, values);
  }

  /** Standard normal draws. */
  public static double[] normals(Random random, int count) {
    double[] values = new double[count];
    Arrays.setAll(values, i -> random.nextGaussian());
    return values;
  }

  private static MatrixSequence shrink(MatrixSequence lags, double factor) {
    double[] values = lags.toFlatArray();
    int k = lags.rows();
    Arrays.setAll(values, at -> values[at] * StrictMath.pow(factor, at / (k * k) + 1));
    return MatrixSequence.of(lags.size(), k, k, values);
  }
}
