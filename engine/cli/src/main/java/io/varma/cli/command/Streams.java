package io.varma.cli.command;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;

/**
 * The standard streams of one run.
 *
 * @param in what the file name {@code -} reads
 * @param out where results go
 * @param err where all else goes
 * @param terminal whether {@code err} is a terminal, which may show progress
 */
public record Streams(InputStream in, OutputStream out, PrintStream err, boolean terminal) {
  /**
   * Returns the streams of this process. System.out would hide write errors, such as a full disk.
   */
  public static Streams standard(boolean terminal) {
    return new Streams(
        System.in,
        new FileOutputStream(FileDescriptor.out),
        new PrintStream(new FileOutputStream(FileDescriptor.err), true, StandardCharsets.UTF_8),
        terminal);
  }
}
