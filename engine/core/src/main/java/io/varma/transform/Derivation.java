package io.varma.transform;

import io.varma.error.InvalidInputException;
import io.varma.internal.bridge.Dense;
import io.varma.internal.check.Require;
import io.varma.internal.linalg.Mat;
import io.varma.model.Matrix;
import io.varma.model.VarmaModel;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An immutable description of a process z derived from a model's y: some series or combinations F
 * y_t, optionally aggregated over time. Period τ of an aggregate covers t = m(τ − 1) + 1 … mτ.
 */
public final class Derivation implements Serializable {
  private static final long serialVersionUID = 1L;

  private final List<String> series;
  private final @Nullable Matrix weights;
  private final int periods;
  private final Aggregation by;
  private final List<String> names;

  private Derivation(
      List<String> series,
      @Nullable Matrix weights,
      int periods,
      Aggregation by,
      List<String> names) {
    this.series = List.copyOf(series);
    this.weights = weights;
    this.periods = periods;
    this.by = Objects.requireNonNull(by, "by");
    this.names = List.copyOf(names);
  }

  /** Keeps every series. */
  public static Derivation all() {
    return new Derivation(List.of(), null, 1, Aggregation.LAST, List.of());
  }

  /**
   * Keeps the named series, in this order.
   *
   * @throws InvalidInputException if there is none
   */
  public static Derivation series(List<String> series) {
    Require.atLeast("The number of series to keep", series.size(), 1);
    return new Derivation(series, null, 1, Aggregation.LAST, List.of());
  }

  /**
   * Takes F y_t, for an M × K matrix F of rank M.
   *
   * @throws InvalidInputException if F has no row
   */
  public static Derivation linear(Matrix f) {
    Require.atLeast("The number of rows of F", f.rows(), 1);
    return new Derivation(List.of(), f, 1, Aggregation.LAST, List.of());
  }

  /**
   * Returns a copy that also aggregates over {@code periods} periods.
   *
   * @throws InvalidInputException if periods is below 1
   */
  public Derivation withAggregation(int periods, Aggregation by) {
    Require.atLeast("The number of periods to aggregate", periods, 1);
    return new Derivation(series, weights, periods, by, names);
  }

  /**
   * Returns a copy that gives the derived series these names. By default a kept series keeps its
   * name, and the combination in row i of F is named zi.
   */
  public Derivation withNames(List<String> names) {
    return new Derivation(series, weights, periods, by, names);
  }

  int periods() {
    return periods;
  }

  /** Returns the number of periods that enter one aggregate. */
  int window() {
    return by == Aggregation.LAST ? 1 : periods;
  }

  /** Returns the weight of each period in the window. */
  double weight() {
    return by == Aggregation.MEAN ? 1.0 / periods : 1;
  }

  Mat matrixFor(VarmaModel model) {
    int k = model.dimension();
    if (weights != null) {
      if (weights.columns() != k) {
        throw new InvalidInputException(
            String.format(
                "F has %d columns, but the model has %d series. Give each row one weight a series.",
                weights.columns(), k));
      }
      return Dense.of(weights);
    }
    int[] all = model.indicesOf(model.names());
    return Mat.identity(k).select(series.isEmpty() ? all : model.indicesOf(series), all);
  }

  List<String> namesFor(VarmaModel model) {
    Mat f = matrixFor(model);
    if (!names.isEmpty()) {
      // The builder holds the rules for names.
      return VarmaModel.builder(Matrix.identity(f.rows)).names(names).build().names();
    }
    List<String> result = new ArrayList<>();
    for (int i = 0; i < f.rows; i++) {
      int kept = keptSeries(f, i);
      String name = kept < 0 ? "z" + (i + 1) : model.names().get(kept);
      while (kept < 0 && model.names().contains(name)) {
        name = "z" + name;
      }
      result.add(name);
    }
    return List.copyOf(result);
  }

  private static int keptSeries(Mat f, int row) {
    int kept = -1;
    for (int j = 0; j < f.cols; j++) {
      if (f.get(row, j) != 0) {
        if (kept >= 0 || f.get(row, j) != 1) {
          return -1;
        }
        kept = j;
      }
    }
    return kept;
  }
}
