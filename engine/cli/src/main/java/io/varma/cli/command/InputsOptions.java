package io.varma.cli.command;

import io.varma.cli.io.DataFile;
import io.varma.cli.io.ModelFile;
import io.varma.cli.output.Spelling;
import io.varma.error.InvalidInputException;
import io.varma.model.SeriesTransform;
import io.varma.model.TimeSeries;
import io.varma.model.VarmaModel;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The mixin for the future values of a model's exogenous inputs. */
public final class InputsOptions {
  private enum Scale {
    MODEL,
    DATA
  }

  @Option(
      names = "--inputs",
      paramLabel = "CSV",
      order = 904,
      description = "The exogenous inputs, one row a step.")
  private @Nullable Path file;

  @Option(
      names = "--inputs-scale",
      paramLabel = "SCALE",
      order = 905,
      description = "model (the default: already transformed) or data (as in DATA).")
  private @Nullable Scale scale;

  /**
   * Returns {@code steps} rows of inputs on the model's scale, or nothing for a model without any.
   *
   * @param past the data that the steps continue, if any
   */
  public Optional<TimeSeries> read(
      Invocation call, ModelFile modelFile, @Nullable Observations past, int steps) {
    VarmaModel model = modelFile.model();
    if (!model.hasExog()) {
      if (file != null) {
        call.warn("--inputs is not used: the model has no exogenous inputs.");
      }
      return Optional.empty();
    }
    if (file == null) {
      throw new InvalidInputException(
          "The model has exogenous inputs ("
              + String.join(", ", model.exogNames())
              + "). Give their future values with --inputs CSV, one row a step.");
    }
    TimeSeries future = columns(call.readData(file), modelFile);
    SeriesTransform transform = past == null ? modelFile.transform() : past.transform();
    if (scale == Scale.DATA) {
      future =
          (transform.takesDifferences() ? afterLastRow(past, future) : future).transform(transform);
    } else if (scale == null && transform != SeriesTransform.NONE) {
      call.warn(
          "--inputs is taken as already transformed by "
              + Spelling.of(transform)
              + ". Say --inputs-scale model or data.");
    }
    if (future.rows() < steps) {
      throw new InvalidInputException(
          "--inputs gives "
              + future.rows()
              + " rows for "
              + steps
              + " steps. Add rows of future inputs, or ask for fewer steps.");
    }
    return Optional.of(future.slice(0, Math.max(steps, 0)));
  }

  private static TimeSeries columns(DataFile data, ModelFile modelFile) {
    List<String> names = modelFile.model().exogNames();
    boolean named = modelFile.exogNamesGiven() && data.hasHeader();
    TimeSeries found = data.select(named ? names : List.of());
    if (found.dimension() != names.size()) {
      throw new InvalidInputException(
          "--inputs has "
              + found.dimension()
              + " numeric columns. Give one for each of "
              + String.join(", ", names)
              + ".");
    }
    return found.withNames(names);
  }

  private static TimeSeries afterLastRow(@Nullable Observations past, TimeSeries future) {
    TimeSeries before = past == null ? null : past.inputLevels().orElse(null);
    if (before == null || before.rows() == 0) {
      return future;
    }
    double[] values =
        Arrays.copyOf(before.row(before.rows() - 1), (future.rows() + 1) * future.dimension());
    future.copyTo(values, future.dimension());
    return TimeSeries.of(future.names(), values);
  }
}
