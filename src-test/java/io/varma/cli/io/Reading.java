package io.varma.cli.io;

import io.varma.model.TimeSeries;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/** What a data file gave: its series, and the warnings. */
record Reading(TimeSeries series, List<String> warnings) {
  static Reading of(String text, String... columns) {
    return of(text.getBytes(StandardCharsets.UTF_8), columns);
  }

  static Reading of(byte[] content, String... columns) {
    List<String> warnings = new ArrayList<>();
    return new Reading(
        DataFile.read(source(content), warnings::add).select(List.of(columns)), warnings);
  }

  static Source source(String text) {
    return source(text.getBytes(StandardCharsets.UTF_8));
  }

  static Source source(byte[] content) {
    return Source.of("-", new ByteArrayInputStream(content));
  }

  /** Lets a test write a file on one line: ~ ends a line, and a backquote is a double quote. */
  static String lines(String text) {
    return text.replace('~', '\n').replace('`', '"');
  }

  double[] values() {
    return series.toFlatArray();
  }

  String warning() {
    return String.join("\n", warnings);
  }
}
