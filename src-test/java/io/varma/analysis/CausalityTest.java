package io.varma.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.varma.internal.bridge.Dense;
import io.varma.internal.linalg.Lu;
import io.varma.internal.linalg.Mat;
import io.varma.model.Matrix;
import io.varma.model.VarmaModel;
import io.varma.testing.TestModels;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class CausalityTest {
  private static Causality between(VarmaModel model, int cause, int effect) {
    return Causality.of(model, List.of("y" + cause), List.of("y" + effect));
  }

  private static VarmaModel.Builder series(int k) {
    return VarmaModel.builder(Matrix.identity(k));
  }

  private static VarmaModel bivariate(double m12, double m22) {
    return series(2)
        .ar(Matrix.of(2, 2, 0.5, 0.4, 0.2, 0.3))
        .ma(Matrix.of(2, 2, 0.1, m12, 0.6, m22))
        .build();
  }

  @Test
  void bivariateNoncausalityTakesBothOfItsRestrictions() {
    // Lütkepohl's conditions for a VARMA(1,1): m12 = −a12 and a22·m12 = a12·m22.
    Causality cancelled = between(bivariate(-0.4, -0.3), 2, 1);
    assertThat(cancelled.granger()).isFalse();
    assertThat(cancelled.impulse()).isFalse();
    assertThat(between(bivariate(-0.41, -0.3), 2, 1).grangerLag()).hasValue(1);
    assertThat(between(bivariate(-0.4, -0.31), 2, 1).grangerLag()).hasValue(2);
    assertThat(between(bivariate(-0.4, -0.3 + 1e-12), 2, 1).impulseLag()).hasValue(2);
  }

  @Test
  void eachSeriesOfTheTextbookVarmaCausesTheOther() {
    VarmaModel model =
        series(2)
            .ar(Matrix.of(2, 2, 0.5, 0.1, 0.4, 0.5), Matrix.of(2, 2, 0, 0, 0.25, 0))
            .ma(Matrix.of(2, 2, 0.6, 0.2, 0, 0.3))
            .build();
    assertThat(between(model, 1, 2).grangerLag()).hasValue(1);
    assertThat(between(model, 2, 1).grangerLag()).hasValue(1);
    assertThat(between(model, 2, 1).instantaneous()).isFalse();
  }

  @Test
  void aChainCarriesImpulsesButNoOneStepPrediction() {
    Causality ends = between(chain(3, 1, 0.5, 0.4), 1, 3);
    assertThat(ends.granger()).isFalse();
    assertThat(ends.impulseLag()).hasValue(2);
    assertThat(between(chain(3, 1, 0.5, 0.4), 3, 1).impulse()).isFalse();
  }

  @Test
  void findsAnEffectAtTheLastLagThatTheBoundAllows() {
    assertThat(between(chain(12, 7, 0.9, 0.3), 1, 12).impulseLag()).hasValue(77);
  }

  @Test
  void findsAnEffectTooSmallOrTooLargeForADouble() {
    assertThat(between(chain(40, 2, 0.9, 1e-30), 1, 40).impulseLag()).hasValue(78);
    assertThat(between(chain(40, 2, 1e20, 0.5), 1, 40).impulseLag()).hasValue(78);
  }

  @Test
  void aTinyCoefficientOrCovarianceBesideLargeOnesCounts() {
    VarmaModel model =
        VarmaModel.builder(Matrix.of(2, 2, 1, 1e-30, 1e-30, 1))
            .ar(Matrix.of(2, 2, 0.9, 1e-200, 0.7, 0.5))
            .build();
    assertThat(between(model, 2, 1).granger()).isTrue();
    assertThat(between(model, 2, 1).instantaneous()).isTrue();
  }

  @Test
  void pathsThatCancelOnlyInDecimalsCancel() {
    // y1 reaches y5 three ways, with weights 0.1 + 0.2 − 0.3.
    Mat a = Mat.zeros(5, 5);
    a.block(1, 0, 3, 1).fill(0.7);
    a.block(4, 1, 1, 3).copyFrom(Mat.column(0.1, 0.2, -0.3).transposed());
    assertThat(between(series(5).ar(Dense.matrix("a", a)).build(), 1, 5).impulse()).isFalse();
  }

  @Property(tries = 60, seed = "1")
  void aCommonFactorHidesNeitherAbsenceNorATinyFarEffect(
      @ForAll @IntRange(min = 2, max = 9) int k, @ForAll long seed) {
    Random random = new Random(seed);
    double[] units = random.doubles(k, -6, 13).map(power -> Math.pow(10, power)).toArray();
    VarmaModel absent = TestModels.rescaled(disguised(k, new Random(seed), 0), units);
    assertThat(between(absent, k, 1).impulse()).isFalse();
    assertThat(between(absent, k, 1).granger()).isFalse();
    assertThat(between(absent, 1, k).granger()).isTrue();
    VarmaModel present = TestModels.rescaled(disguised(k, new Random(seed), 1e-10), units);
    assertThat(between(present, k, 1).impulseLag()).hasValue(6);
    assertThat(between(present, k, 1).grangerLag()).hasValue(6);
  }

  @Test
  void anInvisibleSubspaceOfManySeriesStaysInvisible() {
    // The middle series are mixed, so that no coefficient shows y30 to be cut off from y1.
    int k = 30;
    Random random = new Random(5);
    Mat mix = Mat.identity(k);
    mix.block(1, 1, k - 2, k - 2).addScaled(1, gaussian(k - 2, random, 0.1));
    Mat unmix = Lu.of(mix, "mix").inverse();
    Matrix[] ar = new Matrix[3];
    for (int lag = 0; lag < 3; lag++) {
      Mat a = gaussian(k, random, 0.1);
      a.block(0, k / 2, k / 2, k / 2).fill(0);
      ar[lag] = Dense.matrix("a", mix.times(a).times(unmix));
    }
    assertThat(between(series(k).ar(ar).build(), k, 1).impulse()).isFalse();
    assertThat(between(series(k).ar(ar).build(), 2, 1).impulse()).isTrue();
  }

  @Test
  void whiteNoiseHasNoLaggedCausality() {
    assertThat(between(series(2).build(), 1, 2).impulseLag()).isEmpty();
    assertThat(between(series(2).build(), 1, 2).grangerLag()).isEmpty();
  }

  @Test
  void refusesBlocksThatOverlapOrAreEmpty() {
    VarmaModel model = bivariate(0, 0);
    assertThatThrownBy(() -> between(model, 1, 1)).hasMessageContaining("both");
    assertThatThrownBy(() -> Causality.of(model, List.of(), List.of("y1")))
        .hasMessageContaining("at least 1");
  }

  /** Each series follows itself at lag 1, and the one before it at the last lag. */
  private static VarmaModel chain(int k, int p, double own, double link) {
    double[][] lags = new double[p][k * k];
    for (int i = 0; i < k; i++) {
      lags[0][i * k + i] = own;
      if (i > 0) {
        lags[p - 1][i * k + i - 1] = link;
      }
    }
    return series(k)
        .ar(Arrays.stream(lags).map(a -> Matrix.of(k, k, a)).toArray(Matrix[]::new))
        .build();
  }

  /** (I + DL)(I − AL − EL⁶)y = (I + DL)u, where only E links the last series to the first. */
  private static VarmaModel disguised(int k, Random random, double farEffect) {
    Mat a = gaussian(k, random, 0.5 / Math.sqrt(k));
    a.block(0, 1, 1, k - 1).fill(0);
    Mat d = gaussian(k, random, 0.5 / Math.sqrt(k));
    Mat far = Mat.zeros(k, k);
    far.set(0, k - 1, farEffect);
    Mat zero = Mat.zeros(k, k);
    return series(k)
        .ar(Dense.sequence("ar", k, k, a.minus(d), d.times(a), zero, zero, zero, far, d.times(far)))
        .ma(Dense.matrix("ma", d))
        .build();
  }

  private static Mat gaussian(int k, Random random, double scale) {
    Mat result = Mat.zeros(k, k);
    Arrays.setAll(result.data, i -> scale * random.nextGaussian());
    return result;
  }
}
