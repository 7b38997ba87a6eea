package io.varma.internal.linalg;

import org.jspecify.annotations.Nullable;

/**
 * A factor W of Σ F^j G G′F′^j, by doubling. Working on the factor resolves directions down to
 * rounding in W, where the sum itself would stop at the square root of that.
 *
 * @param factor W, with no more columns than rows
 * @param horizon the number of terms summed, a power of two: about 37 / (1 − spectral radius)
 */
public record Gramian(Mat factor, double horizon) {
  /** Enough for a spectral radius of 1 − 10⁻¹². */
  private static final double LONGEST = 0x1p47;

  private static final double NEGLIGIBLE = 0x1p-53;
  private static final double DIVERGED = 0x1p200;

  /** Sums all the terms, or returns null if the powers of f do not die out. Scale the state. */
  public static @Nullable Gramian tryOf(Mat f, Mat g) {
    Mat factor = g.cols > g.rows ? PivotedLq.merge(g, Mat.zeros(g.rows, 0)) : g;
    Mat power = f;
    for (double horizon = 1; horizon <= LONGEST && power.maxAbs() < DIVERGED; horizon *= 2) {
      if (power.maxAbs() <= NEGLIGIBLE) {
        return new Gramian(factor, horizon);
      }
      factor = PivotedLq.merge(factor, power.times(factor));
      power = power.times(power);
    }
    return null;
  }
}
