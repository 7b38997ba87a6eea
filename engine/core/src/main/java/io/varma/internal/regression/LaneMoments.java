package io.varma.internal.regression;

import io.varma.internal.kernel.Batch;

/**
 * The cross products of [1, y_{t−1}, …, y_{t−p}, y_t] for one sample in each lane. Only the p + 1
 * blocks that involve y_t are summed over the sample: moving both lags of a block back by one adds
 * a term at the start and drops one at the end. With a constant, the first row is subtracted from
 * all rows, so that a large mean costs no digits.
 */
final class LaneMoments {
  /** A stretch of this many values, with its shifted copy, stays in the first-level cache. */
  private static final int CACHED_VALUES = 2_560;

  private static final int SHORTEST_STRETCH = 16;

  private final Batch batch;
  private final int k;
  private final int p;
  private final int constant;
  private final int order;
  private final double[] shift;
  private final double[] sums;
  private double[] shifted = new double[0];

  LaneMoments(Batch batch, int k, int p, boolean withConstant) {
    this.batch = batch;
    this.k = k;
    this.p = p;
    constant = withConstant ? 1 : 0;
    order = constant + (p + 1) * k;
    shift = batch.cells(k);
    sums = batch.cells(k);
  }

  /** Returns the K cells that were subtracted from each row. */
  double[] shift() {
    return shift;
  }

  /** Sets the lower triangle of {@code gram}, order × order, from y, rows × K. */
  void compute(double[] y, int rows, double[] gram) {
    if (constant == 1 && shifted.length < (long) rows * k * batch.lanes) {
      shifted = batch.cells((long) rows * k);
    }
    double[] z = constant == 1 ? shifted : y;
    sumOverRows(y, z, rows, gram);
    if (constant == 1) {
      sumEachLag(z, rows, gram);
    }
    for (int b = 1; b <= p; b++) {
      for (int a = b; a <= p; a++) {
        copyEarlierBlock(gram, a, b);
        batch.into(gram, block(a, b), order, 1);
        batch.left(z, (p - a) * k, 1, 0).right(z, (p - b) * k, 0, 1).add(k, k, 1);
        batch.left(z, (rows - a) * k, 1, 0).right(z, (rows - b) * k, 0, 1).subtract(k, k, 1);
      }
    }
  }

  /** Shifts the rows, and sums the blocks that involve y_t, a stretch of rows at a time. */
  private void sumOverRows(double[] y, double[] z, int rows, double[] gram) {
    int stretch = Math.max(SHORTEST_STRETCH, CACHED_VALUES / (k * batch.lanes));
    batch.fill(gram, position(0) * order, k * order, 0);
    batch.fill(sums, 0, k, 0);
    batch.copy(y, 0, shift, 0, constant * k);
    for (int done = 0, t = p; t < rows; t = done) {
      int end = Math.min(rows, t + stretch);
      if (constant == 1) {
        batch.shiftAndSum(done, end - done, k, y, shift, z, sums);
      }
      done = end;
      for (int lag = 0; lag <= p; lag++) {
        batch.left(z, t * k, 1, k).right(z, (t - lag) * k, k, 1);
        batch.into(gram, block(0, lag), order, 1).add(k, k, end - t);
      }
    }
  }

  /** Sets block (a, b) to block (a − 1, b − 1), which for b = 1 is stored as its transpose. */
  private void copyEarlierBlock(double[] gram, int a, int b) {
    for (int i = 0; i < k; i++) {
      int target = block(a, b) + i * order;
      if (b > 1) {
        batch.copy(gram, block(a - 1, b - 1) + i * order, gram, target, k);
      } else {
        batch.left(gram, block(0, a - 1) + i, order, 0).rightOnes();
        batch.into(gram, target, 1, 0).set(k, 1, 1);
      }
    }
  }

  private void sumEachLag(double[] z, int rows, double[] gram) {
    batch.fill(gram, 0, 1, rows - p);
    for (int lag = 0; lag <= p; lag++) {
      batch.rightOnes().into(gram, position(lag) * order, order, 0);
      batch.left(sums, 0, 1, 0).set(k, 1, 1);
      batch.left(z, 0, 1, k).subtract(k, 1, p - lag);
      batch.left(z, (rows - lag) * k, 1, k).subtract(k, 1, lag);
    }
  }

  private int block(int rowLag, int colLag) {
    return position(rowLag) * order + position(colLag);
  }

  private int position(int lag) {
    return constant + (lag == 0 ? p : lag - 1) * k;
  }
}
