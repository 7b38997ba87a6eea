package io.varma.montecarlo;

import io.varma.model.MatrixSequence;

/**
 * Pointwise quantiles over the rotations that meet {@link SignRestrictions}, as
 * [step][series][shock]. They show what the signs leave open, not sampling error, and no one
 * rotation need give the medians. Immutable.
 */
public final class AcceptedSet {
  private final long draws;
  private final long accepted;
  private final double level;
  private final MatrixSequence lower;
  private final MatrixSequence median;
  private final MatrixSequence upper;

  AcceptedSet(
      long draws,
      long accepted,
      double level,
      MatrixSequence lower,
      MatrixSequence median,
      MatrixSequence upper) {
    this.draws = draws;
    this.accepted = accepted;
    this.level = level;
    this.lower = lower;
    this.median = median;
    this.upper = upper;
  }

  /** Returns the number of rotations tried. */
  public long draws() {
    return draws;
  }

  /** Returns the number of rotations accepted. */
  public long accepted() {
    return accepted;
  }

  /** Returns the accepted share of the draws, which counts those whose columns were negated. */
  public double acceptanceRate() {
    return (double) accepted / draws;
  }

  /** Returns the share of the accepted set between {@link #lower} and {@link #upper}. */
  public double level() {
    return level;
  }

  /** Returns the quantiles at (1 − level) / 2. */
  public MatrixSequence lower() {
    return lower;
  }

  /** Returns the medians. */
  public MatrixSequence median() {
    return median;
  }

  /** Returns the quantiles at (1 + level) / 2. */
  public MatrixSequence upper() {
    return upper;
  }
}
