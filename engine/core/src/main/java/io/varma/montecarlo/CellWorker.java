package io.varma.montecarlo;

import io.varma.estimate.Method;
import io.varma.internal.run.Sink;
import io.varma.internal.summary.LaneChunk;
import org.jspecify.annotations.Nullable;

/** Runs one cell of a study: fused where it can, and else one replicate at a time. A workspace. */
final class CellWorker {
  private final CellValues out;
  private final OrdinaryCell ordinary;
  private final @Nullable FusedCell fused;
  private final @Nullable CellResponses responses;
  private final CellStability stability;
  private final int nobs;

  CellWorker(CellLayout layout, boolean inLanes) {
    out = new CellValues(layout);
    stability = new CellStability(out);
    ordinary = new OrdinaryCell(out);
    fused = inLanes && FusedCell.suits(layout) ? new FusedCell(out) : null;
    responses = layout.design.responses == 0 ? null : new CellResponses(out);
    int presample = Math.max(layout.spec.p(), layout.spec.exogLags());
    nobs = layout.rows - (layout.spec.method() == Method.MLE ? 0 : presample);
  }

  boolean isFused() {
    return fused != null;
  }

  /** Sees the samples as they are drawn, which is all that a fused cell needs of them. */
  void observe(LaneChunk chunk) {
    if (fused != null) {
      fused.add(chunk);
    }
  }

  /** Runs the {@code live} replicates from {@code first} that the source holds. */
  void run(SampleSource source, long first, int live, Sink sink) {
    out.first = first;
    out.live = live;
    if (fused != null) {
      fused.compute();
    }
    for (int lane = 0; lane < live; lane++) {
      boolean sound = fused != null && fused.isSound(lane);
      boolean fitted = sound || ordinary.compute(source.sample(lane), lane, sink);
      if (fitted && responses != null && !(sound && fused != null && fused.hasResponses(lane))) {
        responses.compute(lane);
      }
    }
    stability.count(sink);
    out.report(nobs, sink);
  }
}
