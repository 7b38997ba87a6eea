package io.varma.cli.command;

import io.varma.cli.output.Result;
import java.io.IOException;
import java.io.Writer;
import java.util.List;

/** Turns the results of some commands into HTML pages. */
public interface Pages {
  /** Returns the names of the commands that have a page. */
  List<String> commands();

  /** Writes one self-contained page for the result of a command. */
  void write(String command, Result result, Writer out) throws IOException;
}
