package io.varma.internal.summary;

import java.io.IOException;
import java.util.Arrays;

/**
 * For each cell: the number of values, their mean, and their squared deviations from it, summed.
 */
public final class CellMoments {
  final long[] counts;
  final double[] means;
  final double[] squares;

  CellMoments(int cells) {
    counts = new long[cells];
    means = new double[cells];
    squares = new double[cells];
  }

  public long count(int cell) {
    return counts[cell];
  }

  /** Returns NaN for a cell without values. */
  public double mean(int cell) {
    return counts[cell] == 0 ? Double.NaN : means[cell];
  }

  /** Returns the variance with divisor count − 1, or NaN for a cell with fewer than two values. */
  public double variance(int cell) {
    return counts[cell] < 2 ? Double.NaN : squares[cell] / (double) (counts[cell] - 1);
  }

  void clear() {
    Arrays.fill(counts, 0);
  }

  /** Takes in the values that follow these. */
  void append(CellMoments later) {
    for (int cell = 0; cell < counts.length; cell++) {
      append(cell, later.counts[cell], later.means[cell], later.squares[cell]);
    }
  }

  /** The pairwise update of Chan, Golub and LeVeque. */
  void append(int cell, long count, double mean, double sumOfSquares) {
    long before = counts[cell];
    if (before == 0) {
      means[cell] = mean;
      squares[cell] = sumOfSquares;
    } else if (count > 0) {
      double gap = mean - means[cell];
      double step = gap * ((double) count / (double) (before + count));
      means[cell] += step;
      squares[cell] += sumOfSquares + gap * step * (double) before;
    }
    counts[cell] = before + count;
  }

  void writeTo(Encoder out) throws IOException {
    for (int cell = 0; cell < counts.length; cell++) {
      out.count(counts[cell]);
      if (counts[cell] > 0) {
        out.number(means[cell]);
        out.number(squares[cell]);
      }
    }
  }

  /** Replaces these moments by stored ones, of at most {@code most} values a cell. */
  void read(Decoder in, long most) throws IOException {
    for (int cell = 0; cell < counts.length; cell++) {
      counts[cell] = in.count(most);
      if (counts[cell] > 0) {
        means[cell] = in.number();
        squares[cell] = in.number();
        Decoder.check(!(squares[cell] < 0));
      }
    }
  }
}
