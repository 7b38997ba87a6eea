package io.varma.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import io.varma.Backends;
import io.varma.error.VarmaException;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The Java side of {@code bench/compare}. It answers each line of its input with a line of JSON.
 *
 * <ul>
 *   <li>{@code about}: the JVM and the kernels;
 *   <li>{@code load SPEC}: builds a workload and describes it;
 *   <li>{@code warm SECONDS} and {@code time SECONDS}: see {@link Clock};
 *   <li>{@code save FOLDER}: writes its inputs and its result, as little-endian doubles.
 * </ul>
 */
public final class Worker {
  private @Nullable Workload loaded;

  private Worker() {}

  /** Serves requests until the input ends. */
  public static void main(String[] args) throws IOException {
    Worker worker = new Worker();
    BufferedReader requests = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    for (String line = requests.readLine(); line != null; line = requests.readLine()) {
      String[] words = (line + " ").split(" ", 2);
      Map<String, ?> reply;
      try {
        reply = worker.answer(words[0], words[1].strip());
      } catch (VarmaException | IllegalArgumentException | ArithmeticException | LinkageError e) {
        reply = Map.of("error", String.valueOf(e.getMessage()));
      }
      System.out.println(json(reply));
    }
  }

  private Map<String, ?> answer(String request, String argument) throws IOException {
    return switch (request) {
      case "about" ->
          Map.of(
              "java", Runtime.version().toString(),
              "kernels", Backends.kernels(),
              "vectorBits", Backends.vectorBits());
      case "load" -> load(argument);
      case "warm" -> {
        Clock.warm(workload(), Double.parseDouble(argument));
        yield Map.of();
      }
      case "time" -> {
        Clock.Cost cost = Clock.time(workload(), Double.parseDouble(argument));
        yield Map.of("seconds", cost.seconds(), "bytes", cost.bytes());
      }
      case "save" -> save(Path.of(argument));
      default -> throw new IllegalArgumentException("There is no request '" + request + "'.");
    };
  }

  private Map<String, ?> load(String spec) {
    Workload workload = Workloads.of(spec);
    loaded = workload;
    return Map.of(
        "sizes", workload.sizes,
        "unit", workload.unit,
        "units", workload.units,
        "flops", workload.flopsPerUnit);
  }

  private Map<String, ?> save(Path folder) throws IOException {
    for (Map.Entry<String, double[]> input : workload().inputs.entrySet()) {
      write(folder.resolve(input.getKey()), input.getValue());
    }
    write(folder.resolve("result"), workload().result.get());
    return Map.of();
  }

  private Workload workload() {
    if (loaded == null) {
      throw new IllegalArgumentException("Load a workload first.");
    }
    return loaded;
  }

  private static void write(Path file, double[] values) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(Math.multiplyExact(values.length, Double.BYTES));
    bytes.order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer().put(values);
    Files.write(file, bytes.array());
  }

  private static String json(Object value) {
    if (value instanceof Map<?, ?> map) {
      return map.entrySet().stream()
          .map(entry -> json(entry.getKey()) + ":" + json(entry.getValue()))
          .collect(joining(",", "{", "}"));
    }
    return value instanceof Number
        ? value.toString()
        : '"' + value.toString().replaceAll("[\"\\\\\\p{Cntrl}]", " ") + '"';
  }
}
