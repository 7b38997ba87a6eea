package io.varma.montecarlo;

import io.varma.error.NoResultException;
import io.varma.internal.check.Require;
import io.varma.internal.kernel.Lanes;
import io.varma.internal.random.Purpose;
import io.varma.internal.random.RandomStream;
import io.varma.internal.run.Plan;
import io.varma.internal.run.Sink;
import org.jspecify.annotations.Nullable;

/** Takes bootstrap replicates from their estimates to a quantity. It belongs to one thread. */
final class Replicates implements Plan.Worker {
  static final int FAILED = 0;
  static final int UNSTABLE = 1;

  private final BootstrapWorld world;
  private final Quantity<?> quantity;
  private final Quantity.Evaluator evaluator;
  private final Refitter refitter;
  private final @Nullable LaneRefits lanes;
  private final @Nullable LaneResponseRows laneRows;
  private final ModelParameters estimates;
  private final @Nullable FutureErrors future;
  private final double[] scratch;
  private final double[] values;

  Replicates(BootstrapWorld world, Quantity<?> quantity, Interval interval) {
    this.world = world;
    this.quantity = quantity;
    evaluator = quantity.evaluator(world.sample);
    refitter = new Refitter(world);
    lanes = LaneRefits.tryOf(world);
    laneRows = lanes == null ? null : LaneResponseRows.tryOf(quantity, world.model.dimension());
    estimates = new ModelParameters(world.model);
    scratch = new double[world.bias.length];
    values = new double[quantity.length(estimates.k)];
    future = evaluator instanceof FuturePaths paths ? new FutureErrors(paths, interval) : null;
  }

  @Override
  public void run(long first, int count, Sink sink) {
    for (int done = 0; done < count; done += Lanes.WIDTH) {
      int live = Math.min(Lanes.WIDTH, count - done);
      boolean allSettled = lanes != null && lanes.refit(first + done);
      if (allSettled
          && lanes != null
          && laneRows != null
          && laneRows.send(lanes, first + done, live, sink)) {
        continue;
      }
      for (int lane = 0; lane < live; lane++) {
        runOne(first + done + lane, lane, sink);
      }
    }
  }

  private void runOne(long replicate, int lane, Sink sink) {
    try {
      boolean stable;
      if (lanes != null && lanes.isSettled(lane)) {
        lanes.copy(lane, estimates);
        stable = lanes.isStable(lane);
      } else {
        stable = refitAlone(replicate);
      }
      if (!stable) {
        sink.event(UNSTABLE, replicate);
      }
      sink.row(replicate, evaluate(replicate, stable), 0);
    } catch (NoResultException e) {
      sink.event(FAILED, replicate);
    }
  }

  /** Returns one replicate's values, or throws the cause of its failure. */
  double[] replay(long replicate) {
    return evaluate(replicate, refitAlone(replicate));
  }

  /** Sets the estimates, corrected if there is a bias, and returns whether they are stable. */
  private boolean refitAlone(long replicate) {
    refitter.refit(replicate, estimates);
    boolean stable = estimates.isStable();
    if (stable && world.bias.length > 0) {
      BootstrapWorld.correct(estimates, world.bias, scratch);
    }
    return stable;
  }

  private double[] evaluate(long replicate, boolean stable) {
    if (!stable && quantity instanceof ResponseQuantity responses && responses.needsStability()) {
      throw new NoResultException(
          "The model fitted to this bootstrap sample is not stable, so it has no long-run"
              + " identification. Difference the data, or use another identification.");
    }
    evaluator.evaluate(estimates, values);
    if (future != null) {
      future.addTo(values, replicate);
    }
    return values;
  }

  /** Turns a replicate's mean forecast into a path. */
  private final class FutureErrors {
    private final Resampler resampler = Resampler.ofFuture(world);
    private final RandomStream start = new RandomStream(world.draws.seed(), Purpose.START);
    private final ModelParameters truth = new ModelParameters(world.model);
    private final boolean reflected;
    private final FuturePaths paths;
    private final double[] centre = new double[values.length];
    private final double[] shocks;
    private final double[] normals;

    FutureErrors(FuturePaths replicatePaths, Interval interval) {
      reflected = interval == Interval.HALL;
      // Hall's interval takes the true future, which follows the generating model.
      paths = reflected ? (FuturePaths) quantity.evaluator(world.sample) : replicatePaths;
      paths.evaluate(truth, centre);
      shocks = paths.newShocks();
      normals = new double[truth.k * Math.max(1, Math.max(world.model.p(), world.model.q()))];
    }

    void addTo(double[] mean, long replicate) {
      resampler.draw(replicate, mean.length / truth.k, shocks, shocks.length - mean.length);
      start.start(replicate);
      for (int j = 0; j < paths.stateRank(); j++) {
        normals[j] = start.nextNormal();
      }
      double[] errors = paths.errors(reflected ? truth : estimates, shocks, normals);
      for (int at = 0; at < mean.length; at++) {
        double value = (reflected ? 2 * centre[at] - mean[at] : mean[at]) + errors[at];
        mean[at] = quantity.isExponential() ? StrictMath.exp(value) : value;
      }
      Require.finiteResult("the forecast", mean);
    }
  }
}
