package io.varma.bench.jmh;

import org.openjdk.jmh.annotations.Param;

/** Psi weights, autocovariances and companion powers. */
public class AnalysisBenchmark extends WorkloadBenchmark {
  @Param({
    "psi-small",
    "psi-medium",
    "psi-large",
    "autocov-small",
    "autocov-medium",
    "autocov-large",
    "power"
  })
  public String workload = "";

  @Override
  protected String spec() {
    return workload;
  }
}
