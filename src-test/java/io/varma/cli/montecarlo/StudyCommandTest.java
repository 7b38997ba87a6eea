package io.varma.cli.montecarlo;

import static io.varma.testing.Close.assertClose;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.varma.cli.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StudyCommandTest {
  private static final String GRID = "--rows 40,80 --seed 3 --p 3 --method ols,hannan-rissanen ";

  @TempDir private Path folder;

  @Test
  void cellsNestMethodsInSizesAndThreadsChangeNoByte() {
    Cli one = Cli.run(study(GRID + "--replicates 40 --format json --threads 1")).succeeded();
    List<String> cells = new ArrayList<>();
    for (JsonNode cell : one.tree().get("cells")) {
      cells.add(
          cell.get("rows") + " " + cell.get("method").asText() + " " + cell.at("/ma/sd").size());
      for (String figure : List.of("mean", "bias", "sd", "rmse", "coverage", "mcError")) {
        assertThat(Cli.numbers(cell.get("ar").get(figure))).hasSize(12);
        assertThat(Cli.numbers(cell.get("intercept").get(figure))).hasSize(2);
        assertThat(Cli.numbers(cell.get("sigma").get(figure))).hasSize(4);
      }
      assertThat(cell.at("/ar/bias/2")).isEqualTo(cell.at("/ar/mean/2"));
    }
    assertThat(cells)
        .containsExactly("40 ols 0", "40 hannan-rissanen 1", "80 ols 0", "80 hannan-rissanen 1");
    assertThat(Cli.run(study(GRID + "--replicates 40 --format json --threads 3")).out())
        .isEqualTo(one.out());
  }

  @Test
  void aSavedReplicateIsTheFitOfThatSimulatedPath() throws IOException {
    Path saved = folder.resolve("values.csv");
    Path path = folder.resolve("path.csv");
    Cli.run(study(GRID + "--replicates 12 --save " + saved)).succeeded();
    Cli.run("simulate", Cli.MODEL, "--steps", 40, "--seed", 3, "--replicate", 9, "--save", path)
        .succeeded();
    JsonNode fitted = Cli.json("fit", path, "--columns", "gdp,cons", "--p", 3);
    List<String> lines = Files.readAllLines(saved);
    int column = List.of(lines.get(0).split(",")).indexOf("40:ols:ar:2:cons:gdp");

    assertClose(
        new double[] {Double.parseDouble(lines.get(10).split(",")[column])},
        new double[] {fitted.at("/ar/1/1/0").asDouble()},
        1e-10);
    assertThat(Cli.json(study(GRID + "--replicate 9")).at("/cells/0/model/ar"))
        .isEqualTo(fitted.get("ar"));
  }

  @Test
  void everyMeasureReachesTheTidyCsv() {
    String flags =
        "--rows 60 --replicates 10 --seed 1 --q 0 --irf 2 --identify long-run --forecast 2 --cause"
            + " gdp --portmanteau 8 --max-p 3 --quantiles 0.5 --shocks student-t --df 6 --format csv";
    assertThat(Cli.run(study(flags)).succeeded().out())
        .contains(
            "cells.irf.bias,60,ols",
            "cells.forecastError.rmse,60,ols",
            "cells.tests.f.rate,60,ols",
            "cells.tests.hosking.mcError,60,ols",
            "cells.selection.bic.correct,60,ols",
            "cells.ar.quantiles,60,ols");
  }

  @Test
  void fitsThatDoNotConvergeAreCountedAndWarnedOf() {
    Cli run = Cli.run(study("--rows 60 --replicates 3 --seed 1 --max-iterations 1 --format json"));
    JsonNode cell = run.succeeded().tree().at("/cells/0");
    assertThat(cell.get("failed").asInt()).isEqualTo(cell.get("notConverged").asInt()).isEqualTo(3);
    assertThat(cell.at("/ar/mean/0/0/0").isNull()).isTrue();
    assertThat(run.err()).contains("3 of 3 replicates failed");
  }

  @Test
  void badDesignsAreRefused() {
    Cli.run(study("--rows 6 --q 0")).refused("too few rows");
    Cli.run(study("--rows 50 --q 1 --method ols")).refused("no MA part");
    Cli.run(study("--rows 50 --q 0 --cause oil")).refused("'oil'");
    Cli.run(study("--rows 50 --q 0 --effect gdp")).refused("--cause");
    Cli.run(study("--rows 50 --q 0 --irf 1e8")).refused("too large");
  }

  private static Object[] study(String flags) {
    return ("study " + Cli.MODEL + " " + flags).split(" ");
  }
}
