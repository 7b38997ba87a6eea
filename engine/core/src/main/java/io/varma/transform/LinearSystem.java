package io.varma.transform;

import io.varma.internal.bridge.Dense;
import io.varma.internal.linalg.Lyapunov;
import io.varma.internal.linalg.Mat;
import io.varma.internal.linalg.PivotedLq;
import io.varma.model.LagPolynomial;
import io.varma.model.VarmaModel;

/** The filter x_{t+1} = F x_t + G e_t, z_t = H x_t + D e_t. Its weights are D, HG, HFG, … */
record LinearSystem(Mat f, Mat g, Mat h, Mat d) {
  /** Returns the filter A(L)⁻¹N(L), for lags A_1 … A_p and N_0 … N_q. */
  static LinearSystem of(Mat[] ar, Mat[] numerator) {
    Mat d = numerator[0];
    int k = d.rows;
    int blocks = Math.max(1, Math.max(ar.length, numerator.length - 1));
    Mat f = Mat.zeros(blocks * k, blocks * k);
    Mat g = Mat.zeros(blocks * k, d.cols);
    for (int i = 0; i < blocks; i++) {
      Mat rows = g.block(i * k, 0, k, d.cols);
      if (i + 1 < numerator.length) {
        rows.copyFrom(numerator[i + 1]);
      }
      if (i < ar.length) {
        f.block(i * k, 0, k, k).copyFrom(ar[i]);
        rows.addProduct(ar[i], d);
      }
    }
    for (int i = k; i < f.rows; i++) {
      f.set(i - k, i, 1);
    }
    Mat h = Mat.zeros(k, f.rows);
    h.block(0, 0, k, k).copyFrom(Mat.identity(k));
    return new LinearSystem(f, g, h, d);
  }

  /** Returns Ψ(L), with the series and their innovations measured in {@code units}. */
  static LinearSystem of(VarmaModel model, double[] units) {
    return of(
        Units.remove(Dense.each(model.ar()), units, units),
        Units.remove(Dense.each(LagPolynomial.ma(model).coefficients()), units, units));
  }

  /** Returns a factor of Σ F^j GG′F′^j, over the first power of two of terms that is enough. */
  static Mat reached(Mat f, Mat g, long terms) {
    Mat factor = g;
    Mat power = f;
    for (long summed = 1; summed < terms; summed *= 2) {
      factor = PivotedLq.merge(factor, power.times(factor));
      power = power.times(power);
    }
    return factor;
  }

  int outputs() {
    return h.rows;
  }

  /** Returns the filter whose output is map · z_t. */
  LinearSystem thenTimes(Mat map) {
    return new LinearSystem(f, g, map.times(h), map.times(d));
  }

  /** Returns the filter that is fed map · e_t. */
  LinearSystem fedWith(Mat map) {
    return new LinearSystem(f, g.times(map), h, d.times(map));
  }

  /**
   * Returns the filter of every m-th output, or of the sums of m outputs. Its inputs are white
   * again if e_t is. A running total joins the state, and squaring takes m steps in log m products.
   */
  LinearSystem every(int m, boolean summed) {
    if (m == 1) {
      return this;
    }
    int n = f.rows;
    int k = outputs();
    Mat carry = Mat.zeros(n + k, k);
    carry.block(n, 0, k, k).addScaled(summed ? 1 : 0, Mat.identity(k));
    Mat step = PivotedLq.beside(PivotedLq.above(f, h), carry);
    Mat shock = PivotedLq.above(g, d);
    Mat steps = step;
    Mat shocks = shock;
    for (int bit = Integer.highestOneBit(m) >> 1; bit > 0; bit >>= 1) {
      shocks = PivotedLq.merge(steps.times(shocks), shocks);
      steps = steps.times(steps);
      if ((m & bit) != 0) {
        shocks = PivotedLq.merge(step.times(shocks), shock);
        steps = step.times(steps);
      }
    }
    return new LinearSystem(
        steps.block(0, 0, n, n),
        shocks.block(0, 0, n, shocks.cols),
        steps.block(n, 0, k, n),
        shocks.block(n, 0, k, shocks.cols));
  }

  /** Returns the weights of lags 0 … {@code lags}. */
  Mat[] weights(int lags) {
    return sequence(d, g, lags);
  }

  /** Returns the largest gap between the weights up to a lag, relative to the other's size or 1. */
  double distanceTo(LinearSystem other, int lags) {
    Mat[] mine = weights(lags);
    Mat[] theirs = other.weights(lags);
    double size = 1;
    double gap = 0;
    for (int j = 0; j <= lags; j++) {
      size = Math.max(size, theirs[j].maxAbs());
      gap = Math.max(gap, mine[j].minus(theirs[j]).maxAbs() / size);
    }
    return gap;
  }

  /** Returns Γ(0) … Γ(lags) of the output, for white inputs of covariance I. */
  Mat[] autocovariances(int lags) {
    Mat state = Lyapunov.solve(f, g.times(g.transposed()).symmetrize());
    if (state == null) {
      throw DerivedModel.illConditioned();
    }
    Mat cross = f.times(state).times(h.transposed()).addProduct(g, d.transposed());
    return sequence(h.sandwich(state).addProduct(d, d.transposed()), cross, lags);
  }

  private Mat[] sequence(Mat first, Mat start, int lags) {
    Mat[] result = new Mat[lags + 1];
    result[0] = first;
    Mat reach = h;
    for (int j = 1; j <= lags; j++) {
      result[j] = reach.times(start);
      reach = reach.times(f);
    }
    return result;
  }
}
