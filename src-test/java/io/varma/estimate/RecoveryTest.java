package io.varma.estimate;

import static org.assertj.core.api.Assertions.assertThat;

import io.varma.model.Matrix;
import io.varma.model.TimeSeries;
import io.varma.model.VarmaModel;
import io.varma.testing.Samples;
import io.varma.testing.TestModels;
import java.util.List;
import java.util.Random;
import java.util.function.LongFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * If an estimator is right, (estimate − truth) / standard error is standard normal in large
 * samples. Over R samples its mean has the error 1/√R and its mean square √(2/R); 4.5 such errors
 * raise a false alarm once in 150,000 checks, and there are under 150.
 */
class RecoveryTest {
  private static final int SAMPLES = 120;
  private static final int ROWS = 2000;
  private static final double ALARM = 4.5;

  private static final VarmaModel VAR =
      VarmaModel.builder(Matrix.of(2, 2, 1, 0.8, 0.8, 1))
          .intercept(1, -0.5)
          .ar(Matrix.of(2, 2, 0.5, 0, 0.3, 0.2), Matrix.of(2, 2, -0.2, 0, 0, 0.25))
          .build();

  @ParameterizedTest
  @EnumSource(names = {"OLS", "YULE_WALKER"})
  void aVarIsRecovered(Method method) {
    check(VAR, FitSpec.var(2).withMethod(method), seed -> Samples.of(VAR, ROWS, seed));
  }

  @Test
  void feasibleGlsRecoversARestrictedVar() {
    FitSpec spec =
        FitSpec.var(2)
            .withZeros(
                Coefficient.ar(1, "y1", "y2"),
                Coefficient.ar(2, "y1", "y2"),
                Coefficient.ar(2, "y2", "y1"));
    check(VAR, spec, seed -> Samples.of(VAR, ROWS, seed));
  }

  @Test
  void hannanRissanenRecoversAVarma() {
    VarmaModel model =
        VAR.toBuilder()
            .ar(Matrix.of(2, 2, 0.6, 0.1, -0.2, 0.5))
            .ma(Matrix.of(2, 2, 0.5, 0, 0.2, 0.4))
            .build();
    FitSpec spec = FitSpec.varma(1, 1).withMethod(Method.HANNAN_RISSANEN);
    check(model, spec, seed -> Samples.of(model, ROWS, seed));
    check(
        model,
        spec.withZeros(Coefficient.ma(1, "y1", "y2")),
        seed -> Samples.of(model, ROWS, seed));
  }

  @Test
  void hannanRissanenRecoversAnArmaxWithATrend() {
    VarmaModel model =
        TestModels.arma(new double[] {0.5}, new double[] {0.4}).toBuilder()
            .names(List.of("y"))
            .intercept(1)
            .trend(0.01)
            .exog(Matrix.of(1, 1, 2), Matrix.of(1, 1, -0.7))
            .exogNames(List.of("x"))
            .build();
    FitSpec spec =
        FitSpec.varma(1, 1)
            .withMethod(Method.HANNAN_RISSANEN)
            .withTrend(Trend.LINEAR)
            .withExog(List.of("x"), 1);
    check(model, spec, RecoveryTest::armax);
  }

  private static TimeSeries armax(long seed) {
    Random random = new Random(seed);
    double[] values = new double[2 * ROWS];
    double last = 0;
    for (int t = 1; t < ROWS; t++) {
      double u = random.nextGaussian();
      values[2 * t] = random.nextGaussian();
      double inputs = 2 * values[2 * t] - 0.7 * values[2 * t - 2];
      values[2 * t + 1] = 1 + 0.01 * (t + 1) + 0.5 * values[2 * t - 1] + inputs + u + 0.4 * last;
      last = u;
    }
    return TimeSeries.of(List.of("x", "y"), values);
  }

  private static void check(VarmaModel truth, FitSpec spec, LongFunction<TimeSeries> samples) {
    Fitter fitter = Fitter.of(spec, samples.apply(0).names());
    List<Coefficient> free = fitter.fit(samples.apply(0)).coefficients();
    double[] mean = new double[free.size()];
    double[] square = new double[free.size()];
    for (int r = 0; r < SAMPLES; r++) {
      Fit fit = fitter.fit(samples.apply(7919L * r + 1));
      assertThat(fit.status()).isEqualTo(FitStatus.CONVERGED);
      for (int i = 0; i < mean.length; i++) {
        Coefficient c = free.get(i);
        double z = (fit.estimate(c) - valueOf(truth, c)) / fit.standardErrors().of(c);
        mean[i] += z / SAMPLES;
        square[i] += z * z / SAMPLES;
      }
    }
    for (int i = 0; i < mean.length; i++) {
      assertThat(Math.abs(mean[i]))
          .as("bias of %s", free.get(i))
          .isLessThan(ALARM / Math.sqrt(SAMPLES));
      assertThat(Math.abs(square[i] - 1))
          .as("spread of %s", free.get(i))
          .isLessThan(ALARM * Math.sqrt(2.0 / SAMPLES));
    }
  }

  private static double valueOf(VarmaModel model, Coefficient c) {
    int row = model.names().indexOf(c.equation());
    return switch (c.term()) {
      case INTERCEPT -> model.intercept()[row];
      case TREND -> model.trend()[row];
      case EXOG -> model.exog().get(c.lag(), row, model.exogNames().indexOf(c.variable()));
      case AR -> model.ar().get(c.lag() - 1, row, model.names().indexOf(c.variable()));
      case MA -> model.ma().get(c.lag() - 1, row, model.names().indexOf(c.variable()));
    };
  }
}
