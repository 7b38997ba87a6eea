package io.varma.estimate;

import static io.varma.testing.Close.assertClose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.varma.analysis.Roots;
import io.varma.error.InvalidInputException;
import io.varma.error.NoResultException;
import io.varma.internal.bridge.Dense;
import io.varma.internal.linalg.Cholesky;
import io.varma.internal.linalg.Mat;
import io.varma.model.TimeSeries;
import io.varma.testing.Samples;
import io.varma.testing.TestModels;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class FitTest {
  private static final TimeSeries DATA = Samples.of(TestModels.random(3, 3, 2, 1), 150, 4);

  @Test
  void feasibleGlsMatchesTheTextbookFormula() {
    Fit fit =
        Fit.of(
            DATA,
            FitSpec.var(1).withZeros(Coefficient.ar(1, "y1", "y2"), Coefficient.intercept("y3")));
    int[][] free = {{0, 1, 3}, {0, 1, 2, 3}, {1, 2, 3}};
    int t = DATA.rows() - 1;
    Mat x = Mat.zeros(3 * t, 10);
    Mat y = Mat.zeros(3 * t, 1);
    for (int r = 0; r < t; r++) {
      for (int i = 0, column = 0; i < 3; i++) {
        y.set(3 * r + i, 0, DATA.get(r + 1, i));
        for (int j : free[i]) {
          x.set(3 * r + i, column++, j == 0 ? 1 : DATA.get(r, j - 1));
        }
      }
    }
    Mat u = Mat.wrap(y.minus(x.times(inverseGram(x).times(x.transposed().times(y)))).data, 0, t, 3);
    Mat sigma = u.transposed().times(u);
    for (int i = 0; i < 9; i++) {
      sigma.data[i] /= Math.sqrt((t - free[i / 3].length) * (t - free[i % 3].length));
    }
    Cholesky weights = Cholesky.of(sigma, "sigma");
    for (int r = 0; r < t; r++) {
      x.block(3 * r, 0, 3, 10).copyFrom(weights.whiten(x.block(3 * r, 0, 3, 10)));
      y.block(3 * r, 0, 3, 1).copyFrom(weights.whiten(y.block(3 * r, 0, 3, 1)));
    }

    double[] found = fit.coefficients().stream().mapToDouble(fit::estimate).toArray();
    assertClose(found, inverseGram(x).times(x.transposed().times(y)).data, 1e-10);
    assertClose(fit.covariance().toFlatArray(), inverseGram(x).data, 1e-10);
    assertThat(fit.model().ar().get(0, 0, 1)).isZero();
    assertThat(fit.standardErrors().intercept()[2]).isZero();
  }

  @Test
  void aSubsetOfLagsIsTheRegressionOnThoseLagsAlone() {
    Fit subset = Fit.of(DATA.select(List.of("y1")), FitSpec.var(3).withArLags(3));
    double[] pairs = new double[2 * (DATA.rows() - 3)];
    Arrays.setAll(pairs, i -> DATA.get(i / 2 + 3 * (i % 2), 0));
    Fit direct =
        Fit.of(TimeSeries.of(List.of("x", "y"), pairs), FitSpec.var(0).withExog(List.of("x"), 0));

    assertClose(
        subset.model().ar().toFlatArray(),
        new double[] {0, 0, direct.model().exog().get(0, 0, 0)},
        1e-13);
    assertClose(subset.covariance(), direct.covariance(), 1e-13);
    assertThat(subset.aic()).isCloseTo(direct.aic(), within(1e-12));
  }

  @ParameterizedTest
  @EnumSource(names = {"OLS", "YULE_WALKER", "HANNAN_RISSANEN"})
  void theLikelihoodIsThatOfTheResidualsAndUnitsChangeNothing(Method method) {
    FitSpec spec = FitSpec.varma(2, method == Method.HANNAN_RISSANEN ? 1 : 0).withMethod(method);
    Fit fit = Fit.of(DATA, spec);
    Mat u = Dense.of(fit.residuals());
    double logDet = Cholesky.of(u.transposed().times(u).scale(1.0 / u.rows), "S").logDeterminant();
    assertThat(fit.loglik())
        .isCloseTo(-u.rows / 2.0 * (logDet + 3 * Math.log(2 * Math.PI) + 3), within(1e-8));

    double[] units = {1e13, 1, 1e-6};
    double[] scaled = DATA.toFlatArray();
    Arrays.setAll(scaled, i -> scaled[i] * units[i % 3]);
    Fit other = Fit.of(TimeSeries.of(DATA.names(), scaled), spec);
    assertThat(other.status()).isEqualTo(fit.status());
    assertClose(TestModels.rescaled(other.model(), 1e-13, 1, 1e6).ar(), fit.model().ar(), 1e-9);
  }

  @Property(tries = 20, seed = "2")
  void yuleWalkerIsStableEvenOnExplosiveData(
      @ForAll @IntRange(min = 1, max = 4) int k, @ForAll @IntRange(min = 0, max = 5) int p) {
    double[] values = TestModels.normals(new Random(31L * k + p), 80 * k);
    for (int i = k; i < values.length; i++) {
      values[i] += 1.03 * values[i - k];
    }
    TimeSeries data = TimeSeries.of(List.of("a", "b", "c", "d").subList(0, k), values);
    assertThat(Roots.isStable(Fit.of(data, FitSpec.var(p).withMethod(Method.YULE_WALKER)).model()))
        .isTrue();
  }

  @Test
  void hannanRissanenGivesAnInvertibleModelOnShortAwkwardSamples() {
    Fitter fitter =
        Fitter.of(FitSpec.varma(1, 1).withMethod(Method.HANNAN_RISSANEN), List.of("a", "b"));
    for (int seed = 0; seed < 400; seed++) {
      double[] values = TestModels.normals(new Random(seed), 80);
      for (int i = 2; seed % 2 == 0 && i < values.length; i++) {
        values[i] += values[i - 2];
      }
      Fit fit = fitter.fit(TimeSeries.of(List.of("a", "b"), values));
      assertThat(Roots.isInvertible(fit.model())).isTrue();
    }
  }

  @Test
  void hannanRissanenTakesAnInputThatIsCollinearWithItsOwnLags() {
    double[] values = DATA.toFlatArray();
    for (int t = 0; t < DATA.rows(); t++) {
      values[3 * t + 2] = t % 4 == 0 ? 1 : 0;
    }
    FitSpec spec =
        FitSpec.varma(0, 1).withMethod(Method.HANNAN_RISSANEN).withExog(List.of("y3"), 0);
    Fit fit = Fit.of(TimeSeries.of(DATA.names(), values), spec);
    Coefficient dummy = Coefficient.exog(0, "y1", "y3");
    assertThat(Math.abs(fit.estimate(dummy))).isLessThan(4.5 * fit.standardErrors().of(dummy));
  }

  @Test
  void aWorkspaceForgetsEarlierSamplesAndLeavesTheirResultsAlone() {
    FitSpec spec = FitSpec.varma(1, 1).withMethod(Method.HANNAN_RISSANEN);
    Fitter fitter = Fitter.of(spec, DATA.names());
    Fit first = fitter.fit(DATA.slice(0, 100));
    fitter.estimate(DATA.toFlatArray(), 3 * 50, 100);
    double[] ma = new double[fitter.size(Term.MA)];
    fitter.copyEstimates(Term.MA, ma, 0);

    assertThat(ma).isEqualTo(Fit.of(DATA.slice(50, 150), spec).model().ma().toFlatArray());
    Fit alone = Fit.of(DATA.slice(0, 100), spec);
    assertThat(first.covariance()).isEqualTo(alone.covariance());
    assertThat(first.residuals()).isEqualTo(alone.residuals());
  }

  @ParameterizedTest
  @EnumSource(names = {"OLS", "YULE_WALKER", "HANNAN_RISSANEN"})
  void aConstantColumnIsRefusedByName(Method method) {
    double[] values = DATA.toFlatArray();
    Arrays.setAll(values, i -> i % 3 == 1 ? 0.1 : values[i]);
    TimeSeries data = TimeSeries.of(DATA.names(), values);
    for (Trend trend : List.of(Trend.NONE, Trend.CONST)) {
      FitSpec spec = FitSpec.varma(1, method == Method.HANNAN_RISSANEN ? 1 : 0);
      assertThatThrownBy(() -> Fit.of(data, spec.withMethod(method).withTrend(trend)))
          .isInstanceOf(NoResultException.class)
          .hasMessageContainingAll("collinear", "'y2'")
          .hasMessageNotContaining("y3");
    }
  }

  @Test
  void unsuitableSpecificationsAreRefusedWithTheirCure() {
    refused(DATA.slice(0, 20), FitSpec.var(5), "largest p that fits is 4");
    assertThat(Fit.of(DATA.slice(0, 20), FitSpec.var(4)).nobs()).isEqualTo(16);
    refused(DATA.slice(0, 3), FitSpec.var(0), "No p fits");
    refused(DATA, FitSpec.varma(1, 1).withMethod(Method.OLS), "no MA part");
    refused(DATA, FitSpec.var(2).withArLags(3), "beyond the order 2");
    refused(DATA, FitSpec.var(2).withZeros(Coefficient.trend("y1")), "no coefficient trend:y1");
    refused(DATA, FitSpec.var(2).withArLags(2).withMethod(Method.YULE_WALKER), "restrictions");
    double[] gappy = DATA.toFlatArray();
    gappy[31] = Double.NaN;
    refused(TimeSeries.of(DATA.names(), gappy), FitSpec.var(1), "row 11 of series 'y2'");
  }

  private static void refused(TimeSeries data, FitSpec spec, String words) {
    assertThatThrownBy(() -> Fit.of(data, spec))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(words);
  }

  private static Mat inverseGram(Mat x) {
    return Cholesky.of(x.transposed().times(x), "X'X").inverse();
  }
}
