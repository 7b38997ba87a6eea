package io.varma.bench;

import io.varma.internal.paths.PathGenerator;
import io.varma.internal.paths.SimulationAccess;
import io.varma.model.VarmaModel;
import io.varma.run.Execution;
import io.varma.simulate.Simulation;

/** Workloads that simulate. A new {@link Simulation} in each call puts its set-up on the clock. */
final class Simulations {
  static final long SEED = 1;

  private Simulations() {}

  static Workload stored(Spec spec, VarmaModel model, int usualSteps, int usualPaths) {
    int steps = spec.size("steps", usualSteps);
    double[] out = room(model, steps, spec.size("paths", usualPaths));
    Execution execution = execution(spec);
    Runnable call = () -> Simulation.of(model, steps, SEED).writeTo(out, 0, execution);
    return describe(Workload.filling(out, call), model, out.length);
  }

  /** The result is the means and then the variances, each steps × K. */
  static Workload streamed(Spec spec, VarmaModel model, double... probabilities) {
    int steps = spec.size("steps", 200);
    int paths = spec.size("paths", 32_768);
    Execution execution = execution(spec);
    Workload workload =
        new Workload(
            () -> Simulation.of(model, steps, SEED).summary(paths, probabilities).run(execution),
            summary -> Flat.join(summary.mean().toFlatArray(), summary.variance().toFlatArray()));
    return describe(workload, model, (double) paths * steps * model.dimension());
  }

  /** The inner loop of {@link #stored}, with no set-up. */
  static Workload prepared(Spec spec, VarmaModel model) {
    int steps = spec.size("steps", 200);
    int paths = spec.size("paths", 64);
    double[] out = room(model, steps, paths);
    PathGenerator generator =
        new PathGenerator(SimulationAccess.lawOf(Simulation.of(model, steps, SEED)));
    return describe(
        Workload.filling(out, () -> generator.writeRows(0, paths, out, 0)), model, out.length);
  }

  static Execution execution(Spec spec) {
    return Execution.onThreads(spec.size("threads", 1));
  }

  /** Returns the flops of one value: the lag terms, and a row of a triangular factor of Σ. */
  static double flopsPerValue(VarmaModel model) {
    return model.dimension() * (2.0 * (model.p() + model.q()) + 1) + 1;
  }

  private static double[] room(VarmaModel model, int steps, int paths) {
    return new double[Math.toIntExact((long) paths * steps * model.dimension())];
  }

  private static Workload describe(Workload workload, VarmaModel model, double values) {
    return workload.with(model).making(values, "value").costing(flopsPerValue(model));
  }
}
