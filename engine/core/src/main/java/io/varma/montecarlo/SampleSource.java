package io.varma.montecarlo;

import static io.varma.internal.kernel.Lanes.WIDTH;

import io.varma.internal.check.Limits;
import io.varma.internal.paths.PathGenerator;
import io.varma.internal.paths.PathLaw;
import io.varma.internal.run.Plan;
import io.varma.internal.summary.LaneChunk;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The samples of up to WIDTH replicates at a time. They are drawn in lanes, and kept if they are
 * short and will be asked for; otherwise {@link #sample} draws one again. A workspace.
 */
final class SampleSource {
  /** Lanes of longer samples would not fit a small heap. */
  private static final int LONGEST_KEPT = 1 << 15;

  private static final int FEWEST_LANES = 6;
  private static final int LARGEST_BLOCK = 256;

  /** The samples, ordered [lane][row][series], or empty. */
  private final double[] kept;

  private final PathGenerator generator;
  private final @Nullable Consumer<LaneChunk> observer;
  private final Consumer<LaneChunk> taker = this::take;
  private final double[] plain;
  private long first;

  /**
   * Allocates for samples of a law.
   *
   * @param keep whether every sample will be asked for
   * @param observer sees each chunk of the samples as it is drawn
   */
  SampleSource(PathLaw law, long replicates, boolean keep, @Nullable Consumer<LaneChunk> observer) {
    PathGenerator.expect(law, replicates);
    generator = new PathGenerator(law);
    this.observer = observer;
    kept = new double[keep && law.cells() <= LONGEST_KEPT ? WIDTH * law.cells() : 0];
    plain = new double[Limits.arrayLength("A sample", law.cells())];
  }

  static double doubles(PathLaw law) {
    return law.workerDoubles(WIDTH)
        + law.cells() * (law.cells() <= LONGEST_KEPT ? WIDTH + 1.0 : 1.0);
  }

  /**
   * A row of lanes costs what five single fits do, which long samples repay only in blocks that
   * fill it.
   */
  static boolean repaysLanes(PathLaw law, long replicates) {
    return law.cells() <= LONGEST_KEPT || blockSize(replicates) >= FEWEST_LANES;
  }

  /** Small jobs get blocks below a row of lanes, since one replicate may take seconds. */
  static int blockSize(long replicates) {
    return replicates < WIDTH * WIDTH
        ? (int) Math.max(1, replicates / WIDTH)
        : Plan.blockSize(replicates, WIDTH, LARGEST_BLOCK);
  }

  /** Moves to {@code live} replicates from {@code firstReplicate}. */
  void advance(long firstReplicate, int live) {
    first = firstReplicate;
    if (kept.length > 0 || observer != null) {
      generator.walk(first, live, taker);
    }
  }

  /** Returns one of them, ordered [row][series], in an array that the next call overwrites. */
  double[] sample(int lane) {
    if (kept.length > 0) {
      System.arraycopy(kept, lane * plain.length, plain, 0, plain.length);
    } else {
      generator.writeRows(first + lane, 1, plain, 0);
    }
    return plain;
  }

  private void take(LaneChunk chunk) {
    if (kept.length > 0) {
      chunk.copyToRows(kept, 0, plain.length);
    }
    if (observer != null) {
      observer.accept(chunk);
    }
  }
}
