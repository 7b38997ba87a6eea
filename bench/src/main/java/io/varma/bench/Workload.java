package io.varma.bench;

import io.varma.model.VarmaModel;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;

/** One call to be timed, with the inputs that a peer needs to do the same work. */
public final class Workload {
  final Map<String, double[]> inputs = new LinkedHashMap<>();
  final Supplier<double[]> result;
  Map<String, Integer> sizes = Map.of();
  String unit = "call";
  double units = 1;
  double flopsPerUnit;

  private final Supplier<?> call;

  /** Takes the timed call, and the untimed step that lays its result flat for checking. */
  <T> Workload(Supplier<T> call, Function<T, double[]> flatten) {
    this.call = call;
    result = () -> flatten.apply(call.get());
  }

  /** Takes a timed call that fills an array. */
  static Workload filling(double[] out, Runnable call) {
    Supplier<double[]> filled =
        () -> {
          call.run();
          return out;
        };
    return new Workload(filled, Function.identity());
  }

  /** Makes the call once. */
  public Object run() {
    return call.get();
  }

  /** Returns the arithmetic that one call needs, or 0 if that depends on the algorithm. */
  public double flops() {
    return units * flopsPerUnit;
  }

  Workload making(double count, String name) {
    units = count;
    unit = name;
    return this;
  }

  /** Sets the arithmetic that a unit needs. Random numbers and set-up count as none. */
  Workload costing(double flops) {
    flopsPerUnit = flops;
    return this;
  }

  Workload with(String name, double[] values) {
    inputs.put(name, values);
    return this;
  }

  Workload with(VarmaModel model) {
    return with("ar", model.ar().toFlatArray())
        .with("ma", model.ma().toFlatArray())
        .with("sigma", model.sigma().toFlatArray());
  }
}
