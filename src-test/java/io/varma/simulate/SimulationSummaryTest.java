package io.varma.simulate;

import static io.varma.testing.Close.assertClose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.varma.model.Matrix;
import io.varma.model.VarmaModel;
import io.varma.run.Execution;
import io.varma.testing.TestModels;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SimulationSummaryTest {
  private static final double[] PROBABILITIES = {1e-5, 0.025, 0.5, 0.9, 0.9999};

  @ParameterizedTest
  @ValueSource(ints = {2, 7, 33, 600, 10_001, 70_003})
  void agreesWithTheStoredPaths(int count) {
    VarmaModel model = TestModels.textbook().toBuilder().intercept(1e5, 0).build();
    Simulation simulation = Simulation.of(model, 3, count).withShocks(Shocks.studentT(2.2));
    double[] paths = new double[count * 6];
    simulation.writeTo(paths);
    double[] streamed = new double[paths.length];
    long[] next = {0};
    SimulationSummary summary =
        simulation
            .summary(count, PROBABILITIES)
            .run(
                Execution.onThreads(3),
                (first, size, values) -> {
                  assertThat(first).isEqualTo(next[0]);
                  next[0] += size;
                  System.arraycopy(values, 0, streamed, (int) first * 6, size * 6);
                });
    assertThat(streamed).isEqualTo(paths);
    for (int cell = 0; cell < 6; cell++) {
      double[] values = new double[count];
      for (int i = 0; i < count; i++) {
        values[i] = paths[6 * i + cell];
      }
      Arrays.sort(values);
      double mean = Arrays.stream(values).sum() / count;
      double variance = Arrays.stream(values).map(x -> (x - mean) * (x - mean)).sum() / (count - 1);
      assertThat(summary.mean().toFlatArray()[cell]).isCloseTo(mean, within(1e-14 * mean));
      // The stored paths are rounded at 1e5 times their spread.
      assertThat(summary.variance().toFlatArray()[cell])
          .isCloseTo(variance, within(1e-7 * variance));
      for (int i = 0; i < PROBABILITIES.length; i++) {
        double rank = (count - 1) * PROBABILITIES[i];
        double low = values[(int) rank];
        double high = values[(int) rank + 1];
        double bound = summary.quantileErrors().get(i).toFlatArray()[cell];
        assertThat(summary.quantiles().get(i).toFlatArray()[cell])
            .isCloseTo(low + (high - low) * (rank % 1), within(bound));
        double farthest = Math.max(Math.abs(low - mean), Math.abs(high - mean));
        assertThat(bound)
            .isLessThanOrEqualTo(count <= 10_000 ? 0 : Math.sqrt(variance) / 40 + farthest / 250);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {5, 999, 50_001})
  void threadsChangeNoBit(int count) {
    var job = Simulation.of(TestModels.textbook(), 9, 1).summary(count, PROBABILITIES);
    SimulationSummary one = job.run(Execution.onThreads(1));
    assertThat(job.run(Execution.onThreads(5))).usingRecursiveComparison().isEqualTo(one);
  }

  @Test
  void aConstantSeriesHasItsValueAsEveryQuantile() {
    VarmaModel model = VarmaModel.builder(Matrix.of(2, 2, 0, 0, 0, 0)).intercept(0, 3).build();
    SimulationSummary summary = Simulation.of(model, 1, 1).summary(20_000, 0.01, 0.99).run();
    assertThat(summary.quantiles().toFlatArray()).containsExactly(0, 3, 0, 3);
    assertClose(summary.variance().toFlatArray(), new double[2], 0);
  }
}
