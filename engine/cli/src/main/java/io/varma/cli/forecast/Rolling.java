package io.varma.cli.forecast;

import io.varma.cli.command.Observations;
import io.varma.cli.output.Axis;
import io.varma.cli.output.Result;
import io.varma.error.InvalidInputException;
import io.varma.forecast.Forecast;
import io.varma.forecast.Forecaster;
import io.varma.forecast.Scenario;
import io.varma.model.Matrix;
import io.varma.model.TimeSeries;
import io.varma.model.VarmaModel;
import java.util.LinkedHashMap;
import java.util.Map;

/** Brings a forecaster to the end of the data, and forecasts each of the last rows on the way. */
final class Rolling {
  private final VarmaModel model;
  private final Observations past;
  private final int count;
  private final int first;
  private final boolean originalScale;
  private final Map<String, double[]> kept = new LinkedHashMap<>();

  Rolling(VarmaModel model, Observations past, int count, boolean originalScale) {
    int most = Math.max(0, past.series().rows() - 1);
    if (count < 0 || count > most) {
      throw new InvalidInputException(
          "--rolling is " + count + ", but for these data it must lie between 0 and " + most + ".");
    }
    this.model = model;
    this.past = past;
    this.count = count;
    this.originalScale = originalScale;
    first = past.levels().rows() - count;
  }

  /** Returns a forecaster that has seen all the data. */
  Forecaster run(double level) {
    TimeSeries levels = past.levels();
    TimeSeries inputs = past.inputLevels().orElse(null);
    TimeSeries start = count == 0 ? levels : levels.slice(0, first);
    Forecaster forecaster =
        inputs == null
            ? Forecaster.of(model, start, past.transform())
            : Forecaster.of(model, start, inputs.slice(0, first), past.transform());
    for (int t = first; t < levels.rows(); t++) {
      Scenario next =
          inputs == null
              ? Scenario.none()
              : Scenario.none().withOriginalScaleInputs(inputs.slice(t, t + 1));
      keep(
          t - first,
          originalScale ? forecaster.forecastOriginalScale(1, next) : forecaster.forecast(1, next),
          level);
      forecaster.update(levels.row(t), inputs == null ? new double[0] : inputs.row(t));
    }
    return forecaster;
  }

  /** Adds the one-step forecasts, if any, to a result and to its table. */
  void report(Result result, Result table) {
    if (count == 0) {
      return;
    }
    Map<String, Matrix> columns = new LinkedHashMap<>();
    kept.forEach((key, values) -> columns.put(key, Matrix.of(count, model.dimension(), values)));
    TimeSeries levels = past.levels();
    Axis period =
        levels.labels().isEmpty()
            ? Axis.counting("period", first + 1L, count)
            : Axis.named("period", levels.labels().subList(first, levels.rows()));
    Axis series = Axis.series(model.names());
    result.put("rolling", ForecastResults.putColumns(new Result(), columns, period, series));
    table.put("rolling", ForecastResults.bySeries(columns, period, series));
    table.caption("One-step forecasts of the last rows");
  }

  private void keep(int row, Forecast forecast, double level) {
    int k = model.dimension();
    ForecastResults.columns(forecast, level, originalScale && past.transform().takesLogs())
        .forEach(
            (key, values) ->
                values.copyTo(kept.computeIfAbsent(key, unused -> new double[count * k]), row * k));
  }
}
