package io.varma.simulate;

import static org.assertj.core.api.Assertions.assertThat;

import io.varma.model.Matrix;
import io.varma.model.SeriesTransform;
import io.varma.model.TimeSeries;
import io.varma.model.VarmaModel;
import io.varma.testing.TestModels;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A seed keeps its stream in every release. If this test fails, mend the code, not the fixture. */
class StreamFixtureTest {
  @Test
  void aSeedKeepsItsDraws() throws IOException {
    assertThat(draws()).isEqualTo(Files.readAllLines(Path.of("src-test/resources/stream-1.txt")));
  }

  static List<String> draws() {
    VarmaModel noise = VarmaModel.builder(Matrix.identity(1)).build();
    VarmaModel model = TestModels.textbook();
    TimeSeries data = TimeSeries.of(new double[][] {{1, 2}, {0.5, 2.5}, {1.25, 3}});
    Simulation stationary = Simulation.of(model, 3, 42);
    double[] longPath = Simulation.of(noise, 40_000, -1).path(1L << 40).toFlatArray();
    SimulationSummary summary = Simulation.of(model, 20, 42).summary(20_011, 0.05).run();
    List<String> lines = new ArrayList<>();
    add(lines, "normals", Simulation.of(noise, 4, 42).path(0).toFlatArray());
    add(lines, "far", Arrays.copyOfRange(longPath, 39_998, 40_000));
    add(lines, "stationary", stationary.path(1).toFlatArray());
    add(lines, "given", stationary.given(data).path(1).toFlatArray());
    add(lines, "student", stationary.withShocks(Shocks.studentT(5)).path(1).toFlatArray());
    add(lines, "resampled", stationary.withShocks(Shocks.resampled(data)).path(1).toFlatArray());
    add(
        lines,
        "levels",
        stationary.onOriginalScale(data, SeriesTransform.LOGDIFF).path(1).toFlatArray());
    add(lines, "mean", summary.mean().row(19));
    add(lines, "variance", summary.variance().row(19));
    add(lines, "quantile", summary.quantiles().get(0).row(19));
    return lines;
  }

  private static void add(List<String> lines, String name, double[] values) {
    lines.add(name + " " + Arrays.stream(values).mapToObj(Double::toHexString).toList());
  }
}
