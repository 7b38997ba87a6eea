package io.varma.internal.linalg;

import org.jspecify.annotations.Nullable;

/**
 * The steady Kalman filter of x_{t+1} = F x_t + G e_t, z_t = H x_t + D e_t, with Cov(e_t) = I and a
 * stable F. It gives the innovations form x_{t+1} = F x_t + K v_t, z_t = H x_t + v_t, in which F −
 * KH is stable. It calls no LAPACK.
 *
 * <p>Newton's method starts from K = 0, and each step sums the state error of the last gain by
 * doubling. Unlike doubling on the Riccati equation itself, it corrects its own rounding, and it
 * needs no inverse of DD′. The caller scales the state and z_t to a size near 1.
 *
 * @param gain K
 * @param root a factor of Cov(v_t), with as many columns as that has rank
 */
public record Riccati(Mat gain, Mat root) {
  private static final int MAX_STEPS = 100;
  private static final double CONVERGED = 0x1p-50;

  /** An innovation with a smaller standard deviation than this has a variance of rounding. */
  private static final double SINGULAR = 1e-7;

  /** Measurement noise, under which no innovation is always zero. */
  private static final double DITHER = 0x1p-17;

  /** Returns the filter, or null if the spectrum of z_t loses rank on the unit circle. */
  public static @Nullable Riccati trySolve(Mat f, Mat g, Mat h, Mat d) {
    int m = h.rows;
    Mat none = Mat.zeros(f.rows, m);
    Riccati regular = iterate(f, g, h, d, none, m);
    if (regular == null || regular.root.cols == m) {
      return regular;
    }
    // The gain on an innovation that is always zero is free, but must keep the filter stable. A
    // little noise chooses it, and further steps without the noise leave that part alone.
    Mat noisy = PivotedLq.beside(d, Mat.identity(m).scale(DITHER));
    Riccati start = iterate(f, PivotedLq.beside(g, none), h, noisy, none, 0);
    return start == null ? null : iterate(f, g, h, d, start.gain, 0);
  }

  /** Takes Newton steps from a stable gain, but stops once fewer innovations than needed remain. */
  private static @Nullable Riccati iterate(Mat f, Mat g, Mat h, Mat d, Mat start, int needed) {
    Mat gain = start.copy();
    double leastGain = 1 / Math.max(1, h.maxAbs());
    double previous = Double.POSITIVE_INFINITY;
    for (int i = 0; i < MAX_STEPS; i++) {
      Mat closed = f.copy().subtractProduct(gain, h);
      Mat missed = g.copy().subtractProduct(gain, d);
      Gramian error = Gramian.tryOf(closed, missed);
      if (error == null) {
        return null;
      }
      Mat errors = PivotedLq.above(h, closed).times(error.factor());
      PivotedLq joint =
          PivotedLq.of(PivotedLq.beside(errors, PivotedLq.above(d, missed)), h.rows, SINGULAR);
      Mat root = joint.lower().block(0, 0, h.rows, joint.rank());
      Mat change = joint.regression();
      double size = Math.max(leastGain, gain.addScaled(1, change).maxAbs());
      double step = change.maxAbs() / size;
      // Rounding keeps moving the gain on a faint innovation, with little effect. Towards a root on
      // the circle, in contrast, each step is as long as the distance that is left.
      double effect = change.times(root).maxAbs() / (size * root.maxAbs());
      boolean stalled = step >= previous && effect <= 1e-6 && effect * error.horizon() <= 1e-2;
      if (step <= CONVERGED || stalled || root.cols < needed) {
        return new Riccati(gain, root);
      }
      previous = step;
    }
    return null;
  }
}
