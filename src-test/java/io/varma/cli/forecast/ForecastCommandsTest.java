package io.varma.cli.forecast;

import static io.varma.testing.Close.assertClose;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.varma.cli.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ForecastCommandsTest {
  private static final String JOINT =
      "{\"names\": [\"a\", \"b\"], \"ar\": [[[0.5, 0.25], [0, 0.5]]], \"sigma\": [[1, 0.5], [0.5, 1]]}";
  private static final String VARMAX =
      "{\"names\": [\"a\"], \"ar\": [[[0.5]]], \"exog\": [[[2]]], \"exogNames\": [\"b\"], \"sigma\": [[1]]}";
  private static final String DATA = "a,b\n1,3\n2,1\n4,8\n";

  @TempDir Path folder;

  @Test
  void forecastsWithIntervals() throws IOException {
    Path model = file(JOINT);
    Path data = file(DATA);

    JsonNode result =
        Cli.json("forecast", model, data, "--steps", 2, "--level", 0.9, "--infinite-past");

    assertNumbers(result.get("mean"), 4, 4, 3, 2);
    assertNumbers(result.get("upper").get(0), 5.6448536269514722, 5.6448536269514722);
    assertNumbers(result.get("mse").get(1), 1.4375, 0.75, 0.75, 1.25);
    assertThat(result.get("infinitePastMse")).isEqualTo(result.get("mse"));
    assertThat(Cli.run("forecast", model, data, "--mse").succeeded().out())
        .contains("lower", "MSE");
    Cli.run("forecast", model, data, "--level", 95).refused("level");
    Cli.run("forecast", model, data, "--steps", 0).refused("steps");
    Cli.run("forecast", model, data, "--steps", 2e9).refused("too large");
  }

  @Test
  void conditionsGoByNameAndMayLieBeyondTheSteps() throws IOException {
    Path model = file(JOINT);
    Path data = file(DATA);

    for (String text : new String[] {"b\nNA\n4.5\n", "b,a\nNA,NA\n4.5,NA\n", "NA,NA\nNA,4.5\n"}) {
      JsonNode result = Cli.json("forecast", model, data, "--steps", 1, "--conditions", file(text));
      assertNumbers(result.get("mean"), 4.5, 5);
    }
    Cli.run("forecast", model, data, "--conditions", file("aa,b\n1.5,2.5\n")).refused("'aa'");
  }

  @Test
  void undoesTheTransform() throws IOException {
    JsonNode result =
        Cli.json(
            "forecast",
            file(JOINT),
            file(DATA),
            "--transform",
            "diff",
            "--original-scale",
            "--steps",
            1,
            "--conditions",
            file("b\n12.5\n"),
            "--conditions-scale",
            "data");

    assertNumbers(result.get("mean"), 7.25, 12.5);
  }

  @Test
  void takesFutureInputsAndRollsThroughTheLastRows() throws IOException {
    Path model = file(VARMAX);
    Path data = file(DATA);
    Path inputs = file("b\n1.5\n0\n");

    JsonNode exact =
        Cli.json("forecast", model, data, "--steps", 2, "--inputs", inputs, "--rolling", 2);
    JsonNode pi =
        Cli.json("forecast", model, data, "--steps", 2, "--inputs", inputs, "--pi-lags", 5);

    assertNumbers(exact.get("mean"), 5, 2.5);
    assertNumbers(pi.get("mean"), 5, 2.5);
    assertNumbers(exact.get("rolling").get("mean"), 2.5, 17);
    Cli.run("forecast", model, data).refused("--inputs");
  }

  @Test
  void splitsAndReportsMultipliers() throws IOException {
    Path joint = file(JOINT);
    Path varmax = folder.resolve("varmax.json");
    Cli.run("split", joint, "--exog", "b", "-o", varmax).succeeded();

    JsonNode result = Cli.json("multipliers", varmax, "--lags", 2);

    assertNumbers(result.get("multipliers"), 0.5, 0.25, 0.125);
    assertNumbers(result.get("cumulative"), 0.5, 0.75, 0.875);
    assertNumbers(result.get("longRun"), 1);
    assertNumbers(Cli.json("split", joint, "--exog", "b", "--part", "inputs").get("ar"), 0.5);
    Cli.run("split", joint, "--exog", "a").refused("not exogenous");
  }

  @Test
  void aUnitRootHasNoLongRun() throws IOException {
    Path model = file(VARMAX.replace("0.5", "1"));

    assertThat(Cli.json("multipliers", model).has("longRun")).isFalse();
    Cli.run("multipliers", model, "--long-run").refused("not stable");
  }

  @Test
  void reducesAStructuralModel() throws IOException {
    Path model =
        file(
            "{\"convention\": \"polynomial\", \"ar\": [[[2]], [[-1]]], \"exog\": [[[3]]], \"sigma\": [[1]]}");

    JsonNode reduced = Cli.json("reduced-form", model);

    assertNumbers(reduced.get("exog"), 1.5);
    assertNumbers(reduced.get("sigma"), 0.25);
  }

  private Path file(String text) throws IOException {
    return Files.writeString(Files.createTempFile(folder, "input", ".txt"), text);
  }

  private static void assertNumbers(JsonNode node, double... expected) {
    assertClose(Cli.numbers(node), expected, 1e-14);
  }
}
