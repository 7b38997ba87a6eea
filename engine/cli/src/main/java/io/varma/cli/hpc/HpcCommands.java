package io.varma.cli.hpc;

import io.varma.cli.command.CommandEntry;
import java.util.List;

/** The index of this package's commands. */
public final class HpcCommands {
  /** The commands, in the order of the help. */
  public static final List<CommandEntry> ALL =
      List.of(new CommandEntry("merge", MergeCommand.class));

  private HpcCommands() {}
}
