package io.varma.montecarlo;

import static io.varma.internal.kernel.Lanes.WIDTH;

import io.varma.internal.run.Sink;
import io.varma.internal.statespace.ResponseArrays;
import io.varma.internal.summary.LaneChunk;
import io.varma.structural.Identification;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Takes Cholesky responses from lanes of estimates to the summaries without leaving the lanes. */
final class LaneResponseRows {
  private static final int MOST_CELLS = 1 << 15;

  private final ResponseQuantity quantity;
  private final int k;
  private final LaneChunk chunk = new LaneChunk();
  private final double[] sums = new double[WIDTH];

  private LaneResponseRows(ResponseQuantity quantity, int k) {
    this.quantity = quantity;
    this.k = k;
    chunk.cells = quantity.length(k);
    chunk.values = new double[chunk.cells * WIDTH];
    chunk.offsets = new double[chunk.cells];
  }

  /** Returns a workspace, or null for a quantity that is evaluated replicate by replicate. */
  static @Nullable LaneResponseRows tryOf(Quantity<?> quantity, int k) {
    return quantity instanceof ResponseQuantity responses
            && responses.identification.equals(Identification.cholesky())
            && responses.length(k) <= MOST_CELLS
        ? new LaneResponseRows(responses, k)
        : null;
  }

  /** Gives the live lanes to the sink, or gives nothing and returns false if a lane overflows. */
  boolean send(LaneRefits fits, long first, int live, Sink sink) {
    double[] values = chunk.values;
    fits.choleskyResponses(quantity.lastStep, values);
    if (quantity.form == ResponseQuantity.Form.SHARES) {
      toShares(values);
    } else if (quantity.form == ResponseQuantity.Form.CUMULATIVE) {
      ResponseArrays.cumulate(values, k * k * WIDTH);
    }
    // An overflow feeds every later step, so the last one shows it.
    for (int at = values.length - k * k * WIDTH; at < values.length; at++) {
      if (!Double.isFinite(values[at])) {
        return false;
      }
    }
    chunk.firstReplicate = first;
    chunk.live = live;
    sink.lanes(chunk);
    for (int lane = 0; lane < live; lane++) {
      if (!fits.isStable(lane)) {
        sink.event(Replicates.UNSTABLE, first + lane);
      }
    }
    return true;
  }

  private void toShares(double[] values) {
    for (int at = 0; at < values.length; at++) {
      values[at] *= values[at];
    }
    ResponseArrays.cumulate(values, k * k * WIDTH);
    for (int row = 0; row < values.length; row += k * WIDTH) {
      Arrays.fill(sums, 0);
      for (int cell = row; cell < row + k * WIDTH; cell += WIDTH) {
        for (int lane = 0; lane < WIDTH; lane++) {
          sums[lane] += values[cell + lane];
        }
      }
      for (int cell = row; cell < row + k * WIDTH; cell += WIDTH) {
        for (int lane = 0; lane < WIDTH; lane++) {
          values[cell + lane] /= sums[lane];
        }
      }
    }
  }
}
