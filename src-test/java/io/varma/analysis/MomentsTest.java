package io.varma.analysis;

import static io.varma.testing.Close.assertClose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.varma.error.NoResultException;
import io.varma.error.NotStableException;
import io.varma.error.TooLargeException;
import io.varma.internal.bridge.Dense;
import io.varma.internal.linalg.DecimalLyapunov;
import io.varma.internal.linalg.Mat;
import io.varma.model.Matrix;
import io.varma.model.MatrixSequence;
import io.varma.model.VarmaModel;
import io.varma.testing.TestModels;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class MomentsTest {
  @Property(seed = "1")
  void everyRouteSumsThePsiWeights(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 7) int k,
      @ForAll @IntRange(max = 5) int p,
      @ForAll @IntRange(max = 5) int q,
      @ForAll @IntRange(max = 8) int lags) {
    VarmaModel model = TestModels.random(seed, k, p, q);
    Mat[] psi = Dense.each(Weights.psi(model, 220));
    Mat expected = Mat.zeros((lags + 1) * k, k);
    for (int j = 0; j < 200; j++) {
      Mat right = Dense.of(model.sigma()).times(psi[j].transposed());
      for (int h = 0; h <= lags; h++) {
        expected.block(h * k, 0, k, k).addProduct(psi[j + h], right);
      }
    }
    for (AutocovarianceMethod method : AutocovarianceMethod.values()) {
      assertClose(Moments.autocovariances(model, lags, method).toFlatArray(), expected.data, 1e-12);
    }
  }

  @ParameterizedTest
  @EnumSource
  void unitsChangeNoCorrelation(AutocovarianceMethod method) {
    VarmaModel model = TestModels.random(3, 3, 2, 1, 0.99, 0.5);
    VarmaModel rescaled = TestModels.rescaled(model, 1e13, 1, 1e-6);
    assertClose(
        Moments.autocorrelations(Moments.autocovariances(rescaled, 6, method)),
        Moments.autocorrelations(model, 6),
        1e-11);
  }

  @ParameterizedTest
  @EnumSource
  void aRootNearTheCircleKeepsItsDigits(AutocovarianceMethod method) {
    for (double root : new double[] {1 - 1e-6, -1 + 1e-9, 1 - 1e-11}) {
      VarmaModel model = TestModels.arma(new double[] {root}, new double[0]);
      double variance = 1 / ((1 - root) * (1 + root));
      assertClose(
          Moments.autocovariances(model, 1, method).toFlatArray(),
          new double[] {variance, root * variance},
          1e-13);
    }
  }

  @Test
  void clusteredRootsKeepTheirDigits() {
    for (double[] roots :
        new double[][] {
          {0.9, 0.9, 0.9, 0.9},
          {0.99, 0.98, 0.97, 0.96, 0.95},
          {0.999, 0.999, 0.999},
          {0.99, 0.99, 0.99, 0.99, 0.99, 0.9},
          {-0.999, -0.999, -0.999, -0.999}
        }) {
      double[] ar = TestModels.arWithRoots(roots);
      double variance = Moments.autocovariances(TestModels.arma(ar, new double[0]), 0).get(0, 0, 0);
      assertClose(new double[] {variance}, new double[] {exactVariance(ar)}, 1e-12);
    }
  }

  @Test
  void aClusterInALargeModelKeepsNineDigitsOrIsRefused() {
    double[] ma = new double[DecimalLyapunov.MAX_ORDER + 1];
    double[] ar = TestModels.arWithRoots(0.99, 0.99, 0.99, 0.99, 0.99, 0.9);
    assertClose(
        Moments.autocovariances(TestModels.arma(ar, ma), 0).toFlatArray(),
        new double[] {exactVariance(ar)},
        1e-9);
    double[] worse = TestModels.arWithRoots(0.98, 0.98, 0.98, 0.98, 0.98, 0.98, 0.98);
    assertClose(
        Moments.autocovariances(TestModels.arma(worse, new double[0]), 0).toFlatArray(),
        new double[] {exactVariance(worse)},
        1e-12);
    assertThatThrownBy(() -> Moments.autocovariances(TestModels.arma(worse, ma), 0))
        .isInstanceOf(NoResultException.class)
        .hasMessageContaining("cluster");
  }

  /** Levinson's recursion downwards, in 100 digits: Γ(0) = 1 / Π(1 − partial²). */
  private static double exactVariance(double[] ar) {
    MathContext digits = new MathContext(100);
    BigDecimal[] a = Arrays.stream(ar).mapToObj(BigDecimal::new).toArray(BigDecimal[]::new);
    BigDecimal variance = BigDecimal.ONE;
    for (int order = a.length; order > 0; order--) {
      BigDecimal partial = a[order - 1];
      BigDecimal share = BigDecimal.ONE.subtract(partial.multiply(partial));
      variance = variance.divide(share, digits);
      BigDecimal[] lower = new BigDecimal[order - 1];
      for (int i = 0; i < lower.length; i++) {
        lower[i] = a[i].add(partial.multiply(a[order - 2 - i])).divide(share, digits);
      }
      a = lower;
    }
    return variance.doubleValue();
  }

  @ParameterizedTest
  @EnumSource
  void aUnitRootIsRefusedEvenIfNoShockReachesIt(AutocovarianceMethod method) {
    VarmaModel model =
        VarmaModel.builder(Matrix.of(2, 2, 1, 0, 0, 0)).ar(Matrix.of(2, 2, 0.5, 0, 0, 1)).build();
    assertThatThrownBy(() -> Moments.autocovariances(model, 2, method))
        .isInstanceOf(NotStableException.class)
        .hasMessageContaining("not stable");
  }

  @ParameterizedTest
  @EnumSource
  void aSeriesWithoutVarianceHasNoCorrelation(AutocovarianceMethod method) {
    VarmaModel model =
        VarmaModel.builder(Matrix.of(2, 2, 1, 0, 0, 0)).ar(Matrix.of(2, 2, 0.5, 1, 0, 0.9)).build();
    MatrixSequence gamma = Moments.autocovariances(model, 1, method);
    assertClose(gamma.toFlatArray(), new double[] {4 / 3.0, 0, 0, 0, 2 / 3.0, 0, 0, 0}, 1e-15);
    assertThat(Moments.autocorrelations(gamma).get(0)).isEqualTo(Matrix.of(2, 2, 1, 0, 0, 0));
  }

  @Test
  void aHugeKroneckerSystemIsRefused() {
    VarmaModel model =
        VarmaModel.builder(Matrix.identity(60))
            .ar(MatrixSequence.of(9, 60, 60, new double[9 * 3600]))
            .build();
    assertThatThrownBy(() -> Moments.autocovariances(model, 2, AutocovarianceMethod.KRONECKER))
        .isInstanceOf(TooLargeException.class)
        .hasMessageContainingAll("too large", "4096");
  }

  @Test
  void overflowIsRefused() {
    VarmaModel model = VarmaModel.builder(Matrix.of(1, 1, 1e308)).ar(Matrix.of(1, 1, 0.99)).build();
    assertThatThrownBy(() -> Moments.autocovariances(model, 2))
        .isInstanceOf(NoResultException.class)
        .hasMessageContaining("overflow");
  }

  @Test
  void theMeanSolvesTheLongRunEquation() {
    // A(1) = [0.5 −0.1; −0.65 0.5], with determinant 0.185.
    assertClose(
        Moments.mean(TestModels.textbook()), new double[] {0.2 / 0.185, 0.445 / 0.185}, 1e-14);
  }
}
