package io.varma.bench.jmh;

import io.varma.bench.Workloads;
import java.util.ArrayList;
import java.util.List;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.TimeValue;

/** Fails if a workload's share of the FMA peak, measured in the same run, falls below its floor. */
final class SpeedGuard {
  private static final int ATTEMPTS = 2;

  /**
   * Each floor is about half the share reached with 512-bit vectors. Narrower vectors lower the
   * peak at least as much as the workload.
   */
  private static final List<Floor> FLOORS =
      List.of(
          new Floor("gemm", 0.45),
          new Floor("psi-medium", 0.22),
          new Floor("psi-large", 0.35),
          new Floor("sim-stream:paths=8192", 0.07),
          new Floor("sim-medium:paths=256", 0.15),
          new Floor("sim-large:paths=128", 0.28),
          new Floor("loglik", 0.012),
          new Floor("study", 0.03),
          new Floor("bootstrap", 0.022));

  private record Floor(String workload, double share) {}

  private SpeedGuard() {}

  /** Returns whether each workload with this prefix passed. */
  static List<Boolean> run(String prefix) throws RunnerException {
    double peak = flopRate("peak");
    System.out.printf("The FMA peak is %.1f GFLOP/s.%n", peak / 1e9);
    List<Boolean> passed = new ArrayList<>();
    for (Floor floor : FLOORS.stream().filter(f -> f.workload.startsWith(prefix)).toList()) {
      double share = 0;
      for (int attempt = 0; attempt < ATTEMPTS && share < floor.share; attempt++) {
        share = Math.max(share, flopRate(floor.workload) / peak);
      }
      String finding = "%.1f%% of the peak; the floor is %.1f%%";
      passed.add(
          Guard.report(
              floor.workload, share >= floor.share, finding, 100 * share, 100 * floor.share));
    }
    return passed;
  }

  /** Takes the best iteration, since other load only ever slows one. */
  private static double flopRate(String workload) throws RunnerException {
    double microseconds =
        Guard.run(
                Guard.options(SimulationBenchmark.class, workload)
                    .warmupIterations(2)
                    .measurementIterations(10)
                    .measurementTime(TimeValue.milliseconds(100)))
            .getPrimaryResult()
            .getStatistics()
            .getMin();
    return Workloads.of(workload).flops() / microseconds * 1e6;
  }
}
