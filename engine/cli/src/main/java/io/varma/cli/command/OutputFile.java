package io.varma.cli.command;

import io.varma.cli.io.AtomicFile;
import io.varma.error.InvalidInputException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** A file that was found writable before the work began, and is written whole or not at all. */
public final class OutputFile {
  private final Path path;

  OutputFile(Path path) {
    this.path = path;
    // Opening and closing a named pipe would end its reader.
    if (!isDevice()) {
      AtomicFile.create(path).close();
    }
  }

  /** Returns the path that the user gave. */
  public Path path() {
    return path;
  }

  /** Writes the file; a failure leaves what was there before. */
  public void write(AtomicFile.Content<OutputStream> content) {
    AtomicFile.write(path, content);
  }

  /** Returns whether writing this file would replace {@code other}. */
  boolean replaces(Path other) {
    try {
      return !isDevice()
          && (Files.exists(path) && Files.exists(other)
              ? Files.isSameFile(path, other)
              : path.toAbsolutePath().normalize().equals(other.toAbsolutePath().normalize()));
    } catch (IOException e) {
      throw new InvalidInputException(
          "Cannot tell whether " + path + " and " + other + " are one file. Check both paths.");
    }
  }

  private boolean isDevice() {
    return Files.exists(path) && !Files.isRegularFile(path) && !Files.isDirectory(path);
  }
}
