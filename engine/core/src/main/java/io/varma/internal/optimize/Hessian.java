package io.varma.internal.optimize;

import io.varma.internal.linalg.Mat;

/** The Hessian of an {@link Objective}, by differences of its gradient. A workspace. */
public final class Hessian {
  /** The step, in conditional standard errors; it balances curvature against rounding. */
  private static final double STEP = 1e-6;

  /** The result of {@link #compute}, exactly symmetric. */
  public final Mat matrix;

  private final Objective objective;
  private final double[] moved;
  private final double[] base;
  private final double[] gradient;

  /** Allocates for a function of n parameters. */
  public Hessian(Objective objective, int n) {
    this.objective = objective;
    matrix = Mat.zeros(n, n);
    moved = new double[n];
    base = new double[n];
    gradient = new double[n];
  }

  /**
   * Computes the Hessian at x; returns false if the domain ends too near on both sides.
   *
   * @param rough a matrix whose diagonal is of the Hessian's size, to scale the steps
   */
  public boolean compute(double[] x, Mat rough) {
    System.arraycopy(x, 0, moved, 0, moved.length);
    if (!gradientAtMoved(base)) {
      return false;
    }
    for (int i = 0; i < moved.length; i++) {
      double step = Math.max(STEP / Math.sqrt(rough.get(i, i)), 0x1p10 * Math.ulp(x[i]));
      moved[i] = x[i] + step;
      if (!gradientAtMoved(gradient)) {
        moved[i] = x[i] - step;
        if (!gradientAtMoved(gradient)) {
          return false;
        }
      }
      for (int j = 0; j < moved.length; j++) {
        matrix.set(i, j, (gradient[j] - base[j]) / (moved[i] - x[i]));
      }
      moved[i] = x[i];
    }
    matrix.symmetrize();
    return true;
  }

  private boolean gradientAtMoved(double[] target) {
    boolean inside = Double.isFinite(objective.value(moved));
    if (inside) {
      objective.gradient(moved, target);
    }
    return inside;
  }
}
