package io.varma.montecarlo;

import static io.varma.internal.kernel.Lanes.WIDTH;

import io.varma.internal.check.Limits;
import io.varma.internal.kernel.Batch;
import io.varma.internal.paths.PathGenerator;
import io.varma.internal.paths.PathLaw;
import io.varma.internal.run.Plan;

/** The samples of up to WIDTH replicates at a time, in lanes unless they are long. A workspace. */
final class SampleSource {
  /** Lanes of longer samples would not fit a small heap. */
  private static final int LONGEST_IN_LANES = 1 << 15;

  private static final int LARGEST_BLOCK = 256;

  /** The samples, ordered [row][series][lane]; empty unless {@link #fitsLanes}. */
  final double[] lanes;

  private final PathGenerator generator;
  private final Batch batch = new Batch(WIDTH);
  private final double[] plain;
  private long first;

  SampleSource(PathLaw law, long replicates) {
    PathGenerator.expect(law, replicates);
    generator = new PathGenerator(law);
    lanes = batch.cells(fitsLanes(law) ? law.cells() : 0);
    plain = new double[Limits.arrayLength("A sample", law.cells())];
  }

  static boolean fitsLanes(PathLaw law) {
    return law.cells() <= LONGEST_IN_LANES;
  }

  static double doubles(PathLaw law) {
    return law.workerDoubles(WIDTH) + law.cells() * (fitsLanes(law) ? WIDTH + 1.0 : 1.0);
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
    if (lanes.length > 0) {
      generator.writeLanes(first, live, lanes, 0);
    }
  }

  /** Returns one of them, ordered [row][series], in an array that the next call overwrites. */
  double[] sample(int lane) {
    if (lanes.length > 0) {
      batch.gather(lanes, lane, plain, plain.length);
    } else {
      generator.writeRows(first + lane, 1, plain, 0);
    }
    return plain;
  }
}
