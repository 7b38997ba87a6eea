package io.varma.cli.forecast;

import io.varma.cli.command.Invocation;
import io.varma.cli.io.DataFile;
import io.varma.cli.io.ModelFile;
import io.varma.error.InvalidInputException;
import io.varma.forecast.Scenario;
import io.varma.model.TimeSeries;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The mixin for the future values on which a forecast is conditioned. */
final class ConditionsOptions {
  private enum Scale {
    MODEL,
    DATA
  }

  @Option(
      names = "--conditions",
      paramLabel = "CSV",
      description = "Future rows, with NA where a value is free. All of them count, even past h.")
  private @Nullable Path path;

  @Option(
      names = "--conditions-scale",
      paramLabel = "SCALE",
      description = "model (the default: already transformed) or data (as in DATA).")
  private Scale scale = Scale.MODEL;

  /** Returns the rows up to the last that holds a value, under the model's names. */
  Optional<TimeSeries> read(Invocation call, ModelFile modelFile) {
    if (path == null) {
      return Optional.empty();
    }
    TimeSeries rows = columns(call.readData(path), modelFile);
    int end = rows.rows();
    while (end > 0 && Arrays.stream(rows.row(end - 1)).allMatch(Double::isNaN)) {
      end--;
    }
    return Optional.of(rows.slice(0, end));
  }

  Scenario scenario(TimeSeries rows) {
    return scale == Scale.DATA
        ? Scenario.none().withOriginalScaleConditions(rows)
        : Scenario.none().withConditions(rows);
  }

  /** A header may name only the series that have conditions. */
  private static TimeSeries columns(DataFile file, ModelFile modelFile) {
    List<String> names = modelFile.model().names();
    List<String> found = new ArrayList<>();
    List<String> series = new ArrayList<>();
    for (int i = 0; file.hasHeader() && i < names.size(); i++) {
      boolean ownName = file.has(names.get(i)) || modelFile.columns().isEmpty();
      String column = (ownName ? names : modelFile.columns()).get(i);
      if (file.has(column)) {
        found.add(column);
        series.add(names.get(i));
      }
    }
    if (found.isEmpty()) {
      return modelFile.levels(file);
    }
    if (found.size() < names.size()) {
      requireNoStrangers(file, found, modelFile);
    }
    return file.select(found).withNames(series);
  }

  /** A misspelt name would otherwise drop its conditions unnoticed. */
  private static void requireNoStrangers(DataFile file, List<String> found, ModelFile modelFile) {
    List<String> known = new ArrayList<>(found);
    known.addAll(modelFile.model().exogNames());
    for (String column : file.numericNames()) {
      if (known.stream().noneMatch(name -> name.strip().equalsIgnoreCase(column))) {
        throw new InvalidInputException(
            "--conditions has the column '"
                + column
                + "', which is no series of the model. Choose from "
                + String.join(", ", modelFile.model().names())
                + ".");
      }
    }
  }
}
