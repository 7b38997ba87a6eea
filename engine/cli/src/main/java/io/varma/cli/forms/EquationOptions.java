package io.varma.cli.forms;

import io.varma.cli.command.NameList;
import io.varma.model.VarmaModel;
import java.util.Arrays;
import java.util.List;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options of the commands that write one equation for each series. */
final class EquationOptions {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(names = "--series", paramLabel = "A,B", description = "These series (default: all).")
  private NameList series = NameList.NONE;

  /** Returns the chosen names, as the model spells them. */
  List<String> series(VarmaModel model) {
    return series.names().isEmpty()
        ? model.names()
        : Arrays.stream(model.indicesOf(series.names())).mapToObj(model.names()::get).toList();
  }

  /** Returns a writer of equations with as many digits as a table has. */
  Equations equations() {
    return new Equations(command.findOption("--digits").<Integer>getValue());
  }
}
