package io.varma.bench.jmh;

import org.openjdk.jmh.annotations.Param;

/** Paths, stored or reduced to summaries. */
public class SimulationBenchmark extends WorkloadBenchmark {
  @Param({"sim-small", "sim-stream", "sim-quantiles", "sim-medium", "sim-large", "sim-long"})
  public String workload = "";

  @Override
  protected String spec() {
    return workload;
  }
}
