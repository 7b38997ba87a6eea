package io.varma.bench.jmh;

import io.varma.bench.Workload;
import io.varma.bench.Workloads;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Times one call of the workload that a subclass's parameters name. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 500, timeUnit = TimeUnit.MILLISECONDS)
public abstract class WorkloadBenchmark {
  @SuppressWarnings("NullAway.Init")
  private Workload built;

  /** Returns the argument of {@link Workloads#of}. */
  protected abstract String spec();

  @Setup
  public void build() {
    built = Workloads.of(spec());
  }

  @Benchmark
  public Object call() {
    return built.run();
  }
}
