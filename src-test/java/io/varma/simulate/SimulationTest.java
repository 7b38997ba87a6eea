package io.varma.simulate;

import static io.varma.testing.Close.assertClose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.varma.analysis.Moments;
import io.varma.analysis.Weights;
import io.varma.error.InvalidInputException;
import io.varma.error.NoResultException;
import io.varma.error.NotStableException;
import io.varma.forecast.Forecast;
import io.varma.forecast.Forecaster;
import io.varma.model.Matrix;
import io.varma.model.MatrixSequence;
import io.varma.model.SeriesTransform;
import io.varma.model.TimeSeries;
import io.varma.model.VarmaModel;
import io.varma.run.Execution;
import io.varma.testing.Samples;
import io.varma.testing.TestModels;
import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class SimulationTest {
  /** A normal passes 5.5 deviations once in 26 million; there are some 2,000 checks here. */
  private static final double Z = 5.5;

  private static final int PATHS = 40_000;

  @Property(seed = "3")
  void aPathAloneHasTheBitsThatItHasInABatch(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 12) int k,
      @ForAll @IntRange(max = 5) int p,
      @ForAll @IntRange(max = 3) int q,
      @ForAll @IntRange(min = 1, max = 700) int steps,
      @ForAll @IntRange(max = 2) int kind) {
    VarmaModel model = TestModels.random(seed, k, p, q);
    Shocks shocks =
        List.of(Shocks.gaussian(), Shocks.studentT(4.5), Shocks.resampled(Samples.of(model, 30, 1)))
            .get(kind);
    Simulation simulation = Simulation.of(model, steps, seed).withShocks(shocks);
    int cells = steps * k;
    long first = (1L << 33) - 20;
    double[] batch = new double[41 * cells];
    simulation.writeTo(batch, first, Execution.onThreads(2));
    for (int path : new int[] {0, 31, 40}) {
      assertThat(simulation.path(first + path).toFlatArray())
          .isEqualTo(Arrays.copyOfRange(batch, path * cells, (path + 1) * cells));
    }
  }

  @Test
  void theStartIsStationaryFromTheFirstStep() {
    VarmaModel singular =
        TestModels.textbook().toBuilder().sigma(Matrix.of(2, 2, 1, 2, 2, 4)).build();
    for (VarmaModel model :
        List.of(
            TestModels.random(1, 2, 2, 3, 0.98, 0.7),
            TestModels.random(2, 3, 0, 2),
            singular,
            TestModels.rescaled(TestModels.textbook(), 1e13, 1e-6))) {
      int k = model.dimension();
      int cells = 4 * k;
      double[] paths = new double[PATHS * cells];
      Simulation.of(model, 4, 7).writeTo(paths);
      double[] mean = Moments.mean(model);
      MatrixSequence gamma = Moments.autocovariances(model, 3);
      for (int a = 0; a < cells; a++) {
        for (int b = 0; b <= a; b++) {
          double sum = 0;
          for (int at = 0; at < paths.length; at += cells) {
            sum += (paths[at + a] - mean[a % k]) * (paths[at + b] - mean[b % k]);
          }
          double expected = gamma.get(a / k - b / k, a % k, b % k);
          double variances = gamma.get(0, a % k, a % k) * gamma.get(0, b % k, b % k);
          assertThat(Math.abs(sum / PATHS - expected))
              .isLessThan(Z * Math.sqrt((variances + expected * expected) / PATHS));
        }
      }
    }
  }

  @Test
  void continuedDataFollowTheExactForecast() {
    VarmaModel explosive =
        TestModels.random(4, 2, 2, 0, 1.1, 0).toBuilder().trend(0.1, -0.2).build();
    for (VarmaModel model : List.of(TestModels.random(5, 2, 1, 2, 0.9, 0.99), explosive)) {
      TimeSeries data = Samples.of(TestModels.textbook(), 3, 1);
      Forecast forecast = Forecaster.of(model, data).forecast(5);
      SimulationSummary summary = Simulation.of(model, 5, 9).given(data).summary(PATHS).run();
      for (int at = 0; at < 10; at++) {
        double variance = forecast.mse().get(at / 2, at % 2, at % 2);
        assertThat(
                Math.abs(summary.mean().get(at / 2, at % 2) - forecast.mean().get(at / 2, at % 2)))
            .isLessThan(Z * Math.sqrt(variance / PATHS));
        assertThat(Math.abs(summary.variance().get(at / 2, at % 2) / variance - 1))
            .isLessThan(Z * Math.sqrt(2.0 / PATHS));
      }
    }
  }

  @Test
  void aSuppliedImpulseTracesThePsiWeights() {
    VarmaModel model = TestModels.random(6, 4, 3, 2).toBuilder().intercept(0, 0, 0, 0).build();
    Shocks impulse =
        Shocks.supplied((replicate, step, u) -> u[(int) (replicate % 4)] = step == 0 ? 1 : 0);
    double[] paths = new double[20 * 90 * 4];
    Simulation.of(model, 90, 0).withShocks(impulse).withFixedStart().writeTo(paths);
    MatrixSequence psi = Weights.psi(model, 89);
    double[] expected = new double[paths.length];
    Arrays.setAll(expected, at -> psi.get(at / 4 % 90, at % 4, at / 360 % 4));
    assertClose(paths, expected, 1e-14);
  }

  @Test
  void theDeterministicPathSolvesTheEquation() {
    VarmaModel model =
        TestModels.arma(new double[] {0.5}, new double[0]).toBuilder()
            .sigma(Matrix.of(1, 1, 0))
            .intercept(1)
            .trend(0.5)
            .exog(Matrix.of(1, 1, 2), Matrix.of(1, 1, 1))
            .build();
    TimeSeries inputs = TimeSeries.of(List.of("x"), new double[] {1, 3, 0});
    // With x held at 1, the steady path is 7 + t.
    assertClose(
        Simulation.of(model, 3, 0).withInputs(inputs).path(0).toFlatArray(),
        new double[] {8, 13, 12},
        1e-15);
    assertThatThrownBy(() -> Simulation.of(model, 4, 0).withInputs(inputs).path(0))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("4 rows");
  }

  @Test
  void studentShocksHaveTheirTailsAndSigma() {
    VarmaModel noise = VarmaModel.builder(Matrix.of(1, 1, 4)).build();
    double[] draws =
        Simulation.of(noise, 400_000, 1).withShocks(Shocks.studentT(5)).path(0).toFlatArray();
    // The two-sided 1% point of t with 5 degrees is 4.0321, on a variance of 5/3.
    double cut = 4.0321 * Math.sqrt(4 * 3.0 / 5);
    double beyond = Arrays.stream(draws).filter(x -> Math.abs(x) > cut).count();
    assertThat(Math.abs(beyond - 4000)).isLessThan(Z * Math.sqrt(4000));
  }

  @Test
  void resamplingDrawsCentredRowsEvenly() {
    VarmaModel noise = VarmaModel.builder(Matrix.identity(2)).build();
    Shocks shocks = Shocks.resampled(TimeSeries.of(new double[][] {{1, 10}, {2, 20}, {3, 30}}));
    int[] counts = new int[3];
    for (double[] row : Simulation.of(noise, 30_000, 1).withShocks(shocks).path(0).toArray()) {
      assertThat(row[1]).isEqualTo(10 * row[0]);
      counts[(int) row[0] + 1]++;
    }
    for (int count : counts) {
      assertThat((double) Math.abs(count - 10_000)).isLessThan(Z * Math.sqrt(30_000 * 2.0 / 9));
    }
  }

  @Test
  void theOriginalScaleTransformsBackToThePath() {
    Simulation simulation = Simulation.of(TestModels.textbook(), 60, 3);
    TimeSeries levels = TimeSeries.of(new double[] {5, 7});
    for (SeriesTransform transform : SeriesTransform.values()) {
      double[] batch = new double[20 * 120];
      simulation.onOriginalScale(levels, transform).writeTo(batch);
      double[] joined = Arrays.copyOfRange(batch, 17 * 120 - 2, 18 * 120);
      levels.copyTo(joined, 0);
      TimeSeries back = TimeSeries.of(levels.names(), joined).transform(transform);
      assertClose(
          back.slice(back.rows() - 60, back.rows()).toFlatArray(),
          simulation.path(17).toFlatArray(),
          1e-13);
    }
  }

  @Test
  void whatDoesNotExistIsRefused() {
    VarmaModel explosive = TestModels.arma(new double[] {0, 0, 3}, new double[0]);
    assertThatThrownBy(() -> Simulation.of(explosive, 5, 1).summary(10))
        .isInstanceOf(NotStableException.class);
    Simulation continued = Simulation.of(explosive, 3000, 1).given(TimeSeries.of(new double[3][1]));
    assertThatThrownBy(() -> continued.summary(100, 0.5).run())
        .isInstanceOf(NoResultException.class)
        .hasMessageContaining("overflow");
    assertThatThrownBy(() -> continued.path(0)).hasMessageContaining("overflow");
  }
}
