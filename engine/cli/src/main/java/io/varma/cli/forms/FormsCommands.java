package io.varma.cli.forms;

import io.varma.cli.command.CommandEntry;
import java.util.List;

/** The index of this package's commands. */
public final class FormsCommands {
  /** The commands, in the order of the help. */
  public static final List<CommandEntry> ALL = List.of();

  private FormsCommands() {}
}
