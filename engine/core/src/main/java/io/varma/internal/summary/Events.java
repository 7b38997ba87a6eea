package io.varma.internal.summary;

import java.io.IOException;
import java.util.Arrays;

/**
 * Counts kinds of event, such as failed fits, and keeps the lowest replicates of each for replay.
 */
public final class Events {
  private static final int KEPT = 10;

  private final long[] counts;

  /** Sorted, and padded with Long.MAX_VALUE. */
  private final long[] lowest;

  public Events(int kinds) {
    counts = new long[kinds];
    lowest = new long[kinds * KEPT];
    Arrays.fill(lowest, Long.MAX_VALUE);
  }

  public void add(int kind, long replicate) {
    counts[kind]++;
    keep(kind, replicate);
  }

  public void absorb(Events other) {
    for (int kind = 0; kind < counts.length; kind++) {
      counts[kind] += other.counts[kind];
    }
    for (int i = 0; i < lowest.length; i++) {
      keep(i / KEPT, other.lowest[i]);
    }
  }

  public long count(int kind) {
    return counts[kind];
  }

  /** Returns up to ten replicates with this event, the lowest, in order. */
  public long[] firstReplicates(int kind) {
    return Arrays.copyOfRange(
        lowest, kind * KEPT, kind * KEPT + (int) Math.min(counts[kind], KEPT));
  }

  private void keep(int kind, long replicate) {
    int at = (kind + 1) * KEPT - 1;
    if (replicate < lowest[at]) {
      for (; at > kind * KEPT && lowest[at - 1] > replicate; at--) {
        lowest[at] = lowest[at - 1];
      }
      lowest[at] = replicate;
    }
  }

  public void writeTo(Encoder out) throws IOException {
    for (int kind = 0; kind < counts.length; kind++) {
      out.count(counts[kind]);
      for (long replicate : firstReplicates(kind)) {
        out.count(replicate);
      }
    }
  }

  /** Takes in stored events of a job of so many replicates. */
  public void absorb(Decoder in, long replicates) throws IOException {
    for (int kind = 0; kind < counts.length; kind++) {
      long count = in.count(Long.MAX_VALUE - counts[kind]);
      counts[kind] += count;
      for (int i = 0; i < Math.min(count, KEPT); i++) {
        keep(kind, in.count(replicates - 1));
      }
    }
  }
}
