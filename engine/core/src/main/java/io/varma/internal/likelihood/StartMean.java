package io.varma.internal.likelihood;

import io.varma.internal.kernel.Fma;
import io.varma.internal.linalg.Mat;

/**
 * The mean of the first state, and its derivative. Before the sample the mean follows the steady
 * path μ_t = a + bt, with A(1) b = D · slope and A(1) a = D · level − Σ j A_j b. Block i of the
 * state then has mean Σ_{j&gt;i} A_j μ_{1+i−j}.
 */
final class StartMean {
  /** The mean, n × 1. */
  final Mat state;

  private final Sample sample;
  private final int k;
  private final int p;
  private final Mat augmented;
  private final Mat inverse;
  private final Mat flipped;
  private final Mat level;
  private final Mat slope;
  private final Mat levelAdjoint;
  private final Mat slopeAdjoint;
  private final Mat work;

  StartMean(Sample sample) {
    this.sample = sample;
    k = sample.shape.k();
    p = sample.shape.regressors() == 0 ? 0 : sample.shape.p();
    state = Mat.zeros(sample.shape.order(), 1);
    augmented = Mat.zeros(k, 2 * k);
    inverse = augmented.block(0, k, k, k);
    flipped = Mat.zeros(k, k);
    level = Mat.zeros(k, 1);
    slope = Mat.zeros(k, 1);
    levelAdjoint = Mat.zeros(k, 1);
    slopeAdjoint = Mat.zeros(k, 1);
    work = Mat.zeros(k, 1);
  }

  /** Computes {@link #state} for a stable model whose series have the sizes {@code units}. */
  void compute(Coefficients model, double[] units) {
    if (p == 0) {
      return;
    }
    invertAtOne(model.ar, units);
    slope.setProduct(inverse, work.setProduct(model.fixed, sample.pastSlope));
    work.setProduct(model.fixed, sample.pastLevel);
    for (int row = 0; row < p * k; row++) {
      int lag = row / k + 1;
      for (int c = 0; c < k; c++) {
        work.data[row % k] -= lag * model.ar.get(row, c) * slope.data[c];
      }
    }
    level.setProduct(inverse, work);
    state.fill(0);
    for (int i = 0; i < p; i++) {
      for (int j = i + 1; j <= p; j++) {
        for (int r = 0; r < k; r++) {
          for (int c = 0; c < k; c++) {
            state.data[i * k + r] += model.ar.get((j - 1) * k + r, c) * mean(1 + i - j, c);
          }
        }
      }
    }
  }

  /** Adds to {@code gradient} what reaches A and D from the derivative with respect to the mean. */
  void reverse(Coefficients model, Mat stateAdjoint, Coefficients gradient) {
    if (p == 0) {
      return;
    }
    levelAdjoint.fill(0);
    slopeAdjoint.fill(0);
    for (int i = 0; i < p; i++) {
      for (int j = i + 1; j <= p; j++) {
        for (int r = 0; r < k; r++) {
          double adjoint = stateAdjoint.get(i * k + r, 0);
          for (int c = 0; c < k; c++) {
            double pulled = model.ar.get((j - 1) * k + r, c) * adjoint;
            gradient.ar.add((j - 1) * k + r, c, adjoint * mean(1 + i - j, c));
            levelAdjoint.data[c] += pulled;
            slopeAdjoint.data[c] += (1 + i - j) * pulled;
          }
        }
      }
    }
    work.setProduct(flipped.transposeFrom(inverse), levelAdjoint);
    Outer.add(gradient.fixed, 1, work, sample.pastLevel);
    for (int row = 0; row < p * k; row++) {
      int lag = row / k + 1;
      for (int c = 0; c < k; c++) {
        gradient.ar.add(row, c, work.data[row % k] * mean(-lag, c));
        slopeAdjoint.data[c] -= lag * model.ar.get(row, c) * work.data[row % k];
      }
    }
    work.setProduct(flipped, slopeAdjoint);
    Outer.add(gradient.fixed, 1, work, sample.pastSlope);
    for (int row = 0; row < p * k; row++) {
      for (int c = 0; c < k; c++) {
        gradient.ar.add(row, c, work.data[row % k] * slope.data[c]);
      }
    }
  }

  private double mean(int time, int series) {
    return Fma.fma(time, slope.data[series], level.data[series]);
  }

  /** Inverts A(1) by Gauss-Jordan steps in place, since {@code Lu} allocates. */
  private void invertAtOne(Mat ar, double[] units) {
    augmented.fill(0);
    for (int i = 0; i < k; i++) {
      double weight = Math.scalb(1.0, -Math.getExponent(units[i]));
      augmented.set(i, i, weight);
      augmented.set(i, k + i, weight);
      for (int lag = 0; lag < p; lag++) {
        for (int c = 0; c < k; c++) {
          augmented.add(i, c, -weight * ar.get(lag * k + i, c));
        }
      }
    }
    for (int j = 0; j < k; j++) {
      int best = j;
      for (int i = j + 1; i < k; i++) {
        if (Math.abs(augmented.get(i, j)) > Math.abs(augmented.get(best, j))) {
          best = i;
        }
      }
      double pivot = augmented.get(best, j);
      for (int c = j; c < 2 * k; c++) {
        double entry = augmented.get(best, c);
        augmented.set(best, c, augmented.get(j, c));
        augmented.set(j, c, entry / pivot);
      }
      for (int i = 0; i < k; i++) {
        double factor = i == j ? 0 : augmented.get(i, j);
        for (int c = j; c < 2 * k; c++) {
          augmented.add(i, c, -factor * augmented.get(j, c));
        }
      }
    }
  }
}
