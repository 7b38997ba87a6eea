package io.varma.cli.core;

import io.varma.cli.command.CommandEntry;
import java.util.List;

/** The index of this package's commands. */
public final class CoreCommands {
  /** The commands that describe a model. */
  public static final List<CommandEntry> MODEL =
      List.of(
          new CommandEntry("roots", RootsCommand.class),
          new CommandEntry("psi", PsiCommand.class),
          new CommandEntry("pi", PiCommand.class),
          new CommandEntry("autocov", AutocovCommand.class),
          new CommandEntry("power", PowerCommand.class));

  /** The commands that draw paths. */
  public static final List<CommandEntry> SIMULATION =
      List.of(new CommandEntry("simulate", SimulateCommand.class));

  /** The commands that describe the installation. */
  public static final List<CommandEntry> INSTALLATION =
      List.of(new CommandEntry("doctor", DoctorCommand.class));

  static final int USUAL_LAGS = 12;

  private CoreCommands() {}
}
