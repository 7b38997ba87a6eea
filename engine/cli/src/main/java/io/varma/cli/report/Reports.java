package io.varma.cli.report;

import io.varma.cli.command.Pages;
import io.varma.cli.output.Result;
import java.io.IOException;
import java.io.Writer;
import java.util.List;

/** The HTML pages. Every run creates one, so it holds no state. */
public final class Reports implements Pages {
  @Override
  public List<String> commands() {
    return List.of();
  }

  @Override
  public void write(String command, Result result, Writer out) throws IOException {
    throw new IllegalArgumentException("No page for " + command);
  }
}
