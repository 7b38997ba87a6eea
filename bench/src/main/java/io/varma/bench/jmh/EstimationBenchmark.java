package io.varma.bench.jmh;

import org.openjdk.jmh.annotations.Param;

/** The likelihood and its maximum, studies and bootstraps. */
public class EstimationBenchmark extends WorkloadBenchmark {
  @Param({"loglik", "mle", "study", "bootstrap"})
  public String workload = "";

  @Override
  protected String spec() {
    return workload;
  }
}
