package io.varma.cli.forecast;

import io.varma.cli.output.Axis;
import io.varma.cli.output.LabelledArray;
import io.varma.cli.output.Result;
import io.varma.cli.structure.BandOptions;
import io.varma.forecast.Forecast;
import io.varma.model.Matrix;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Forecasts as results. A table shows one block for each series. */
final class ForecastResults {
  private ForecastResults() {}

  /** Returns the columns of a forecast by key, each steps × K. */
  static Map<String, Matrix> columns(Forecast forecast, double level, boolean lognormal) {
    Map<String, Matrix> columns = new LinkedHashMap<>();
    columns.put("mean", forecast.mean());
    if (lognormal) {
      columns.put("median", forecast.median());
    }
    columns.put("stderr", forecast.standardErrors());
    columns.put("lower", forecast.lower(level));
    columns.put("upper", forecast.upper(level));
    return columns;
  }

  /** Swaps in the intervals that allow for estimation. */
  static void replaceIntervals(Map<String, Matrix> columns, BandOptions.Found<Matrix> found) {
    columns.put("stderr", found.bands().standardErrors());
    columns.put("lower", found.bands().lower());
    columns.put("upper", found.bands().upper());
    if (found.corrected()) {
      columns.put("corrected", found.bands().estimate());
    }
    found.replicate().ifPresent(path -> columns.put("replicate", path));
  }

  /** Puts each column under its key, outside the table. */
  static Result putColumns(Result result, Map<String, Matrix> columns, Axis rows, Axis series) {
    columns.forEach((key, values) -> result.put(key, values, rows, series).notInTable());
    return result;
  }

  /** Returns the columns side by side. */
  static LabelledArray bySeries(Map<String, Matrix> columns, Axis rows, Axis series) {
    List<Matrix> matrices = new ArrayList<>(columns.values());
    double[] values = new double[series.size() * rows.size() * matrices.size()];
    int at = 0;
    for (int i = 0; i < series.size(); i++) {
      for (int h = 0; h < rows.size(); h++) {
        for (Matrix matrix : matrices) {
          values[at++] = matrix.get(h, i);
        }
      }
    }
    Axis across = Axis.named("value", List.copyOf(columns.keySet()));
    return LabelledArray.of(values, series, rows, across).tabulate(rows.name(), across.name());
  }
}
