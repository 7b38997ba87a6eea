package io.varma.cli.command;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/**
 * What a command runs in.
 *
 * @param streams the standard streams
 * @param pages the writer of HTML
 * @param parsers the parser of each command, by name
 * @param runner where a Monte Carlo job runs, or null for this process
 */
public record Host(
    Streams streams,
    Pages pages,
    Function<String, CommandLine> parsers,
    @Nullable JobRunner runner) {}
