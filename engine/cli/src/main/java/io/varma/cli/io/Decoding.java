package io.varma.cli.io;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;

/** Turns a file's bytes into text. */
final class Decoding {
  private Decoding() {}

  static Reader reader(InputStream in, Source source, Consumer<String> warn) throws IOException {
    return new InputStreamReader(new BufferedInputStream(in), StandardCharsets.UTF_8);
  }
}
