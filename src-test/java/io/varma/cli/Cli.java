package io.varma.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.varma.cli.command.Streams;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.stream.Stream;

/** Runs the command line in this JVM, and holds what it did. Arguments are given by toString. */
public record Cli(int status, String out, String err) {
  /** A stable VARMA(2,1) of gdp and cons. */
  public static final String MODEL = "examples/bivariate.json";

  /** The US quarterly series. */
  public static final String DATA = "examples/us-macro.csv";

  private static final ObjectMapper MAPPER = new ObjectMapper();

  public static Cli run(Object... args) {
    return pipe("", args);
  }

  /** Runs with {@code input} on standard input, which the file name "-" reads. */
  public static Cli pipe(String input, Object... args) {
    var out = new ByteArrayOutputStream();
    var err = new ByteArrayOutputStream();
    var in = new ByteArrayInputStream(input.getBytes(StandardCharsets.UTF_8));
    int status =
        Main.run(
            Arrays.stream(args).map(Object::toString).toArray(String[]::new),
            new Streams(in, out, new PrintStream(err, true, StandardCharsets.UTF_8), false));
    return new Cli(
        status, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
  }

  /** Runs with {@code --format json}, asserts success, and parses the result. */
  public static JsonNode json(Object... args) {
    return run(Stream.concat(Arrays.stream(args), Stream.of("--format", "json")).toArray())
        .succeeded()
        .tree();
  }

  /** Returns the numbers under a node, flattened in order; a null is NaN. */
  public static double[] numbers(JsonNode node) {
    if (node.isArray()) {
      return node.valueStream().flatMapToDouble(item -> Arrays.stream(numbers(item))).toArray();
    }
    assertThat(node.isNumber() || node.isNull()).as("%s is a number", node).isTrue();
    return new double[] {node.isNull() ? Double.NaN : node.doubleValue()};
  }

  /** Asserts exit status 0. */
  public Cli succeeded() {
    assertThat(status).as(err).isZero();
    return this;
  }

  /** Asserts exit status 2, no output, and a last line of standard error with these words. */
  public Cli refused(String... words) {
    assertThat(status).as(err).isEqualTo(2);
    assertThat(out).isEmpty();
    assertThat(err.lines().filter(line -> !line.startsWith("varma: warning: ")))
        .singleElement()
        .asString()
        .startsWith("varma: ")
        .contains(words.length == 0 ? new String[] {""} : words);
    return this;
  }

  /** Parses standard output as JSON. */
  public JsonNode tree() {
    try {
      return MAPPER.readTree(out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
