package io.varma.cli.command;

/**
 * A command under its name. The class is not inspected until the command is asked for.
 *
 * @param name what the user types
 * @param type the command, with a constructor that takes no arguments
 */
public record CommandEntry(String name, Class<? extends VarmaCommand> type) {}
