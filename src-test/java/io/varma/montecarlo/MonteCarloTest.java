package io.varma.montecarlo;

import static io.varma.testing.Close.assertClose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.varma.error.NoResultException;
import io.varma.error.NotStableException;
import io.varma.model.Matrix;
import io.varma.model.VarmaModel;
import io.varma.run.Execution;
import io.varma.simulate.Simulation;
import io.varma.testing.TestModels;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;

class MonteCarloTest {
  /** A normal figure strays this many errors once in 150,000 checks. */
  private static final double ALARM = 4.5;

  private static final VarmaModel NOISE = VarmaModel.builder(Matrix.identity(1)).build();

  /** The square of a standard normal has mean 1, variance 2 and fourth central moment 60. */
  @Test
  void figuresAndTheirErrorsMatchTheChiSquaredDistribution() {
    int n = 200_000;
    StatisticSummary summary =
        MonteCarlo.ofWorkspaces(
                Simulation.of(NOISE, 1, 3),
                1,
                () -> (sample, values) -> values[0] = sample[0] * sample[0])
            .withQuantiles(0.95)
            .withTestLevels(0.5)
            .job(n)
            .run();
    NormalDistribution normal = NormalDistribution.of(0, 1);
    double z = normal.inverseCumulativeProbability(0.975);
    double below = 2 * normal.cumulativeProbability(Math.sqrt(0.5)) - 1;

    // The errors are estimates too; the bounds are ALARM times their own relative errors.
    check(summary.mean(0), 1, Math.sqrt(2.0 / n), 2);
    check(summary.variance(0), 2, Math.sqrt(56.0 / n), 13);
    check(summary.quantile(0, 0.95), z * z, Math.sqrt(0.0475 / n) / (normal.density(z) / z), 23);
    check(summary.rejectionRate(0, 0.5), below, Math.sqrt(below * (1 - below) / n), 1);
    assertThat(summary.failed()).isZero();
  }

  @Test
  void threadsChangeNoBitAndAReplicateCanBeReplayed() {
    MonteCarlo design = MonteCarlo.of(TestModels.textbook(), 30, 7, 2, sample -> sample.row(29));
    double[] saved = new double[2 * 1500];
    StatisticSummary one =
        design
            .job(1500)
            .run(
                Execution.onThreads(1),
                (first, count, values) ->
                    System.arraycopy(values, 0, saved, 2 * (int) first, 2 * count));
    StatisticSummary three = design.job(1500).run(Execution.onThreads(3));

    assertThat(three).usingRecursiveComparison().isEqualTo(one);
    assertThat(design.replay(1234)).isEqualTo(Arrays.copyOfRange(saved, 2468, 2470));
    double mean = IntStream.range(0, 1500).mapToDouble(r -> saved[2 * r + 1]).sum() / 1500;
    assertClose(new double[] {one.mean(1).value()}, new double[] {mean}, 1e-13);
  }

  @Test
  void failuresAreCountedAndLeftOut() {
    Statistic fussy =
        sample -> {
          if (sample.get(0, 0) > 1) {
            throw new NotStableException(1.5, "this test");
          }
          return new double[] {sample.get(0, 0), StrictMath.log(sample.get(0, 0)), Double.NaN};
        };
    MonteCarlo design = MonteCarlo.of(NOISE, 1, 5, 3, fussy);
    StatisticSummary summary = design.job(300).run();
    double[] draws = IntStream.range(0, 300).mapToDouble(r -> design.sample(r).get(0, 0)).toArray();

    assertThat(summary.failed()).isEqualTo(300);
    assertThat(summary.unstable()).isEqualTo(Arrays.stream(draws).filter(x -> x > 1).count());
    assertThat(summary.count(0)).isEqualTo(300 - summary.unstable());
    assertThat(summary.count(1))
        .isEqualTo(Arrays.stream(draws).filter(x -> x > 0 && x <= 1).count());
    assertThat(summary.firstFailed()).startsWith(0L, 1L, 2L).hasSize(10);
    assertThatThrownBy(() -> summary.mean(2))
        .isInstanceOf(NoResultException.class)
        .hasMessageContaining("Replicate 0");
  }

  @Test
  void aFaultInTheStatisticEndsTheJobAndNamesItsReplicate() {
    assertThatThrownBy(() -> MonteCarlo.of(NOISE, 2, 1, 3, sample -> sample.row(0)).job(50).run())
        .hasMessageContaining("gave 1 values, but its size is 3")
        .hasStackTraceContaining("replicate 0");
  }

  private static void check(Estimated found, double value, double error, double percent) {
    assertThat(found.value()).isCloseTo(value, within(ALARM * error));
    assertThat(found.mcError()).isCloseTo(error, withinPercentage(percent));
  }
}
