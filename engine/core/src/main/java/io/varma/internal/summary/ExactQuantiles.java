package io.varma.internal.summary;

import static io.varma.internal.kernel.Lanes.WIDTH;

import java.io.IOException;
import java.util.Arrays;

/** Keeps every value, for jobs small enough. */
public final class ExactQuantiles implements Quantiles {
  private final int capacity;
  private final double[] values;
  private final int[] counts;

  // An interpolated quantile asks for two neighbouring ranks, and one selection finds both.
  private int selectedCell = -1;
  private int selectedRank;

  /** Takes the most values that a cell will get. */
  public ExactQuantiles(int cells, int capacity) {
    this.capacity = capacity;
    values = new double[cells * capacity];
    counts = new int[cells];
  }

  public int count(int cell) {
    return counts[cell];
  }

  @Override
  public void row(long replicate, double[] row, int at) {
    for (int cell = 0; cell < counts.length; cell++) {
      if (!Double.isNaN(row[at + cell])) {
        values[cell * capacity + counts[cell]++] = row[at + cell] + 0.0;
      }
    }
  }

  @Override
  public void lanes(LaneChunk chunk) {
    for (int c = 0; c < chunk.cells; c++) {
      int cell = chunk.firstCell + c;
      double offset = chunk.offsets[chunk.offsetsAt + c] + 0.0;
      for (int lane = 0, to = cell * capacity + counts[cell]; lane < chunk.live; lane++) {
        values[to + lane] = chunk.values[chunk.at + c * WIDTH + lane] + offset;
      }
      counts[cell] += chunk.live;
    }
  }

  @Override
  public Quantiles emptyCopy() {
    return new ExactQuantiles(counts.length, capacity);
  }

  @Override
  public void absorb(Quantiles other) {
    ExactQuantiles that = (ExactQuantiles) other;
    for (int cell = 0; cell < counts.length; cell++) {
      int from = cell * capacity;
      System.arraycopy(that.values, from, values, from + counts[cell], that.counts[cell]);
      counts[cell] += that.counts[cell];
    }
  }

  @Override
  public double orderStatistic(int cell, long rank) {
    int from = cell * capacity;
    int at = from + (int) rank;
    if (cell != selectedCell || (rank != selectedRank && rank != selectedRank + 1)) {
      int end = from + counts[cell];
      TailSelection.select(values, from, end, at);
      selectedCell = cell;
      selectedRank = (int) rank;
    }
    return values[at];
  }

  @Override
  public double error(int cell, long rank) {
    return 0;
  }

  @Override
  public void writeTo(Encoder out) throws IOException {
    selectedCell = -1;
    for (int cell = 0; cell < counts.length; cell++) {
      int from = cell * capacity;
      Arrays.sort(values, from, from + counts[cell]);
      for (int i = 0; i < counts[cell]; i++) {
        out.number(values[from + i]);
      }
    }
  }

  @Override
  public void absorb(Decoder in, long[] stored) throws IOException {
    for (int cell = 0; cell < counts.length; cell++) {
      Decoder.check(stored[cell] <= capacity - counts[cell]);
      for (long i = 0; i < stored[cell]; i++) {
        values[cell * capacity + counts[cell]++] = in.number();
      }
    }
  }
}
