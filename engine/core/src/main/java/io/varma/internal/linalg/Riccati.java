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

  /**
   * Measurement noise that settles the gain on innovations that are always zero. Its variance is
   * far below rounding, so it moves nothing else.
   */
  private static final double DITHER = 0x1p-30;

  /** Returns the filter, or null if the spectrum of z_t loses rank on the unit circle. */
  public static @Nullable Riccati trySolve(Mat f, Mat g, Mat h, Mat d) {
    return iterate(f, g, h, d, false);
  }

  private static @Nullable Riccati iterate(Mat f, Mat g, Mat h, Mat d, boolean dithered) {
    int m = h.rows;
    Mat fromState = PivotedLq.above(h, f);
    Mat fromShocks = PivotedLq.above(d, g);
    Mat gain = Mat.zeros(f.rows, m);
    double previous = Double.POSITIVE_INFINITY;
    for (int i = 0; i < MAX_STEPS; i++) {
      Gramian error =
          Gramian.tryOf(f.copy().subtractProduct(gain, h), g.copy().subtractProduct(gain, d));
      if (error == null) {
        return null;
      }
      PivotedLq joint =
          PivotedLq.of(PivotedLq.beside(fromState.times(error.factor()), fromShocks), m, 0);
      int rank = rank(joint);
      if (rank < m && !dithered) {
        Mat noisy = PivotedLq.beside(d, Mat.identity(m).scale(DITHER));
        return iterate(f, PivotedLq.beside(g, Mat.zeros(g.rows, m)), h, noisy, true);
      }
      Mat next = joint.regression();
      double step = next.minus(gain).maxAbs() / Math.max(1, next.maxAbs());
      gain = next;
      // Towards a root on the circle, each step is as long as the distance that is left.
      boolean stalled = step >= previous && step <= 1e-5 && step * error.horizon() <= 1e-2;
      if (step <= CONVERGED || stalled) {
        boolean heldOffByDither = dithered && error.horizon() * DITHER > 1;
        return heldOffByDither ? null : new Riccati(gain, joint.lower().block(0, 0, m, rank));
      }
      previous = step;
    }
    return null;
  }

  private static int rank(PivotedLq joint) {
    int rank = 0;
    while (rank < joint.rank() && joint.pivot(rank) > SINGULAR) {
      rank++;
    }
    return rank;
  }
}
