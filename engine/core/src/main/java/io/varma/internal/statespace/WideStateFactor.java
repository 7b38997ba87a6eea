package io.varma.internal.statespace;

import io.varma.internal.check.Limits;
import io.varma.internal.linalg.Mat;
import io.varma.internal.linalg.Wide;
import org.jspecify.annotations.Nullable;

/**
 * A factor of the stationary state covariance P, computed in double-double precision. With AR roots
 * clustered near the unit circle, what the first rows leave uncertain is below the rounding of P
 * itself, but not below the rounding of its factor.
 */
final class WideStateFactor {
  /** 2^50 terms exhaust any root that counts as stable. */
  private static final int MAX_DOUBLINGS = 52;

  private static final int MAX_REFINEMENTS = 6;

  /** Below this share of a variance, double-double rounding takes over. */
  private static final double NEGLIGIBLE = 0x1p-96;

  private WideStateFactor() {}

  /** Returns L with LL′ = P, for a stable model whose P is finite. */
  static Mat of(StateSpace form) {
    int n = form.order();
    Limits.doubles("The refined state covariance", 20.0 * n * n);
    Wide rest = covariance(form);
    double[] whole = rest.high().diagonal();
    Mat factor = Mat.zeros(n, n);
    int rank = 0;
    for (int pivot = nextPivot(rest, whole); pivot >= 0; pivot = nextPivot(rest, whole)) {
      Wide column = rest.block(0, pivot, n, 1).copy();
      double variance = column.high().get(pivot, 0);
      Mat slopes = column.high().copy().scale(-1 / variance);
      factor.block(0, rank++, n, 1).addScaled(-Math.sqrt(variance), slopes);
      // As a congruence, the elimination feels the rounding of the slopes only in second order.
      Wide left = column.copy().addProduct(Wide.of(slopes), column.block(pivot, 0, 1, 1));
      rest.addProduct(Wide.of(slopes), column.transposed());
      rest.addProduct(left, Wide.of(slopes.transposed()));
      whole[pivot] = 0;
    }
    return factor.block(0, 0, n, rank);
  }

  /** Refines until the residual, which acts as an error in the shocks' covariance, is rounding. */
  private static Wide covariance(StateSpace form) {
    Wide forcing = Wide.of(form.gain()).sandwich(Wide.of(form.sigma()));
    Wide transition = Wide.of(form.transition());
    Wide sum = doubling(transition, forcing, null);
    for (int round = 0; round < MAX_REFINEMENTS; round++) {
      Wide residual = transition.sandwich(sum).add(1, forcing).add(-1, sum);
      if (isNegligible(residual, sum)) {
        break;
      }
      sum.add(1, doubling(transition, residual, sum));
    }
    return sum;
  }

  /**
   * Returns Σ F^j Q F′^j, to within rounding of {@code reference}, or of itself if that is null.
   */
  private static Wide doubling(Wide transition, Wide forcing, @Nullable Wide reference) {
    Wide sum = symmetric(forcing);
    Wide power = transition;
    for (int step = 0; step < MAX_DOUBLINGS; step++) {
      Wide more = symmetric(power.sandwich(sum));
      sum.add(1, more);
      if (isNegligible(more, reference == null ? sum : reference)) {
        break;
      }
      power = power.times(power);
    }
    return sum;
  }

  /** Refinement does not see an antisymmetric error, so none may be let in. */
  private static Wide symmetric(Wide matrix) {
    Wide twice = matrix.transposed().add(1, matrix);
    return new Wide(twice.high().scale(0.5), twice.low().scale(0.5));
  }

  private static boolean isNegligible(Wide term, Wide covariance) {
    double[] variances = covariance.high().diagonal();
    for (int i = 0; i < variances.length; i++) {
      for (int j = 0; j <= i; j++) {
        double scale = Math.sqrt(variances[i]) * Math.sqrt(variances[j]);
        if (Math.abs(term.high().get(i, j)) > NEGLIGIBLE * scale) {
          return false;
        }
      }
    }
    return true;
  }

  /** Returns the variable with the largest unexplained share of its variance, or -1. */
  private static int nextPivot(Wide rest, double[] whole) {
    int pivot = -1;
    double best = NEGLIGIBLE;
    for (int i = 0; i < whole.length; i++) {
      if (whole[i] > 0 && rest.high().get(i, i) / whole[i] > best) {
        best = rest.high().get(i, i) / whole[i];
        pivot = i;
      }
    }
    return pivot;
  }
}
