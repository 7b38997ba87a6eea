package io.varma.spark;

import io.varma.internal.kernel.Kernels;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.apache.spark.SparkContext;
import org.apache.spark.SparkEnv;
import org.apache.spark.util.AccumulatorV2;
import org.jspecify.annotations.Nullable;

/** Brings word of executors on the scalar kernels to the driver, once for each, as tasks end. */
final class KernelReports extends AccumulatorV2<String, Set<String>> {
  private static final long serialVersionUID = 1L;

  private final Set<String> reports = ConcurrentHashMap.newKeySet();

  /** Only the driver's copy has one. */
  private final transient @Nullable Consumer<String> listener;

  private KernelReports(@Nullable Consumer<String> listener) {
    this.listener = listener;
  }

  static KernelReports register(SparkContext context, Consumer<String> listener) {
    KernelReports reports = new KernelReports(listener);
    context.register(reports);
    return reports;
  }

  void checkThisExecutor() {
    String obstacle = Kernels.obstacle();
    if (obstacle != null) {
      SparkEnv executor = SparkEnv.get();
      add(
          "Executor "
              + executor.executorId()
              + " on "
              + executor.blockManager().blockManagerId().host()
              + " runs on the slower scalar kernels. "
              + obstacle
              + " An executor's flags are in spark.executor.extraJavaOptions.");
    }
  }

  @Override
  public void add(String report) {
    if (reports.add(report) && listener != null) {
      listener.accept(report);
    }
  }

  @Override
  public void merge(AccumulatorV2<String, Set<String>> other) {
    other.value().forEach(this::add);
  }

  @Override
  public Set<String> value() {
    return Set.copyOf(reports);
  }

  @Override
  public boolean isZero() {
    return reports.isEmpty();
  }

  @Override
  public KernelReports copy() {
    KernelReports copy = new KernelReports(null);
    copy.merge(this);
    return copy;
  }

  @Override
  public void reset() {
    reports.clear();
  }
}
