package io.varma.cli.forms;

import static io.varma.testing.Close.assertClose;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.varma.cli.Cli;
import org.junit.jupiter.api.Test;

class FormsCommandsTest {
  private static final String VAR1 =
      "{\"ar\": [[[0.5, -0.66], [-0.5, -0.3]]], \"sigma\": [[1, 0], [0, 1]]}";

  @Test
  void aTransformedModelIsAModelFile() {
    String derived =
        Cli.run(
                "transform",
                Cli.MODEL,
                "--matrix",
                "1,1",
                "--names",
                "total",
                "--aggregate",
                4,
                "--by",
                "sum",
                "--format",
                "json")
            .succeeded()
            .out();
    JsonNode roots = Cli.pipe(derived, "roots", "-", "--format", "json").succeeded().tree();
    double[] mean = Cli.numbers(Cli.json("roots", Cli.MODEL).get("mean"));
    assertClose(Cli.numbers(roots.get("mean")), new double[] {4 * (mean[0] + mean[1])}, 1e-13);
    assertThat(roots.get("invertible").asBoolean()).isTrue();
    assertThat(derived).contains("total");
  }

  @Test
  void aFittedModelKeepsItsLinkToTheData() {
    String fitted =
        "{\"fit\": {\"columns\": [\"a\", \"b\"], \"transform\": \"logdiff\"}, \"names\": [\"a\", \"b\"],"
            + VAR1.substring(1);
    assertThat(json(fitted, "invertible").at("/fit/transform").asText()).isEqualTo("logdiff");
    JsonNode one = Cli.pipe(fitted, "transform", "-", "--series", "b", "--format", "json").tree();
    assertThat(one.at("/fit/columns").toString()).isEqualTo("[\"b\"]");
    JsonNode sum = Cli.pipe(fitted, "transform", "-", "--matrix", "1,1", "--format", "json").tree();
    assertThat(sum.has("fit")).isFalse();
  }

  @Test
  void contradictoryOrMissingOptionsAreRefused() {
    Cli.run("transform", Cli.MODEL).refused("--series");
    Cli.run("transform", Cli.MODEL, "--series", "gdp", "--matrix", "1,1").refused("exclude");
    Cli.run("transform", Cli.MODEL, "--aggregate", 3).refused("--by");
    Cli.run("transform", Cli.MODEL, "--series", "gdp", "--by", "sum").refused("--aggregate");
    Cli.run("transform", Cli.MODEL, "--matrix", "1,2;2,4").refused("rank");
    Cli.run("efficiency", Cli.MODEL, "--series", "gdp", "--steps", 0).refused("steps");
  }

  @Test
  void invertibleFlipsOrRefuses() {
    JsonNode flipped = json("{\"ma\": [[[2]]], \"sigma\": [[1]]}", "invertible");
    assertClose(Cli.numbers(flipped.get("ma")), new double[] {0.5}, 1e-15);
    Cli.pipe("{\"ma\": [[[-1]]], \"sigma\": [[1]]}", "invertible", "-").refused("unit circle");
  }

  @Test
  void finalFormHasItsFixedKeys() {
    JsonNode form = json(VAR1, "final-form");
    assertClose(Cli.numbers(form.get("determinant")), new double[] {1, -0.2, -0.48}, 1e-15);
    assertThat(Cli.numbers(form.get("adjointMa")))
        .containsExactly(1, 0, 0, 1, 0.3, -0.66, -0.5, -0.5);
  }

  @Test
  void tablesShowEquations() {
    assertThat(Cli.pipe(VAR1, "marginals", "-").succeeded().out())
        .contains("(1 - 0.2 L - 0.48 L^2) y1 = (1 + 0.2049 L) e");
    assertThat(Cli.pipe(VAR1, "marginals", "-", "--digits", 6).out()).contains("Var(e) = 1.46413");
    assertThat(Cli.pipe(VAR1, "transfer-form", "-").succeeded().out())
        .contains("y2 = (-0.5 L) / (1 + 0.3 L) y1 + noise");
  }

  @Test
  void equationsReachJson() {
    JsonNode second = json(VAR1, "marginals").get("marginals").get(1);
    assertClose(Cli.numbers(second.get("ar")), new double[] {0.2, 0.48}, 1e-15);
    JsonNode filter = json(VAR1, "transfer-form").at("/equations/0/filters/0");
    assertThat(Cli.numbers(filter.get("numerator"))).containsExactly(0, -0.66);
  }

  @Test
  void stateSpaceFormsHaveTheirOrders() {
    assertThat(Cli.json("state-space", Cli.MODEL).get("order").asInt()).isEqualTo(4);
    assertThat(Cli.json("state-space", Cli.MODEL, "--form", "var1").get("names")).hasSize(6);
    for (String format : new String[] {"table", "csv", "json"}) {
      String out =
          Cli.pipe(
                  "{\"sigma\": [[2]]}", "state-space", "-", "--form", "minimal", "--format", format)
              .succeeded()
              .out();
      assertThat(out).containsPattern("order\\W+0");
    }
  }

  @Test
  void efficiencyComparesTheTwoForecasts() {
    JsonNode loss =
        Cli.pipe(VAR1, "efficiency", "-", "--matrix", "1,1", "--steps", 1, "--format", "json")
            .tree();
    assertClose(Cli.numbers(loss.get("loss")), new double[] {0.700754284677633}, 1e-13);
  }

  private static JsonNode json(String model, String command) {
    return Cli.pipe(model, command, "-", "--format", "json").succeeded().tree();
  }
}
