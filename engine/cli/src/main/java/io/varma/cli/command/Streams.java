package io.varma.cli.command;

import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;

/**
 * The standard streams of one run.
 *
 * @param in what the file name {@code -} reads
 * @param out where results go
 * @param err where all else goes
 * @param terminal whether {@code err} is a terminal, which may show progress
 */
public record Streams(InputStream in, OutputStream out, PrintStream err, boolean terminal) {}
