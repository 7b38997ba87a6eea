package io.varma.internal.linalg;

import org.jspecify.annotations.Nullable;

/**
 * Solves P = APA′ + Q, for a stable A and a semidefinite Q, by doubling in double-double precision.
 * Large powers of A cost even this precision its digits, so the solution is refined until its
 * residual, which acts as an error in Q, is rounding.
 */
public final class WideLyapunov {
  /** Below this share of a variance, double-double rounding takes over. */
  public static final double NEGLIGIBLE = 0x1p-96;

  private static final int MAX_REFINEMENTS = 6;

  private final Wide a;
  private final Wide q;
  private final Lyapunov.Squaring squaring;

  /** Keeps its arguments, and changes none. */
  public WideLyapunov(Wide a, Wide q, Lyapunov.Squaring squaring) {
    this.a = a;
    this.q = q;
    this.squaring = squaring;
  }

  /** Returns a new P, or null if the sum diverges or overflows. */
  public @Nullable Wide solve() {
    Wide p = doubling(q);
    for (int round = 0; p != null && round < MAX_REFINEMENTS; round++) {
      Wide residual = residual(p);
      if (share(residual, p) <= NEGLIGIBLE) {
        break;
      }
      Wide correction = doubling(residual);
      p = correction == null ? null : p.add(1, correction);
    }
    return p;
  }

  /** Estimates the error of a solution, in correlations, by the next correction. */
  double error(Wide p) {
    Wide correction = doubling(residual(p));
    return correction == null ? Double.POSITIVE_INFINITY : share(correction, p);
  }

  Wide residual(Wide p) {
    return a.sandwich(p).add(1, q).add(-1, p);
  }

  /** Returns Σ A^j S A′^j, or null. */
  private @Nullable Wide doubling(Wide source) {
    // Refinement does not see an antisymmetric error, so none may be let in.
    Wide sum = source.symmetrized();
    Wide power = a;
    for (int step = 0; step < Lyapunov.MAX_STEPS; step++) {
      Wide more = power.sandwich(sum).symmetrized();
      if (!Double.isFinite(sum.add(1, more).high().maxAbs())) {
        return null;
      }
      if (share(more, sum) <= NEGLIGIBLE) {
        return sum;
      }
      power = squaring.square(power.transposed()).transposed();
    }
    return null;
  }

  private static double share(Wide term, Wide p) {
    double[] deviations = Lyapunov.deviations(p.high(), new double[p.high().rows]);
    return Lyapunov.relativeSize(term.high(), deviations);
  }
}
