package io.varma.estimate;

import static io.varma.testing.Close.assertClose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.varma.analysis.Roots;
import io.varma.error.TooLargeException;
import io.varma.model.Matrix;
import io.varma.model.SeriesTransform;
import io.varma.model.TimeSeries;
import io.varma.model.VarmaModel;
import io.varma.testing.Samples;
import io.varma.testing.TestModels;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class MaximumLikelihoodTest {
  private static final FitSpec ARMA = FitSpec.varma(1, 1);
  private static final VarmaModel MODEL =
      VarmaModel.builder(Matrix.of(2, 2, 1, 0.4, 0.4, 2))
          .intercept(1, -2)
          .ar(Matrix.of(2, 2, 0.6, 0.2, -0.1, 0.5))
          .ma(Matrix.of(2, 2, 0.4, 0, 0.3, 0.5))
          .build();

  @Test
  void reachesTheLikelihoodOfStatsmodels() {
    TimeSeries growth =
        Samples.usMacro("realgdp", "realcons", "realinv").transform(SeriesTransform.LOGDIFF);
    Fit fit = Fit.of(growth, FitSpec.varma(0, 1));
    // Source: the likelihood that statsmodels 0.13.5 reaches.
    assertThat(fit.loglik()).isGreaterThanOrEqualTo(1966.1470237526446);
    assertThat(fit.loglik()).isCloseTo(Likelihood.of(fit.model(), growth), within(1e-9));
    assertThat(fit.status()).isEqualTo(FitStatus.CONVERGED);
  }

  @Test
  void whiteNoiseHasItsClosedForm() {
    double[] y = TestModels.normals(new Random(1), 50);
    double mean = Arrays.stream(y).average().orElseThrow();
    double variance = Arrays.stream(y).map(v -> (v - mean) * (v - mean)).sum() / 50;
    double[] padded = Arrays.copyOf(y, 80);
    Arrays.fill(padded, 50, 80, Double.NaN);
    Fit fit = Fit.of(TimeSeries.of(List.of("y"), padded), FitSpec.var(0).withMethod(Method.MLE));
    assertThat(fit.model().intercept()[0]).isCloseTo(mean, within(1e-5));
    assertThat(fit.model().sigma().get(0, 0)).isCloseTo(variance, within(1e-4));
    assertThat(fit.standardErrors().intercept()[0])
        .isCloseTo(Math.sqrt(variance / 50), within(1e-5));
    assertThat(fit.standardErrors().sigma().get(0, 0)).isCloseTo(variance / 5, within(1e-4));
    assertThat(fit.residuals().get(3, 0)).isCloseTo(y[3] - mean, within(1e-5));
    assertThat(fit.residuals().get(60, 0)).isNaN();
  }

  @Test
  void scoreVanishesWithTrendInputsGapsAndZeros() {
    FitSpec full = ARMA.withTrend(Trend.LINEAR).withExog(List.of("x"), 1);
    List<FitSpec> specs =
        List.of(
            full,
            full.withZeros(Coefficient.ma(1, "y1", "y2"), Coefficient.intercept("y2")),
            full.withOrders(3, 1).withArLags(1, 3),
            full.withTrend(Trend.NONE));
    for (FitSpec spec : specs) {
      TimeSeries all = withInput(LikelihoodCase.withGaps(Samples.of(MODEL, 300, 4), 0.05, 4));
      Fit fit = Fit.of(all, spec);
      Likelihood likelihood = Likelihood.gradientWorkspace();
      double value =
          likelihood.evaluate(fit.model(), all.select(MODEL.names()), all.select(List.of("x")));
      assertThat(fit.loglik()).isCloseTo(value, within(1e-8));
      for (Coefficient free : fit.coefficients()) {
        double[] gradient = new double[12];
        likelihood.copyGradient(free.term(), gradient, 0);
        double score = gradient[place(free)] * fit.standardErrors().of(free);
        assertThat(score).as("%s of %s", free, spec).isCloseTo(0, within(0.02));
      }
      spec.zeros().forEach(zero -> assertThat(fit.estimate(zero)).isZero());
    }
  }

  @Test
  void covarianceIsTheInverseCurvatureInTheDataUnits() {
    // Along a column v of the covariance V, ln L falls by ½ h² v′V⁻¹v = ½ h² V_ii. Σ stays put,
    // which adds curvature of relative order 1/T.
    VarmaModel moved = MODEL.toBuilder().intercept(50, -20).trend(0.3, 0.1).build();
    TimeSeries data = Samples.of(moved, 2000, 6);
    Fit fit = Fit.of(data, ARMA.withTrend(Trend.LINEAR));
    List<Coefficient> free = fit.coefficients();
    Matrix covariance = fit.covariance();
    for (int i = 0; i < free.size(); i++) {
      double fall = 0;
      for (double step : new double[] {-0.01, 0.01}) {
        LikelihoodCase at = new LikelihoodCase(fit.model(), data, null);
        for (int j = 0; j < free.size(); j++) {
          double[] entries = at.entries(free.get(j).term());
          entries[place(free.get(j))] +=
              step * covariance.get(j, i) / Math.sqrt(covariance.get(i, i));
          at = new LikelihoodCase(at.with(free.get(j).term(), entries), data, null);
        }
        fall += fit.loglik() - Likelihood.of(at.model(), data);
      }
      assertThat(fall / 1e-4).as("%s", free.get(i)).isCloseTo(1, within(0.01));
    }
  }

  @Test
  void unitsChangeNothing() {
    double[] units = {1e13, 1e-6};
    TimeSeries data = Samples.of(MODEL, 200, 2);
    double[] values = data.toFlatArray();
    Arrays.setAll(values, i -> values[i] * units[i % 2]);
    Fit plain = Fit.of(data, ARMA);
    Fit scaled = Fit.of(TimeSeries.of(data.names(), values), ARMA);
    VarmaModel back = TestModels.rescaled(scaled.model(), 1e-13, 1e6);
    assertClose(back.ar(), plain.model().ar(), 1e-9);
    assertClose(back.ma(), plain.model().ma(), 1e-9);
    assertClose(back.sigma(), plain.model().sigma(), 1e-9);
    assertClose(back.intercept(), plain.model().intercept(), 1e-9);
    assertThat(scaled.iterations()).isEqualTo(plain.iterations());
  }

  @Test
  void seriesThatMoveAlmostAsOneFitLikeTheirSpread() {
    TimeSeries data = Samples.of(MODEL, 200, 2);
    double[] values = data.toFlatArray();
    Arrays.setAll(values, i -> i % 2 == 0 ? values[i] : values[i - 1] + 1e-5 * values[i]);
    TimeSeries close = TimeSeries.of(data.names(), values);
    Fit fit = Fit.of(close, ARMA);
    assertThat(fit.status()).isEqualTo(FitStatus.CONVERGED);
    assertThat(Likelihood.of(fit.model(), close)).isCloseTo(fit.loglik(), within(1e-3));
    assertThat(fit.residuals().get(5, 0))
        .isCloseTo(Fit.of(data, ARMA).residuals().get(5, 0), within(1e-3));
    assertThat(fit.loglik() + 200 * Math.log(1e-5))
        .isCloseTo(Fit.of(data, ARMA).loglik(), within(1e-6));
  }

  @Test
  void aClimbThatEndsItsIterationsOnARidgeIsWeaklyIdentified() {
    VarmaModel noise = VarmaModel.builder(Matrix.identity(2)).build();
    for (int seed : new int[] {16, 57, 138, 146}) {
      Fit fit = Fit.of(Samples.of(noise, 60, seed), ARMA.withMaxIterations(60));
      assertThat(fit.status()).as("seed %d", seed).isEqualTo(FitStatus.WEAKLY_IDENTIFIED);
    }
  }

  @Test
  void aMaximumJustOutsideTheCircleIsBroughtInWithoutLoss() {
    TimeSeries noise = Samples.of(VarmaModel.builder(Matrix.identity(3)).build(), 40, 41);
    Fit fit = Fit.of(noise, ARMA);
    assertThat(fit.status()).isEqualTo(FitStatus.BOUNDARY);
    assertThat(Roots.isInvertible(fit.model())).isTrue();
  }

  @Test
  void aReusedWorkspaceGivesTheSameBits() {
    Fitter reused = Fitter.of(ARMA, MODEL.names());
    VarmaModel noise = VarmaModel.builder(Matrix.identity(2)).build();
    for (int seed = 0; seed < 8; seed++) {
      TimeSeries data = Samples.of(seed % 2 == 0 ? noise : MODEL, seed < 6 ? 50 : 70, seed);
      data = LikelihoodCase.withGaps(data, seed % 4 == 1 ? 0.1 : 0, seed);
      assertThat(reused.fit(data).model()).isEqualTo(Fit.of(data, ARMA).model());
    }
  }

  @Test
  void overdifferencedDataEndOnTheBoundary() {
    VarmaModel model = TestModels.arma(new double[0], new double[] {-1});
    Fit fit = Fit.of(Samples.of(model, 200, 1), FitSpec.varma(0, 1));
    assertThat(fit.status()).isEqualTo(FitStatus.BOUNDARY);
    assertThat(fit.model().ma().get(0, 0, 0)).isBetween(-1 + 1e-9, -0.9999);
  }

  @Test
  void restrictionsThatForbidReflectionStillGiveTheBestInvertibleModel() {
    // The truth is not invertible, and its invertible twin has no zeros.
    VarmaModel model =
        VarmaModel.builder(Matrix.of(2, 2, 1, 0.7, 0.7, 1))
            .ma(Matrix.of(2, 2, 1.3, 0, 0, -0.5))
            .build();
    FitSpec diagonal =
        FitSpec.varma(0, 1).withZeros(Coefficient.ma(1, "y1", "y2"), Coefficient.ma(1, "y2", "y1"));
    for (int seed = 0; seed < 10; seed++) {
      TimeSeries data = Samples.of(model, 60, seed);
      Fit fit = Fit.of(data, diagonal);
      assertThat(fit.status()).isIn(FitStatus.CONVERGED, FitStatus.BOUNDARY);
      assertThat(Roots.of(fit.model()).isInvertible()).isTrue();
      double[] ma = fit.model().ma().toFlatArray();
      assertThat(new double[] {ma[1], ma[2]}).containsOnly(0);
      for (ma[0] = -1; ma[0] <= 1; ma[0] += 0.125) {
        VarmaModel other = fit.model().toBuilder().ma(Matrix.of(2, 2, ma)).build();
        assertThat(Likelihood.of(other, data)).isLessThan(fit.loglik() + 1e-4);
      }
    }
  }

  @Test
  void tooFewIterationsAreReported() {
    Fit fit = Fit.of(Samples.of(MODEL, 200, 3), ARMA.withMaxIterations(1));
    assertThat(fit.status()).isEqualTo(FitStatus.NOT_CONVERGED);
    assertThat(Roots.of(fit.model()).isStable()).isTrue();
  }

  @Test
  void refusesWhatCannotBeFitted() {
    double[] values = Samples.of(MODEL, 60, 1).toFlatArray();
    Arrays.setAll(values, i -> i % 2 == 0 ? values[i] : 3 * values[i - 1] + 1);
    assertThatThrownBy(() -> Fit.of(TimeSeries.of(MODEL.names(), values), ARMA))
        .hasMessageContainingAll("collinear", "y1", "y2");
    Arrays.setAll(values, i -> i % 2 == 0 || i < 6 ? values[i] : Double.NaN);
    assertThatThrownBy(() -> Fit.of(TimeSeries.of(MODEL.names(), values), ARMA))
        .hasMessageContaining("'y2' has too few values");
    assertThatThrownBy(() -> Fit.of(TimeSeries.of(new double[500][60]), ARMA))
        .isInstanceOf(TooLargeException.class);
  }

  private static int place(Coefficient coefficient) {
    int equation = MODEL.names().indexOf(coefficient.equation());
    return switch (coefficient.term()) {
      case INTERCEPT, TREND -> equation;
      case EXOG -> 2 * coefficient.lag() + equation;
      case AR, MA ->
          4 * (coefficient.lag() - 1)
              + 2 * equation
              + MODEL.names().indexOf(coefficient.variable());
    };
  }

  private static TimeSeries withInput(TimeSeries data) {
    Random random = new Random(8);
    double[][] rows = new double[data.rows()][];
    for (int t = 0; t < rows.length; t++) {
      double x = 3 + random.nextGaussian();
      rows[t] = new double[] {data.get(t, 0) + x + 0.01 * t, data.get(t, 1) - 0.5 * x, x};
    }
    return TimeSeries.of(rows).withNames(List.of("y1", "y2", "x"));
  }
}
