package io.varma.cli.command;

import io.varma.cli.io.DataFile;
import io.varma.cli.io.DecimalMark;
import io.varma.cli.io.ModelFile;
import io.varma.cli.output.Spelling;
import io.varma.error.InvalidInputException;
import io.varma.model.SeriesTransform;
import io.varma.model.TimeSeries;
import io.varma.model.VarmaModel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The mixin that chooses and transforms the columns of DATA. The command declares the file. */
public final class DataOptions {
  /** The description of a DATA argument. */
  public static final String DATA = "A CSV or .npy file with one row a period.";

  @Option(
      names = "--columns",
      paramLabel = "a,b",
      order = 901,
      description = "The series in DATA (default: those of a model, else every numeric column).")
  private NameList columns = NameList.NONE;

  @Option(
      names = "--transform",
      paramLabel = "KIND",
      order = 902,
      description = "none, log, diff or logdiff (default: that of a model's fit, else none).")
  private @Nullable SeriesTransform transform;

  @Option(
      names = "--decimal",
      paramLabel = "MARK",
      order = 903,
      description = "auto (the default), point or comma: the decimal mark in data files.")
  private DecimalMark decimalMark = DecimalMark.AUTO;

  /** Returns whether columns or a transform were given. */
  public boolean given() {
    return transform != null || !columns.names().isEmpty();
  }

  /** Reads the chosen series, transformed. */
  public TimeSeries series(Invocation call, Path file) {
    return read(call, file, List.of()).series();
  }

  /** Reads the chosen series and the named inputs, which are not among the default series. */
  public Observations read(Invocation call, Path file, List<String> inputs) {
    DataFile data = open(call, file);
    TimeSeries exog = inputs.isEmpty() ? null : data.select(inputs);
    List<String> chosen = new ArrayList<>(columns.names());
    if (exog != null && chosen.isEmpty()) {
      chosen.addAll(data.numericNames());
      chosen.removeAll(spelt(data, inputs));
      if (chosen.isEmpty()) {
        throw new InvalidInputException(
            "Every numeric column is an input, which leaves no series. Name fewer inputs.");
      }
    }
    TimeSeries levels = data.select(chosen);
    for (String name : spelt(data, inputs)) {
      if (spelt(data, levels.names()).contains(name)) {
        throw new InvalidInputException(
            "The column '" + name + "' is both a series and an input. Name it as one of them.");
      }
    }
    return new Observations(levels, exog, transform == null ? SeriesTransform.NONE : transform);
  }

  /**
   * Reads a model's series and inputs, under the model's names. The model file says which columns
   * and transform to use, unless the options do.
   */
  public Observations match(Invocation call, Path file, ModelFile modelFile) {
    DataFile data = open(call, file);
    VarmaModel model = modelFile.model();
    SeriesTransform applied = transform == null ? modelFile.transform() : transform;
    if (applied != modelFile.transform() && modelFile.fit().containsKey("transform")) {
      call.warn(
          "the model was fitted after the transform "
              + Spelling.of(modelFile.transform())
              + ", but DATA gets "
              + Spelling.of(applied)
              + ".");
    }
    TimeSeries levels =
        columns.names().isEmpty() ? modelFile.levels(data) : chosen(data, modelFile);
    TimeSeries exog = model.hasExog() ? inputLevels(data, modelFile) : null;
    return new Observations(levels, exog, applied);
  }

  private DataFile open(Invocation call, Path file) {
    call.decimalMark(decimalMark);
    return call.readData(file);
  }

  private static List<String> spelt(DataFile data, List<String> names) {
    List<String> found = new ArrayList<>();
    for (String name : names) {
      found.add(data.has(name) ? data.nameOf(name) : name);
    }
    return found;
  }

  /** Columns that bear the model's own names go by name, in whatever order they were listed. */
  private TimeSeries chosen(DataFile data, ModelFile modelFile) {
    List<String> names = modelFile.model().names();
    TimeSeries levels = data.select(columns.names());
    if (levels.dimension() != names.size()) {
      throw new InvalidInputException(
          "--columns names "
              + levels.dimension()
              + " series, but the model has "
              + names.size()
              + ". Name one column for each of "
              + String.join(", ", names)
              + ".");
    }
    return modelFile.namesGiven() && levels.names().containsAll(names)
        ? levels.select(names)
        : levels.withNames(names);
  }

  /** Inputs go by name, else by position: they are the last numeric columns that are not series. */
  private TimeSeries inputLevels(DataFile data, ModelFile modelFile) {
    List<String> names = modelFile.model().exogNames();
    if (modelFile.exogNamesGiven() && (data.hasHeader() || names.stream().allMatch(data::has))) {
      return data.select(names).withNames(names);
    }
    List<String> rest = new ArrayList<>(data.numericNames());
    rest.removeAll(spelt(data, columns.names().isEmpty() ? modelFile.columns() : columns.names()));
    rest.removeAll(modelFile.namesGiven() ? spelt(data, modelFile.model().names()) : List.of());
    if (rest.size() < names.size()) {
      throw new InvalidInputException(
          "DATA lacks the model's inputs. Add a column for each of "
              + String.join(", ", names)
              + ".");
    }
    return data.select(rest.subList(rest.size() - names.size(), rest.size())).withNames(names);
  }
}
