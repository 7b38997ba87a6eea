package io.varma.internal.summary;

import org.jspecify.annotations.Nullable;

/**
 * What a finished job found. A figure that lacks the values to define it is NaN. Not thread-safe.
 */
public record Totals(CellMoments moments, Events events, @Nullable Quantiles distribution) {
  /**
   * Returns the quantile that NumPy and R give by default: rank (n − 1)·probability, interpolated.
   */
  public double quantile(int cell, double probability) {
    if (distribution == null || moments.count(cell) == 0) {
      return Double.NaN;
    }
    double rank = rank(cell, probability);
    double low = distribution.orderStatistic(cell, (long) rank);
    double high = distribution.orderStatistic(cell, (long) Math.ceil(rank));
    return low + (high - low) * (rank - Math.floor(rank));
  }

  /** Returns a bound on the distance of {@link #quantile} from the exact sample quantile. */
  public double quantileError(int cell, double probability) {
    if (distribution == null || moments.count(cell) == 0) {
      return Double.NaN;
    }
    double rank = rank(cell, probability);
    return Math.max(
        distribution.error(cell, (long) rank), distribution.error(cell, (long) Math.ceil(rank)));
  }

  private double rank(int cell, double probability) {
    return (double) (moments.count(cell) - 1) * probability;
  }
}
