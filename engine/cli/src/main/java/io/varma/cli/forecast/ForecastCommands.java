package io.varma.cli.forecast;

import io.varma.cli.command.CommandEntry;
import java.util.List;

/** The index of this package's commands. */
public final class ForecastCommands {
  /** The commands, in the order of the help. */
  public static final List<CommandEntry> ALL =
      List.of(
          new CommandEntry("forecast", ForecastCommand.class),
          new CommandEntry("multipliers", MultipliersCommand.class),
          new CommandEntry("split", SplitCommand.class),
          new CommandEntry("reduced-form", ReducedFormCommand.class));

  private ForecastCommands() {}
}
