package io.varma.cli.structure;

import io.varma.cli.command.Invocation;
import io.varma.cli.output.Axis;
import io.varma.cli.output.Format;
import io.varma.cli.output.LabelledArray;
import io.varma.cli.output.Result;
import io.varma.model.MatrixSequence;
import io.varma.montecarlo.AcceptedSet;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The result of irf or fevd: an array of [step][series][shock], with any bands beside it. */
final class Effects {
  /** How the array is named and laid out. */
  record Kind(String key, String caption, String rows, int firstRow, String across) {}

  final Axis series;
  final Axis shock;
  private final Kind kind;
  private final Axis rows;
  private final boolean table;
  private final Result head;
  private final Result tail = new Result();
  private final Map<String, MatrixSequence> arrays = new LinkedHashMap<>();

  Effects(
      Invocation call,
      Kind kind,
      List<String> names,
      List<String> shocks,
      String identification,
      MatrixSequence values) {
    this.kind = kind;
    series = Axis.series(names);
    shock = Axis.named("shock", shocks);
    rows = Axis.counting(kind.rows(), kind.firstRow(), values.size());
    table = call.format() == Format.TABLE;
    head = new Result().putNames(names).put("shocks", shocks).jsonOnly();
    head.put("identification", identification);
    arrays.put(kind.key(), values);
  }

  void add(BandOptions.Found<MatrixSequence> found) {
    if (found.corrected()) {
      arrays.put("corrected", found.bands().estimate());
    }
    arrays.put("stderr", found.bands().standardErrors());
    addBands(found.bands().lower(), found.bands().upper(), found.bands().level());
    found.replicate().ifPresent(values -> arrays.put("replicate", values));
    if (table) {
      tail.note(found.sentence());
    } else {
      tail.putAll(found.about());
    }
  }

  void add(AcceptedSet set, long seed) {
    addBands(set.lower(), set.upper(), set.level());
    head.put("seed", seed).put("rotations", set.draws()).put("accepted", set.accepted());
    head.put("acceptanceRate", set.acceptanceRate());
    tail.note(
        "These are medians and quantiles of the accepted rotations; the model is taken as known.");
  }

  private void addBands(MatrixSequence lower, MatrixSequence upper, double level) {
    arrays.put("lower", lower);
    arrays.put("upper", upper);
    head.put("level", level);
  }

  /** Returns the values without their bands. */
  MatrixSequence values() {
    return arrays.values().iterator().next();
  }

  Result result() {
    Result result = new Result().putAll(head);
    if (table && arrays.size() > 1) {
      result.put(kind.key(), sideBySide()).caption(kind.caption());
    } else {
      arrays.forEach(
          (key, values) ->
              result
                  .put(
                      key,
                      LabelledArray.of(values, rows, series, shock)
                          .tabulate(kind.rows(), kind.across()))
                  .caption(key.equals(kind.key()) ? kind.caption() : key));
    }
    return result.putAll(tail);
  }

  private LabelledArray sideBySide() {
    List<MatrixSequence> columns = new ArrayList<>(arrays.values());
    double[] values = new double[rows.size() * series.size() * shock.size() * columns.size()];
    int at = 0;
    for (int k = 0; k < shock.size(); k++) {
      for (int i = 0; i < series.size(); i++) {
        for (int row = 0; row < rows.size(); row++) {
          for (MatrixSequence column : columns) {
            values[at++] = column.get(row, i, k);
          }
        }
      }
    }
    Axis across = Axis.named("value", List.copyOf(arrays.keySet()));
    return LabelledArray.of(values, shock, series, rows, across).tabulate(kind.rows(), "value");
  }
}
