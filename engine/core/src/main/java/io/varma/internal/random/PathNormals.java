package io.varma.internal.random;

import static io.varma.internal.kernel.Lanes.WIDTH;
import static io.varma.internal.random.RandomStream.SEGMENT;

import io.varma.internal.kernel.Lanes;

/**
 * The normals of {@link RandomStream} for one replicate. A long stream is vectorised along time,
 * with one segment a lane. Not thread-safe.
 */
public final class PathNormals {
  /** From this length, filling all lanes is quicker than drawing what is needed one by one. */
  private static final int LONG_STREAM = 4 * SEGMENT;

  private static final int PASS_ROWS = 64;

  /** Padding keeps the segments from sharing cache sets. */
  private static final int PITCH = SEGMENT + 8;

  private final RandomStream single;
  private final LaneStreams lanes;
  private final double[] pass;
  private final double[] zeros = new double[PASS_ROWS];
  private final double[] segments;
  private long replicate;
  private long position;

  /** Takes the number of normals that each replicate will read. */
  public PathNormals(long seed, Purpose purpose, long length) {
    single = new RandomStream(seed, purpose);
    lanes = new LaneStreams(seed, purpose);
    pass = new double[length < LONG_STREAM ? 0 : PASS_ROWS * WIDTH];
    segments = new double[length < LONG_STREAM ? 0 : PITCH * WIDTH];
  }

  public void start(long newReplicate) {
    single.start(newReplicate);
    replicate = newReplicate;
    position = 0;
  }

  /** Writes the next {@code count} normals from out[at]. */
  public void normals(double[] out, int at, int count) {
    if (segments.length == 0) {
      for (int i = 0; i < count; i++) {
        out[at + i] = single.nextNormal();
      }
      return;
    }
    for (int done = 0; done < count; ) {
      int index = (int) (position % (SEGMENT * WIDTH));
      if (index == 0) {
        refill();
      }
      int part = Math.min(count - done, SEGMENT - index % SEGMENT);
      System.arraycopy(segments, index / SEGMENT * PITCH + index % SEGMENT, out, at + done, part);
      done += part;
      position += part;
    }
  }

  private void refill() {
    lanes.startSegments(replicate, position / SEGMENT);
    for (int row = 0; row < SEGMENT; row += PASS_ROWS) {
      lanes.normals(pass, 0, PASS_ROWS);
      Lanes.transpose(pass, 0, zeros, 0, PASS_ROWS, WIDTH, segments, row, PITCH);
    }
  }
}
