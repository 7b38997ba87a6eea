package io.varma.bench.jmh;

import com.sun.management.ThreadMXBean;
import io.varma.bench.Workload;
import io.varma.bench.Workloads;
import java.lang.management.ManagementFactory;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * Counts the bytes that calls allocate on their thread. JMH's own profiler would add the bytes of
 * the harness, which hide a small object in a slow call.
 */
@State(Scope.Thread)
public class AllocationBenchmark {
  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

  @Param("loop-paths")
  public String workload = "";

  @SuppressWarnings("NullAway.Init")
  private Workload built;

  /** The totals of an iteration. */
  @State(Scope.Thread)
  @AuxCounters(AuxCounters.Type.EVENTS)
  public static class Counts {
    public long bytes;
    public long calls;

    @Setup(Level.Iteration)
    public void clear() {
      bytes = 0;
      calls = 0;
    }
  }

  /** The first call may size a workspace. */
  @Setup
  public void build() {
    built = Workloads.of(workload);
    built.run();
  }

  @Benchmark
  public Object call(Counts counts) {
    long before = THREADS.getCurrentThreadAllocatedBytes();
    Object result = built.run();
    counts.bytes += THREADS.getCurrentThreadAllocatedBytes() - before;
    counts.calls++;
    return result;
  }
}
