package io.varma.montecarlo;

import static io.varma.testing.Close.assertClose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.varma.error.NoResultException;
import io.varma.error.NotStableException;
import io.varma.estimate.Coefficient;
import io.varma.estimate.Fit;
import io.varma.estimate.FitSpec;
import io.varma.estimate.Method;
import io.varma.estimate.Trend;
import io.varma.internal.bridge.Dense;
import io.varma.model.Matrix;
import io.varma.model.MatrixSequence;
import io.varma.model.SeriesTransform;
import io.varma.model.TimeSeries;
import io.varma.model.VarmaModel;
import io.varma.run.Execution;
import io.varma.run.Job;
import io.varma.structural.Identification;
import io.varma.structural.ImpulseResponses;
import io.varma.structural.VarianceDecomposition;
import io.varma.testing.Samples;
import io.varma.testing.TestModels;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class BootstrapTest {
  private static final Identification CHOLESKY = Identification.cholesky();
  private static final Quantity<MatrixSequence> RESPONSES = Quantity.responses(5, CHOLESKY);
  private static final Execution ONE = Execution.onThreads(1);
  private static final TimeSeries GROWTH =
      Samples.usMacro("realgdp", "realcons", "realinv").transform(SeriesTransform.LOGDIFF);

  static List<FitSpec> specifications() {
    return List.of(
        FitSpec.var(4),
        FitSpec.var(0),
        FitSpec.var(1).withTrend(Trend.NONE),
        FitSpec.var(2).withMethod(Method.YULE_WALKER),
        FitSpec.var(1).withTrend(Trend.LINEAR).withExog(List.of("realcons"), 2),
        FitSpec.var(3).withArLags(1, 3).withZeros(Coefficient.ar(1, "realgdp", "realinv")),
        FitSpec.varma(0, 1).withMethod(Method.HANNAN_RISSANEN),
        FitSpec.varma(1, 1).withExog(List.of("realcons"), 0));
  }

  /** Returns every replicate's values. */
  static double[][] draws(Job<?> job) {
    int width = job.valuesPerReplicate();
    double[][] rows = new double[(int) job.replicates()][];
    job.run(
        ONE,
        (first, count, values) -> {
          for (int i = 0; i < count; i++) {
            rows[(int) first + i] = Arrays.copyOfRange(values, i * width, (i + 1) * width);
          }
        });
    return rows;
  }

  private static TimeSeries autoregression(double root, int rows, long seed) {
    return Samples.of(TestModels.arma(new double[] {root}, new double[0]), rows, seed);
  }

  @ParameterizedTest
  @MethodSource("specifications")
  void residualsInTheirOwnOrderGiveBackTheDataAndTheEstimates(FitSpec spec) {
    VarmaModel model = Fit.of(GROWTH, spec).model();
    Bootstrap bootstrap = Bootstrap.of(model, GROWTH, spec, 1);
    TimeSeries rebuilt = bootstrap.sample(bootstrap.residuals());
    assertClose(rebuilt.select(GROWTH.names()).toFlatArray(), GROWTH.toFlatArray(), 1e-13);
    double tolerance = spec.method() == Method.MLE ? 1e-5 : 1e-11;
    assertClose(
        ImpulseResponses.of(Fit.of(rebuilt, spec).model(), 5, CHOLESKY),
        ImpulseResponses.of(model, 5, CHOLESKY),
        tolerance);
  }

  @ParameterizedTest
  @MethodSource("specifications")
  void aReplicateIsTheWholeSpecificationFittedToItsSample(FitSpec spec) {
    Bootstrap bootstrap = Bootstrap.of(GROWTH, spec, 2);
    TimeSeries sample = bootstrap.sample(3);
    int first = Math.max(spec.p(), spec.exogLags());
    TimeSeries observed = GROWTH.select(sample.names());
    assertThat(sample.slice(0, first).toFlatArray())
        .isEqualTo(observed.slice(0, first).toFlatArray());
    assertThat(sample.row(first)).isNotEqualTo(observed.row(first));
    VarmaModel refitted = Fit.of(sample, spec).model();
    for (Identification rule : List.of(CHOLESKY, Identification.longRun())) {
      assertClose(
          draws(bootstrap.job(Quantity.cumulativeResponses(5, rule), 4))[3],
          ImpulseResponses.cumulative(refitted, 5, rule).toFlatArray(),
          1e-10);
      assertClose(
          draws(bootstrap.job(Quantity.varianceShares(5, rule), 4))[3],
          VarianceDecomposition.byShock(refitted, 5, rule).toFlatArray(),
          1e-10);
    }
  }

  @ParameterizedTest
  @EnumSource(Resampling.class)
  void lanesThreadsAndReplayAgree(Resampling resampling) {
    Bootstrap plain = Bootstrap.of(GROWTH, FitSpec.var(3), 3).withResampling(resampling);
    for (Bootstrap bootstrap : List.of(plain, plain.withBiasCorrection(40))) {
      assertClose(
          draws(bootstrap.job(RESPONSES, 70))[69],
          bootstrap.replay(RESPONSES, 69).toFlatArray(),
          1e-11);
      assertClose(
          draws(bootstrap.job(Quantity.forecast(3), 70))[35],
          bootstrap.replay(Quantity.forecast(3), 35).toFlatArray(),
          1e-11);
      BootstrapBands<MatrixSequence> one = bootstrap.job(RESPONSES, 70).run(ONE);
      BootstrapBands<MatrixSequence> three =
          bootstrap.withLevel(0.95).job(RESPONSES, 70).run(Execution.onThreads(3));
      assertThat(three.lower()).isEqualTo(one.lower());
      assertThat(three.standardErrors()).isEqualTo(one.standardErrors());
    }
  }

  @Test
  void aSerializedJobGivesTheSameBands() throws Exception {
    Job<BootstrapBands<MatrixSequence>> job =
        Bootstrap.of(GROWTH, FitSpec.var(1), 4).withBiasCorrection(9).job(RESPONSES, 40);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(job);
    }
    Job<?> copy =
        (Job<?>) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
    assertThat(((Bands<?>) copy.run(ONE)).upper()).isEqualTo(job.run(ONE).upper());
  }

  @Test
  void cumulativeBandsAreQuantilesOfCumulatedDraws() {
    Bootstrap bootstrap = Bootstrap.of(GROWTH, FitSpec.var(2), 5).withLevel(0.9);
    double[] sums =
        Arrays.stream(draws(bootstrap.job(RESPONSES, 101)))
            .mapToDouble(row -> IntStream.rangeClosed(0, 5).mapToDouble(j -> row[9 * j + 3]).sum())
            .sorted()
            .toArray();
    Quantity<MatrixSequence> cumulative = Quantity.cumulativeResponses(5, CHOLESKY);
    Bands<MatrixSequence> percentile = bootstrap.job(cumulative, 101).run(ONE);
    assertThat(percentile.lower().get(5, 1, 0)).isCloseTo(sums[5], within(1e-15));
    assertThat(percentile.upper().get(5, 1, 0)).isCloseTo(sums[95], within(1e-15));
    Bands<MatrixSequence> hall =
        bootstrap.withInterval(Interval.HALL).job(cumulative, 101).run(ONE);
    assertThat(hall.lower().get(5, 1, 0))
        .isCloseTo(2 * hall.estimate().get(5, 1, 0) - sums[95], within(1e-15));
  }

  @Test
  void eachSchemeDrawsWhatItSays() {
    // Without lags or an intercept, a sample is its innovations.
    double[] counting = IntStream.rangeClosed(1, 20).asDoubleStream().toArray();
    Bootstrap bootstrap =
        Bootstrap.of(
            TimeSeries.of(List.of("y"), counting), FitSpec.var(0).withTrend(Trend.NONE), 6);
    assertThat(
            Arrays.stream(bootstrap.sample(0).toFlatArray())
                .map(u -> Math.round(u + 10.5 + 1e-9) - u))
        .allSatisfy(gap -> assertThat(gap).isCloseTo(10.5, within(1e-12)));
    double[] wild = bootstrap.withResampling(Resampling.WILD).sample(0).toFlatArray();
    assertThat(Arrays.stream(wild).map(Math::abs).toArray()).isEqualTo(counting);
    assertThat(wild).isNotEqualTo(counting);
    // Centring place by place takes the common slope out of each run of neighbours.
    double[] blocks = bootstrap.withBlocks(5).sample(0).toFlatArray();
    for (int row = 0; row < 20; row++) {
      assertThat(blocks[row]).isCloseTo(blocks[row / 5 * 5], within(1e-12));
    }
    assertThat(Arrays.stream(blocks).map(u -> Math.round(2 * u)).distinct().count())
        .isGreaterThan(1);
  }

  @Test
  void residualsAtAnMaUnitRootCarryNoErrorFromTheirStart() {
    double[] shocks = TestModels.normals(new Random(1), 401);
    shocks[0] = 3;
    double[] differences =
        IntStream.range(0, 400).mapToDouble(t -> shocks[t + 1] - shocks[t]).toArray();
    VarmaModel model = TestModels.arma(new double[0], new double[] {-1});
    Matrix residuals =
        Bootstrap.of(model, TimeSeries.of(model.names(), differences), FitSpec.varma(0, 1), 1)
            .residuals();
    // The error left is the mean of the shocks, whose standard deviation is 0.05.
    assertThat(residuals.get(399, 0)).isCloseTo(shocks[400], within(0.25));
  }

  @Test
  void kiliansCorrectionRemovesTheKnownBiasAndKeepsTheModelStable() {
    Quantity<MatrixSequence> root = Quantity.responses(1, Identification.none());
    TimeSeries data = autoregression(0.6, 101, 7);
    double estimate = Fit.of(data, FitSpec.var(1)).model().ar().get(0, 0, 0);
    Bootstrap bootstrap = Bootstrap.of(data, FitSpec.var(1), 7).withBiasCorrection(20_000);
    // Five Monte Carlo errors are 0.003, and the formula is off by O(1/T²).
    assertThat(bootstrap.job(root, 300).run(ONE).estimate().get(1, 0, 0))
        .isCloseTo(estimate + (1 + 3 * estimate) / 100, within(0.004));
    VarmaModel persistent = TestModels.arma(new double[] {0.98}, new double[0]);
    Bootstrap edge = Bootstrap.of(persistent, autoregression(0.98, 40, 8), FitSpec.var(1), 8);
    BootstrapBands<MatrixSequence> bands = edge.withBiasCorrection(300).job(root, 300).run(ONE);
    assertThat(bands.estimate().get(1, 0, 0)).isBetween(0.998, 1.0);
    assertThat(
            Arrays.stream(draws(edge.withBiasCorrection(300).job(root, 300)))
                .filter(row -> row[1] >= 1))
        .hasSize((int) bands.unstable());
  }

  @Test
  void unstableReplicatesAreCountedAndFailOnlyWhereStabilityIsNeeded() {
    VarmaModel model = TestModels.arma(new double[] {0.99}, new double[0]);
    Bootstrap bootstrap = Bootstrap.of(model, autoregression(0.99, 30, 9), FitSpec.var(1), 9);
    Job<BootstrapBands<MatrixSequence>> roots =
        bootstrap.job(Quantity.responses(1, Identification.none()), 500);
    long explosive = Arrays.stream(draws(roots)).filter(row -> row[1] >= 1).count();
    assertThat(explosive).isPositive().isEqualTo(bootstrap.job(RESPONSES, 500).run(ONE).unstable());
    assertThat(roots.run(ONE).failed()).isZero();
    Quantity<MatrixSequence> longRun = Quantity.responses(1, Identification.longRun());
    BootstrapBands<MatrixSequence> bands = bootstrap.job(longRun, 500).run(ONE);
    assertThat(bands.failed()).isEqualTo(explosive);
    assertThatThrownBy(() -> bootstrap.replay(longRun, bands.firstFailed().get(0)))
        .isInstanceOf(NoResultException.class)
        .hasMessageContaining("not stable");
  }

  @Test
  void unitsChangeNoShare() {
    double[] units = {1e13, 1, 1e-6};
    double[] values = GROWTH.toFlatArray();
    Arrays.setAll(values, at -> values[at] * units[at % 3]);
    Quantity<MatrixSequence> shares = Quantity.varianceShares(4, CHOLESKY);
    assertClose(
        Bootstrap.of(TimeSeries.of(GROWTH.names(), values), FitSpec.var(2), 1)
            .job(shares, 99)
            .run(ONE)
            .upper(),
        Bootstrap.of(GROWTH, FitSpec.var(2), 1).job(shares, 99).run(ONE).upper(),
        1e-10);
  }

  @Test
  void pathsOnTheOriginalScaleCompoundTheGrowthRates() {
    Bootstrap bootstrap = Bootstrap.of(GROWTH, FitSpec.var(2), 10);
    Matrix growth = bootstrap.replay(Quantity.forecast(2), 5);
    Matrix levels =
        bootstrap.replay(
            Quantity.forecast(2).onOriginalScale(SeriesTransform.LOGDIFF, 10, 20, 30), 5);
    assertThat(levels.get(1, 1))
        .isCloseTo(20 * Math.exp(growth.get(0, 1) + growth.get(1, 1)), within(1e-12));
  }

  @Test
  void refusesWhatItCannotResample() {
    Bootstrap bootstrap = Bootstrap.of(GROWTH, FitSpec.var(1), 1);
    VarmaModel model = Fit.of(GROWTH, FitSpec.var(1)).model();
    assertThatThrownBy(() -> Bootstrap.of(model, GROWTH, FitSpec.var(2), 1))
        .hasMessageContaining("same orders");
    assertThatThrownBy(() -> bootstrap.withBlocks(150)).hasMessageContaining("at most 100");
    assertThatThrownBy(() -> bootstrap.sample(Matrix.identity(3))).hasMessageContaining("201 x 3");
    VarmaModel walk = model.toBuilder().ar(Matrix.identity(3)).build();
    assertThatThrownBy(
            () ->
                Bootstrap.of(walk, GROWTH, FitSpec.var(1), 1)
                    .job(Quantity.responses(1, Identification.longRun()), 5))
        .isInstanceOf(NotStableException.class);
    VarmaModel exploding =
        model.toBuilder().ar(Dense.matrix("ar", Dense.of(Matrix.identity(3)).scale(100))).build();
    assertThatThrownBy(
            () -> Bootstrap.of(exploding, GROWTH, FitSpec.var(1), 1).job(RESPONSES, 5).run(ONE))
        .hasMessageContaining("5 of 5")
        .hasMessageContaining("overflow");
  }
}
