package io.varma.bench.jmh;

import io.varma.Backends;
import java.util.List;
import java.util.Locale;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs one half of {@code bench/guard} in this JVM, and exits with status 1 if it fails. */
public final class Guard {
  private Guard() {}

  /** Takes {@code allocation} or {@code speed}. */
  public static void main(String[] args) throws RunnerException {
    String half = String.join(" ", args);
    if (!List.of("allocation", "speed").contains(half)) {
      throw new IllegalArgumentException("Give allocation or speed, not '" + half + "'.");
    }
    System.out.printf(
        "%s, on %s kernels of %d bits%n", half, Backends.kernels(), Backends.vectorBits());
    boolean passed = half.equals("speed") ? SpeedGuard.passes() : AllocationGuard.passes();
    System.exit(passed ? 0 : 1);
  }

  static ChainedOptionsBuilder options(Class<?> benchmark, String workload) {
    return new OptionsBuilder()
        .include(benchmark.getName())
        .param("workload", workload)
        .shouldFailOnError(true)
        .verbosity(VerboseMode.SILENT);
  }

  static RunResult run(ChainedOptionsBuilder options) throws RunnerException {
    return new Runner(options.build()).runSingle();
  }

  /** Prints a finding, and returns {@code passed}. */
  static boolean report(String name, boolean passed, String finding, Object... values) {
    String text = String.format(Locale.ROOT, finding, values);
    System.out.printf("  %-4s  %-32s %s%n", passed ? "ok" : "FAIL", name, text);
    return passed;
  }
}
