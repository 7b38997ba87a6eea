package io.varma.bench.jmh;

import org.openjdk.jmh.annotations.Param;

/** The product of two n × n matrices, on each kernel and on JBLAS. */
public class ProductBenchmark extends WorkloadBenchmark {
  @Param({"vector", "scalar", "jblas"})
  public String kernel = "";

  @Param({"3", "10", "32", "256", "1024"})
  public int n;

  @Override
  protected String spec() {
    return "gemm-" + kernel + ":n=" + n;
  }
}
