package io.varma.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.varma.error.InvalidInputException;
import io.varma.error.NoResultException;
import io.varma.error.NotStableException;
import io.varma.model.Matrix;
import io.varma.model.TimeSeries;
import io.varma.model.VarmaModel;
import io.varma.testing.Samples;
import io.varma.testing.TestModels;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class LikelihoodTest {
  private static final double[] NONE = {};
  private static final double LOG_TWO_PI = Math.log(2 * Math.PI);

  @Test
  void equalsTheJointDensity() {
    Likelihood reused = Likelihood.workspace();
    for (int seed = 0; seed < 150; seed++) {
      LikelihoodCase given =
          LikelihoodCase.random(seed, seed % 5 == 0 ? 1 + seed % 3 : 20 + seed / 3);
      double expected = DenseDensity.of(given.model(), given.data(), given.inputs());
      assertThat(given.evaluate(reused, given.model()))
          .as("seed %d", seed)
          .isCloseTo(expected, within(1e-10 * (1 + Math.abs(expected))));
    }
  }

  @Test
  void gradientEqualsFiniteDifferences() {
    for (int seed = 0; seed < 80; seed++) {
      checkGradient(LikelihoodCase.random(seed, seed % 8 == 0 ? 2 : 40 + 3 * seed), seed);
    }
  }

  @Test
  void gradientIsRightAcrossCheckpointsAndSteadyStretches() {
    // A state of order 40 tapes 655 rows at a time, and the filter settles between the rare gaps.
    VarmaModel model = TestModels.random(3, 4, 10, 1, 0.8, 0.4);
    TimeSeries data = LikelihoodCase.withGaps(Samples.of(model, 1500, 3), 0.001, 3);
    assertThat(data.hasGaps()).isTrue();
    checkGradient(new LikelihoodCase(model, data, null), 3);
  }

  @Test
  void trailingGapsChangeNothing() {
    // The empty row sends the same values through the Kalman filter.
    for (double maRadius : new double[] {0.5, 1, 1.001}) {
      VarmaModel model = TestModels.random(5, 3, 2, 2, 0.99, maRadius);
      TimeSeries data = Samples.of(model, 3000, 5);
      double[] longer = Arrays.copyOf(data.toFlatArray(), 3 * 3001);
      Arrays.fill(longer, 9000, 9003, Double.NaN);
      assertThat(Likelihood.of(model, TimeSeries.of(data.names(), longer)))
          .isCloseTo(Likelihood.of(model, data), within(1e-7));
    }
  }

  @Test
  void reflectingAnMaRootChangesNothing() {
    VarmaModel invertible = TestModels.arma(new double[] {0.7}, new double[] {0.25});
    VarmaModel twin =
        TestModels.arma(new double[] {0.7}, new double[] {4}).toBuilder()
            .sigma(Matrix.of(1, 1, invertible.sigma().get(0, 0) / 16))
            .build();
    TimeSeries data = Samples.of(invertible, 5000, 1);
    assertThat(Likelihood.of(twin, data)).isCloseTo(Likelihood.of(invertible, data), within(1e-8));
  }

  @Test
  void isExactForRootsClusteredAtTheUnitCircle() {
    double[][] roots = {
      {1 - 1e-10},
      {-1 + 1e-9, 0.5},
      {0.9999, 0.9999},
      {0.95, 0.95, 0.95, 0.95},
      {0.995, 0.995, 0.995, 0.995}
    };
    for (double[] each : roots) {
      double[] ar = TestModels.arWithRoots(each);
      VarmaModel model = TestModels.arma(ar, NONE);
      TimeSeries data = Samples.of(model, 60, 2);
      assertThat(Likelihood.of(model, data))
          .as(Arrays.toString(each))
          .isCloseTo(autoregressiveDensity(ar, data.toFlatArray()), within(1e-7));
    }
  }

  @Test
  void unitsAddTheirJacobianAndNothingElse() {
    double[] units = {1e13, 1, 1e-6};
    VarmaModel model = TestModels.random(9, 3, 2, 1);
    for (double share : new double[] {0, 0.1}) {
      TimeSeries data = LikelihoodCase.withGaps(Samples.of(model, 200, 9), share, 9);
      double[] values = data.toFlatArray();
      double expected = Likelihood.of(model, data);
      for (int i = 0; i < values.length; i++) {
        values[i] *= units[i % 3];
        expected -= Double.isNaN(values[i]) ? 0 : Math.log(units[i % 3]);
      }
      assertThat(
              Likelihood.of(TestModels.rescaled(model, units), TimeSeries.of(data.names(), values)))
          .isCloseTo(expected, within(1e-8));
    }
  }

  @Test
  void refusesWhatHasNoLikelihood() {
    TimeSeries one = TimeSeries.of(List.of("y"), new double[] {1, 2, 3});
    for (double root : new double[] {1, 1 - 1e-13, -1.5}) {
      assertThatThrownBy(() -> Likelihood.of(TestModels.arma(new double[] {root}, NONE), one))
          .isInstanceOf(NotStableException.class);
    }
    VarmaModel singular = VarmaModel.builder(Matrix.of(2, 2, 1, 1, 1, 1)).build();
    assertThatThrownBy(() -> Likelihood.of(singular, TimeSeries.of(new double[] {1, 1})))
        .isInstanceOf(NoResultException.class)
        .hasMessageContaining("singular");
    assertThatThrownBy(() -> Likelihood.of(singular, one))
        .isInstanceOf(InvalidInputException.class);
    VarmaModel noise = TestModels.arma(NONE, NONE);
    assertThatThrownBy(() -> Likelihood.of(noise, TimeSeries.of(new double[] {1e200})))
        .hasMessageContaining("overflow");
    assertThatThrownBy(() -> Likelihood.of(noise, TimeSeries.of(new double[] {Double.NaN})))
        .hasMessageContaining("missing");
    VarmaModel driven = noise.toBuilder().exog(Matrix.identity(1)).exogNames(List.of("x")).build();
    TimeSeries gappy = TimeSeries.of(List.of("x"), new double[] {1, Double.NaN, 3});
    assertThatThrownBy(() -> Likelihood.of(driven, one, gappy)).hasMessageContaining("row 2");
    assertThatThrownBy(() -> Likelihood.of(driven, one)).hasMessageContaining("exogenous inputs");
    assertThatThrownBy(() -> Likelihood.workspace().copySigmaGradient(NONE, 0))
        .isInstanceOf(IllegalStateException.class);
  }

  /** Compares the derivative of each term along a random direction with Richardson's difference. */
  private static void checkGradient(LikelihoodCase given, long seed) {
    Likelihood analytic = Likelihood.gradientWorkspace();
    Likelihood plain = Likelihood.workspace();
    double value = given.evaluate(analytic, given.model());
    Random random = new Random(seed);
    int k = given.model().dimension();
    for (Term term : Arrays.asList(Term.INTERCEPT, Term.TREND, Term.EXOG, Term.AR, Term.MA, null)) {
      double[] entries = given.entries(term);
      double[] direction = TestModels.normals(random, entries.length);
      double[] gradient = new double[entries.length];
      if (term == null) {
        analytic.copySigmaGradient(gradient, 0);
        Arrays.setAll(direction, i -> direction[Math.min(i, i % k * k + i / k)]);
      } else {
        analytic.copyGradient(term, gradient, 0);
      }
      double slope = 0;
      double size = 0;
      for (int i = 0; i < entries.length; i++) {
        slope += gradient[i] * direction[i];
        size += Math.abs(gradient[i] * direction[i]);
      }
      double step = 1e-5;
      double numeric = 0;
      for (int multiple : new int[] {-2, -1, 1, 2}) {
        double[] moved = entries.clone();
        Arrays.setAll(moved, i -> entries[i] + multiple * step * direction[i]);
        double weight = Math.abs(multiple) == 1 ? 8 * multiple : -multiple / 2.0;
        numeric += weight / (12 * step) * given.evaluate(plain, given.with(term, moved));
      }
      assertThat(slope)
          .as("seed %d, %s", seed, term)
          .isCloseTo(numeric, within(1e-7 * size + 1e-13 * Math.abs(value) / step));
    }
  }

  /** The density of an AR(p) with unit variance, by the step-down recursion in 80 digits. */
  private static double autoregressiveDensity(double[] ar, double[] y) {
    MathContext digits = new MathContext(80);
    BigDecimal[] weights = Arrays.stream(ar).mapToObj(BigDecimal::new).toArray(BigDecimal[]::new);
    BigDecimal variance = BigDecimal.ONE;
    double sum = 0;
    for (int t = y.length - 1; t >= 0; t--) {
      if (t < weights.length) {
        BigDecimal[] longer = weights;
        BigDecimal last = longer[t];
        BigDecimal rest = BigDecimal.ONE.subtract(last.multiply(last));
        int order = t;
        weights = new BigDecimal[order];
        Arrays.setAll(
            weights, j -> longer[j].add(last.multiply(longer[order - 1 - j])).divide(rest, digits));
        variance = variance.divide(rest, digits);
      }
      BigDecimal error = new BigDecimal(y[t]);
      for (int j = 0; j < weights.length; j++) {
        error = error.subtract(weights[j].multiply(new BigDecimal(y[t - 1 - j])));
      }
      double squared = error.multiply(error).divide(variance, digits).doubleValue();
      sum -= 0.5 * (LOG_TWO_PI + Math.log(variance.doubleValue()) + squared);
    }
    return sum;
  }
}
