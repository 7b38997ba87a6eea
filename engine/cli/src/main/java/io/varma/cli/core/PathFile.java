package io.varma.cli.core;

import io.varma.cli.command.Invocation;
import io.varma.cli.command.OutputFile;
import io.varma.cli.io.CsvText;
import io.varma.cli.io.NpyWriter;
import io.varma.cli.output.Digits;
import io.varma.error.InvalidInputException;
import io.varma.error.TooLargeException;
import io.varma.run.BatchConsumer;
import io.varma.simulate.Simulation;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;

/** The file of {@code --save}, which takes the paths as they are drawn. */
final class PathFile {
  private final OutputFile file;
  private final boolean binary;
  private final long paths;
  private final int steps;
  private final List<String> names;

  /** Refuses, before any path is drawn, a file that cannot be written or cannot fit. */
  PathFile(Invocation call, Path path, Simulation simulation, long paths) {
    String name = path.toString().toLowerCase(Locale.ROOT);
    binary = name.endsWith(".npy");
    if (!binary && !name.endsWith(".csv")) {
      throw new InvalidInputException(
          "--save cannot tell the format of " + path + ". End its name in .npy or .csv.");
    }
    this.file = call.outputFile(path);
    this.paths = paths;
    this.steps = simulation.steps();
    this.names = simulation.model().names();
    requireRoom(path);
  }

  /** Writes all that {@code draw} hands to its consumer, and returns what it returns. */
  <R> R write(Function<BatchConsumer, R> draw) {
    List<R> outcome = new ArrayList<>();
    file.write(out -> outcome.add(binary ? writeNpy(out, draw) : writeCsv(out, draw)));
    return outcome.get(0);
  }

  private <R> R writeNpy(OutputStream out, Function<BatchConsumer, R> draw) {
    NpyWriter npy = new NpyWriter(out, paths, steps, names.size());
    R outcome =
        draw.apply((first, count, values) -> npy.write(values, 0, count * steps * names.size()));
    npy.finish();
    return outcome;
  }

  private <R> R writeCsv(OutputStream out, Function<BatchConsumer, R> draw) throws IOException {
    Writer text = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
    text.write("path,step," + CsvText.row(names) + "\n");
    R outcome = draw.apply((first, count, values) -> writeRows(text, first, count, values));
    text.flush();
    return outcome;
  }

  private void writeRows(Writer text, long first, int count, double[] values) {
    StringBuilder line = new StringBuilder();
    try {
      for (int row = 0; row < count * steps; row++) {
        line.setLength(0);
        line.append(first + row / steps).append(',').append(row % steps + 1);
        for (int i = 0; i < names.size(); i++) {
          line.append(',').append(Digits.exact(values[row * names.size() + i]));
        }
        text.append(line.append('\n'));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A drawn number takes 8 bytes in binary, and more as text. */
  private void requireRoom(Path path) {
    Path place = Files.exists(path) ? path : path.toAbsolutePath().resolveSibling(".");
    boolean onDisk = Files.isRegularFile(place) || Files.isDirectory(place);
    // Zero is also the answer of a file system that does not know.
    long free = onDisk ? place.toFile().getUsableSpace() : 0;
    double bytes = (double) paths * steps * names.size() * Double.BYTES;
    if (free > 0 && bytes > free) {
      throw new TooLargeException(
          path
              + " is too large: it needs at least "
              + ((long) bytes >> 20)
              + " MiB, and the limit on its disk is "
              + (free >> 20)
              + " MiB. Save fewer paths: --replicate draws any one again.");
    }
  }
}
