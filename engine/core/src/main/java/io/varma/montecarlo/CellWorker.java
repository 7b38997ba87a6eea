package io.varma.montecarlo;

import io.varma.estimate.Method;
import io.varma.internal.run.Sink;
import org.jspecify.annotations.Nullable;

/** Runs one cell of a study: fused where it can, and else one replicate at a time. A workspace. */
final class CellWorker {
  private final CellLayout layout;
  private final CellValues out;
  private final OrdinaryCell ordinary;
  private final @Nullable FusedCell fused;
  private final @Nullable CellResponses responses;
  private final int nobs;

  CellWorker(CellLayout layout, boolean inLanes) {
    this.layout = layout;
    out = new CellValues(layout);
    ordinary = new OrdinaryCell(out);
    fused = inLanes && FusedCell.suits(layout) ? new FusedCell(out) : null;
    responses = layout.design.responses == 0 ? null : new CellResponses(out);
    int presample = Math.max(layout.spec.p(), layout.spec.exogLags());
    nobs = layout.rows - (layout.spec.method() == Method.MLE ? 0 : presample);
  }

  /** Runs the {@code live} replicates from {@code first} that the source holds. */
  void run(SampleSource source, long first, int live, Sink sink) {
    out.first = first;
    out.live = live;
    if (fused == null) {
      runSingly(source, sink);
    } else {
      runFused(fused, source, sink);
    }
    out.report(nobs, sink);
  }

  private void runSingly(SampleSource source, Sink sink) {
    for (int lane = 0; lane < out.live; lane++) {
      if (fitAlone(source, lane, sink) && !ordinary.isStable()) {
        sink.event(layout.event(Outcome.UNSTABLE), out.first + lane);
      }
    }
  }

  private void runFused(FusedCell lanes, SampleSource source, Sink sink) {
    lanes.compute(source.lanes);
    for (int lane = 0; lane < out.live; lane++) {
      if (!lanes.isSound(lane)) {
        fitAlone(source, lane, sink);
      } else if (responses != null && !lanes.hasResponses(lane)) {
        responses.compute(lane);
      }
    }
    boolean[] stable = lanes.stability();
    for (int lane = 0; lane < out.live; lane++) {
      if (!stable[lane] && !out.hasFailed(lane)) {
        sink.event(layout.event(Outcome.UNSTABLE), out.first + lane);
      }
    }
  }

  private boolean fitAlone(SampleSource source, int lane, Sink sink) {
    boolean fitted = ordinary.compute(source.sample(lane), lane, sink);
    if (fitted && responses != null) {
      responses.compute(lane);
    }
    return fitted;
  }
}
