package io.varma.montecarlo;

import io.varma.internal.summary.Quantiles;
import io.varma.internal.summary.Totals;
import java.util.Objects;

/** The Monte Carlo errors that need the shape of a cell's distribution. */
final class SamplingErrors {
  /** A quantile's error is read from the ranks this many binomial deviations to either side. */
  private static final double REACH = 2;

  /** Ranks are grouped in tenths of their distance from the nearer end. */
  private static final int GROUPS_A_DISTANCE = 10;

  private SamplingErrors() {}

  /** Returns the quantile, with √(p(1 − p)/n) over the density as its error. */
  static Estimated quantile(Totals totals, int cell, double probability) {
    double deviation =
        Math.sqrt(probability * (1 - probability) / (double) totals.moments().count(cell));
    double low = Math.max(0, probability - REACH * deviation);
    double high = Math.min(1, probability + REACH * deviation);
    double slope = (totals.quantile(cell, high) - totals.quantile(cell, low)) / (high - low);
    return new Estimated(totals.quantile(cell, probability), slope * deviation);
  }

  /**
   * Returns the variance s², with s² √((κ − (n − 3)/(n − 1))/n) as its error. The kurtosis κ is
   * summed over the order statistics: one by one in the tails, and in groups further in.
   */
  static Estimated variance(Totals totals, int cell) {
    Quantiles distribution = Objects.requireNonNull(totals.distribution());
    long count = totals.moments().count(cell);
    double mean = totals.moments().mean(cell);
    double variance = totals.moments().variance(cell);
    if (!(variance > 0)) {
      return new Estimated(variance, 0);
    }
    double second = 0;
    double fourth = 0;
    for (long rank = 0, group; rank < count; rank += group) {
      group = Math.max(1, Math.min(rank, count - rank) / GROUPS_A_DISTANCE);
      double z = (distribution.orderStatistic(cell, rank + group / 2) - mean) / Math.sqrt(variance);
      second += (double) group * z * z;
      fourth += (double) group * z * z * z * z;
    }
    double n = (double) count;
    double kurtosis = second > 0 ? n * fourth / (second * second) : 1;
    return new Estimated(
        variance, variance * Math.sqrt(Math.max(0, kurtosis - (n - 3) / (n - 1)) / n));
  }
}
