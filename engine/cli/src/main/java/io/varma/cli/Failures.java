package io.varma.cli;

import io.varma.cli.command.ClosedPipeException;
import io.varma.cli.output.Digits;
import io.varma.error.CancelledException;
import io.varma.error.VarmaException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.util.List;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns whatever ended a command into one message and an exit status. */
final class Failures {
  static final int FAILED = 1;
  static final int REFUSED = 2;
  private static final int LONGEST_MESSAGE = 2_000;

  private Failures() {}

  static int report(Throwable thrown, PrintStream err) {
    // Worker threads and class initialisers wrap the failure that matters.
    for (Throwable cause = thrown; cause != null; cause = cause.getCause()) {
      if (cause instanceof ClosedPipeException) {
        return 0;
      } else if (cause instanceof ParameterException usage) {
        return say(err, usageMessage(usage), REFUSED);
      } else if (cause instanceof CancelledException || cause instanceof UncheckedIOException) {
        return say(err, String.valueOf(cause.getMessage()), FAILED);
      } else if (cause instanceof VarmaException) {
        return say(err, String.valueOf(cause.getMessage()), REFUSED);
      } else if (cause instanceof OutOfMemoryError) {
        return say(err, heapMessage(), REFUSED);
      }
    }
    if (Boolean.getBoolean("varma.trace")) {
      thrown.printStackTrace(err);
    }
    return say(
        err,
        "Internal error: " + thrown + ". JAVA_OPTS=-Dvarma.trace=true shows where it arose.",
        FAILED);
  }

  private static String heapMessage() {
    return "The job is too large for the memory limit of "
        + (Runtime.getRuntime().maxMemory() >> 20)
        + " MiB. Ask for less, or raise the limit, as in JAVA_OPTS=-Xmx8g.";
  }

  private static String usageMessage(ParameterException fault) {
    String message = String.valueOf(fault.getMessage()).replaceFirst("^Error: ", "") + ". ";
    if (fault instanceof UnmatchedArgumentException unmatched && unmatched.isUnknownOption()) {
      List<String> near = unmatched.getSuggestions();
      message += near.isEmpty() ? "" : "Did you mean " + String.join(" or ", near) + "? ";
    }
    return message + "See '" + fault.getCommandLine().getCommandName() + " --help'.";
  }

  /** A message may quote a huge cell; its end, which gives the cure, is kept. */
  private static int say(PrintStream err, String message, int status) {
    int half = LONGEST_MESSAGE / 2;
    String text =
        message.length() <= LONGEST_MESSAGE
            ? message
            : message.substring(0, half) + " ... " + message.substring(message.length() - half);
    err.println("varma: " + Digits.printable(text));
    return status;
  }
}
