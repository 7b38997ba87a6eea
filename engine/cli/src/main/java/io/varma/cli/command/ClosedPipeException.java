package io.varma.cli.command;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The reader of standard output has seen enough, as {@code head} does. */
public final class ClosedPipeException extends RuntimeException {
  private static final long serialVersionUID = 1L;
  private static final int FILE_TYPE = 0xF000;
  private static final int PIPE = 0x1000;

  ClosedPipeException(IOException cause) {
    super(cause);
  }

  /** The system's message is translated in some locales, so the kind of file is asked too. */
  static boolean explains(IOException fault) {
    if (String.valueOf(fault.getMessage()).contains("pipe")) {
      return true;
    }
    try {
      return ((Integer) Files.getAttribute(Path.of("/dev/stdout"), "unix:mode") & FILE_TYPE)
          == PIPE;
    } catch (IOException | UnsupportedOperationException unknown) {
      return false;
    }
  }
}
