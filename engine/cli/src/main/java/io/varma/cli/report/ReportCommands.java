package io.varma.cli.report;

import io.varma.cli.command.CommandEntry;
import java.util.List;

/** The index of this package's commands. */
public final class ReportCommands {
  /** The commands, in the order of the help. */
  public static final List<CommandEntry> ALL =
      List.of(new CommandEntry("analyze", AnalyzeCommand.class));

  private ReportCommands() {}
}
