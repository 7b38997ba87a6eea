package io.varma.cli.infer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.varma.cli.Cli;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InferCommandsTest {
  private static final String THREE = "realgdp,realcons,realinv";

  @TempDir Path folder;

  private static Object[] growth(String command, String columns, Object... rest) {
    Stream<Object> head =
        Stream.of(command, Cli.DATA, "--columns", columns, "--transform", "logdiff");
    return Stream.concat(head, Stream.of(rest)).toArray();
  }

  @Test
  void momentsHaveTheirShapes() {
    JsonNode json = Cli.json(growth("moments", THREE, "--lags", 5, "--bandwidth", 0));
    assertThat(json.get("autocorrStderr")).hasSize(6);
    assertThat(json.get("partialAr")).hasSize(5);
    assertThat(Cli.numbers(json.get("longRunCovariance")))
        .containsExactly(Cli.numbers(json.at("/autocov/0")), within(1e-15));
    assertThat(Cli.json(growth("moments", THREE, "--lags", 0)).has("hosking")).isFalse();
    assertThat(Cli.run(growth("moments", THREE, "--lags", 100)).succeeded().err())
        .contains("up to lag 66");
  }

  @Test
  void selectIndexesCriteriaByPAndThenQ() {
    JsonNode json = Cli.json(growth("select", "realgdp", "--max-p", 2, "--max-q", 1));
    JsonNode fit = Cli.json(growth("fit", "realgdp", "--p", 2, "--method", "mle"));
    assertThat(json.at("/bic/2/0").asDouble())
        .isCloseTo(fit.at("/fit/bic").asDouble(), within(1e-9));
    assertThat(json.at("/best/bic").has("q")).isTrue();
  }

  @Test
  void diagnoseReadsRestrictionsAndInputsFromTheModelFile() {
    Path model = folder.resolve("model.json");
    Cli.run(
            growth(
                "fit",
                THREE,
                "--ar-lags",
                "1,4",
                "--exog",
                "m1",
                "--zero",
                "ar:1:realgdp:realinv",
                "-o",
                model))
        .succeeded();
    assertThat(Cli.json("diagnose", model, Cli.DATA, "--lags", 6).at("/hosking/df").asInt())
        .isEqualTo(54 - 17);
    Cli.run("diagnose", model, Cli.DATA, "--lags", 3).refused("degrees of freedom");
    Cli many = Cli.run("diagnose", model, Cli.DATA, "--lags", 70).succeeded();
    assertThat(many.err()).contains("Breusch-Godfrey");
  }

  @Test
  void grangerChoosesItsTestFromTheModel() {
    JsonNode var = Cli.json(growth("granger", THREE, "--p", 4, "--cause", "REALGDP", "--leads", 2));
    assertThat(var.at("/f/df1").asInt()).isEqualTo(8);
    assertThat(var.at("/f/df2").asInt()).isEqualTo(555);
    assertThat(var.at("/sims/df1").asInt()).isEqualTo(4);
    Object[] varma =
        growth("granger", "realgdp,realcons", "--p", 1, "--q", 1, "--cause", "realcons");
    assertThat(Cli.json(varma).at("/likelihoodRatio/df").asInt()).isEqualTo(2);
    Cli.run(growth("granger", THREE, "--p", 1, "--cause", "m1")).refused("m1");
  }

  @Test
  void transferFitsAndSavesAModel() {
    Path model = folder.resolve("armax.json");
    assertThat(Cli.json(growth("transfer", "realinv", "--input", "realcons")).has("status"))
        .isFalse();
    JsonNode json =
        Cli.json(
            growth(
                "transfer",
                "realinv",
                "--input",
                "realcons",
                "--delay",
                1,
                "--denominator",
                1,
                "--save-model",
                model));
    assertThat(json.at("/stderr/denominator/0").asDouble()).isPositive();
    assertThat(Cli.json("roots", model).get("arRadius").asDouble())
        .isCloseTo(Math.abs(json.at("/denominator/0").asDouble()), within(1e-12));
    Cli.run(growth("transfer", THREE, "--input", "m1")).refused("one output");
  }
}
