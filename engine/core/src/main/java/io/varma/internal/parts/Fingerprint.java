package io.varma.internal.parts;

import io.varma.internal.run.Plan;
import io.varma.internal.run.Sink;
import io.varma.internal.summary.LaneChunk;
import io.varma.internal.summary.RowBuffer;
import io.varma.run.Execution;
import java.util.HexFormat;

/**
 * The SHA-256 that tells one job from another: of its sizes and the content of its fields. What a
 * caller's function does is in no field, so a job that holds one adds its first replicates.
 */
public final class Fingerprint {
  static final int BYTES = 32;

  private static final int PROBED_REPLICATES = 16;
  private static final int PROBED_VALUES = 1 << 16;

  /** A caller's {@code Math.exp} may differ in its last bits between machines. */
  private static final int IGNORED_BITS = 28;

  private Fingerprint() {}

  /** Returns the fingerprint in hexadecimal. */
  public static String of(Plan<?> plan, Execution execution) {
    ObjectDigest fields = new ObjectDigest();
    Hash hash = new Hash().add(fields.of(plan));
    hash.add(plan.replicates()).add(plan.valuesPerReplicate()).add(plan.blockSize());
    hash.add(plan.wantsQuantiles() ? 1 : 0).add(plan.eventKinds());
    if (fields.sawFunction()) {
      plan.prepare(execution);
      for (double value : firstValues(plan)) {
        hash.add((Double.doubleToLongBits(value) + (1L << IGNORED_BITS - 1)) >> IGNORED_BITS);
      }
    }
    return HexFormat.of().formatHex(hash.finish());
  }

  private static double[] firstValues(Plan<?> plan) {
    int cells = plan.valuesPerReplicate();
    int wanted = Math.max(1, Math.min(PROBED_REPLICATES, PROBED_VALUES / Math.max(1, cells)));
    int count = (int) Math.min(wanted, plan.replicates());
    RowBuffer rows = new RowBuffer(new double[count * cells], cells, 0);
    rows.reset(0);
    Sink sink =
        new Sink() {
          @Override
          public void row(long replicate, double[] values, int at) {
            rows.row(replicate, values, at);
          }

          @Override
          public void lanes(LaneChunk chunk) {
            rows.lanes(chunk);
          }

          @Override
          public void event(int kind, long replicate) {}
        };
    Plan.Worker worker = plan.newWorker();
    for (int first = 0; first < count; first += plan.blockSize()) {
      worker.run(first, Math.min(plan.blockSize(), count - first), sink);
    }
    return rows.rows();
  }
}
