package io.varma.cli.forms;

import io.varma.cli.command.NameList;
import io.varma.model.VarmaModel;
import java.util.Arrays;
import java.util.List;
import picocli.CommandLine.Option;

/** The option that picks the series to report one by one. */
final class SeriesChoice {
  @Option(names = "--series", paramLabel = "A,B", description = "These series (default: all).")
  private NameList series = NameList.NONE;

  /** Returns the chosen names, as the model spells them. */
  List<String> of(VarmaModel model) {
    return series.names().isEmpty()
        ? model.names()
        : Arrays.stream(model.indicesOf(series.names())).mapToObj(model.names()::get).toList();
  }
}
