package io.varma.montecarlo;

import static org.assertj.core.api.Assertions.assertThat;

import io.varma.estimate.FitSpec;
import io.varma.model.Matrix;
import io.varma.model.MatrixSequence;
import io.varma.model.TimeSeries;
import io.varma.model.VarmaModel;
import io.varma.run.Execution;
import io.varma.structural.Identification;
import io.varma.structural.ImpulseResponses;
import io.varma.structural.VarianceDecomposition;
import io.varma.testing.Samples;
import java.util.function.LongPredicate;
import java.util.stream.LongStream;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Nominal 90% bands, on many large samples of a known model. */
class BandCoverageTest {
  private static final VarmaModel TRUTH =
      VarmaModel.builder(Matrix.of(2, 2, 1, 0.4, 0.4, 2))
          .intercept(1, -1)
          .ar(Matrix.of(2, 2, 0.4, 0.2, -0.2, 0.3))
          .build();
  private static final FitSpec SPEC = FitSpec.var(1);
  private static final Identification CHOLESKY = Identification.cholesky();
  private static final int SAMPLES = 500;
  private static final int ROWS = 400;
  private static final double FALSE_ALARM = 1e-3;

  private static <T> Bands<T> bands(
      String method, TimeSeries data, long seed, Quantity<T> quantity) {
    if (method.equals("delta")) {
      return DeltaMethod.of(data, SPEC).bands(quantity, 0.9);
    }
    Bootstrap plain = Bootstrap.of(data, SPEC, seed).withLevel(0.9);
    Bootstrap chosen =
        switch (method) {
          case "hall" -> plain.withInterval(Interval.HALL);
          case "kilian" -> plain.withBiasCorrection(128);
          default -> plain.withResampling(Resampling.valueOf(method));
        };
    return chosen.job(quantity, 192).run(Execution.onThreads(1));
  }

  /** Interpolated quantiles of n replicates hold 0.9 (n − 1)/(n + 1) of the next draw's law. */
  private static void assertCoverage(String method, LongPredicate covers) {
    BinomialDistribution hits =
        BinomialDistribution.of(SAMPLES, method.equals("delta") ? 0.9 : 0.9 * 191 / 193);
    assertThat((int) LongStream.range(0, SAMPLES).filter(covers).count())
        .isBetween(
            hits.inverseCumulativeProbability(FALSE_ALARM / 2),
            hits.inverseSurvivalProbability(FALSE_ALARM / 2));
  }

  private static void assertCovers(String method, Quantity<MatrixSequence> quantity, double truth) {
    assertCoverage(
        method,
        seed -> {
          Bands<MatrixSequence> bands =
              bands(method, Samples.of(TRUTH, ROWS, seed), seed, quantity);
          return bands.lower().get(1, 0, 1) <= truth && truth <= bands.upper().get(1, 0, 1);
        });
  }

  @ParameterizedTest
  @ValueSource(strings = {"RESIDUAL", "WILD", "BLOCK", "PARAMETRIC", "hall", "kilian", "delta"})
  void ofAResponse(String method) {
    assertCovers(
        method,
        Quantity.responses(1, CHOLESKY),
        ImpulseResponses.of(TRUTH, 1, CHOLESKY).get(1, 0, 1));
  }

  @ParameterizedTest
  @ValueSource(strings = {"RESIDUAL", "delta"})
  void ofAShareOfVariance(String method) {
    assertCovers(
        method,
        Quantity.varianceShares(2, CHOLESKY),
        VarianceDecomposition.byShock(TRUTH, 2, CHOLESKY).get(1, 0, 1));
  }

  @ParameterizedTest
  @ValueSource(strings = {"RESIDUAL", "hall", "delta"})
  void ofAFutureValue(String method) {
    assertCoverage(
        method,
        seed -> {
          TimeSeries all = Samples.of(TRUTH, ROWS + 2, seed);
          Bands<Matrix> bands = bands(method, all.slice(0, ROWS), seed, Quantity.forecast(2));
          double outcome = all.get(ROWS + 1, 0);
          return bands.lower().get(1, 0) <= outcome && outcome <= bands.upper().get(1, 0);
        });
  }
}
