package io.varma.internal.summary;

import java.io.IOException;

/** The distribution of each cell, kept in a form that merges exactly. Not thread-safe. */
public interface Quantiles extends ValueSink {
  /** Returns an empty instance that this one can absorb. */
  Quantiles emptyCopy();

  /** Takes in the values of an instance made by {@link #emptyCopy}. */
  void absorb(Quantiles other);

  /** Returns the value of a given rank, from 0, within {@link #error}. */
  double orderStatistic(int cell, long rank);

  /** Returns how far {@link #orderStatistic} can be from the true value. */
  double error(int cell, long rank);

  /** Stores the values, in a form that does not depend on the order in which they came. */
  void writeTo(Encoder out) throws IOException;

  /** Takes in stored values, of which each cell has as many as {@code counts} says. */
  void absorb(Decoder in, long[] counts) throws IOException;
}
