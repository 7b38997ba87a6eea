package io.varma.transform;

import static io.varma.testing.Close.assertClose;
import static io.varma.transform.Aggregation.LAST;
import static io.varma.transform.Aggregation.MEAN;
import static io.varma.transform.Aggregation.SUM;
import static io.varma.transform.Oracle.diagonal;
import static io.varma.transform.Oracle.keeping;
import static io.varma.transform.Oracle.var;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.varma.analysis.Moments;
import io.varma.analysis.Roots;
import io.varma.error.InvalidInputException;
import io.varma.error.NoResultException;
import io.varma.error.NotStableException;
import io.varma.error.TooLargeException;
import io.varma.internal.bridge.Dense;
import io.varma.internal.linalg.Mat;
import io.varma.internal.statespace.MeanPath;
import io.varma.model.Matrix;
import io.varma.model.MatrixSequence;
import io.varma.model.VarmaModel;
import io.varma.testing.TestModels;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class TransformsTest {
  private static final double[] NONE = {};

  @Test
  void anIndependentSeriesKeepsItsOwnCoefficients() {
    VarmaModel marginal = Transforms.marginal(var(diagonal(0.5, 1 - 1e-9, -0.3)), "y2");
    assertThat(marginal.names()).containsExactly("y2");
    assertThat(marginal.ar().toFlatArray()).containsExactly(1 - 1e-9);
    assertThat(marginal.q()).isZero();
  }

  @Test
  void commonFactorsCancel() {
    // (1 − 0.5L) stands on both sides; in the second model its reflection (1 − 2L) does.
    VarmaModel shared = TestModels.arma(TestModels.arWithRoots(0.5, 0.8), new double[] {-0.5});
    assertArma(Transforms.marginal(shared, "y1"), new double[] {0.8}, NONE, 1);
    VarmaModel allPass = TestModels.arma(new double[] {0.5}, new double[] {-2});
    assertArma(Transforms.marginal(allPass, "y1"), NONE, NONE, 4);
    VarmaModel repeated = var(diagonal(0.7, 0.7, 0.7));
    assertArma(Oracle.combined(repeated, Matrix.of(1, 3, 1, 2, 3)), new double[] {0.7}, NONE, 14);
  }

  @Test
  void aRotationDoesNotHideAnIndependentBlock() {
    Matrix mix = Matrix.of(3, 3, 1, 2, -1, 0, 1, 3, 1, 0, 1);
    VarmaModel mixed =
        Oracle.combined(var(diagonal(0.5, 0.9, -0.3), diagonal(0.2, -0.4, 0.1)), mix);
    // The first row of the inverse of mix.
    VarmaModel first = Oracle.combined(mixed, Matrix.of(1, 3, 1 / 8.0, -2 / 8.0, 7 / 8.0));
    assertArma(first, new double[] {0.5, 0.2}, NONE, 1);
  }

  @Test
  void aNilpotentVarGivesAMovingAverage() {
    VarmaModel model =
        VarmaModel.builder(Matrix.of(2, 2, 1, 0.5, 0.5, 1)).ar(Matrix.of(2, 2, 0, 2, 0, 0)).build();
    VarmaModel first = Oracle.checked(model, keeping(2, 0));
    assertThat(List.of(first.p(), first.q())).containsExactly(0, 1);
  }

  @Test
  void aJordanBlockGivesARepeatedRoot() {
    VarmaModel first = Oracle.checked(var(Matrix.of(2, 2, 0.7, 1, 0, 0.7)), keeping(2, 0));
    assertClose(first.ar().toFlatArray(), TestModels.arWithRoots(0.7, 0.7), 1e-15);
  }

  @Test
  void whiteNoiseStaysWhite() {
    VarmaModel noise = VarmaModel.builder(Matrix.of(2, 2, 4, 1, 1, 2)).intercept(1, 2).build();
    VarmaModel total =
        Transforms.derive(noise, Derivation.linear(Matrix.of(1, 2, 1, 1)).withAggregation(5, SUM));
    assertArma(total, NONE, NONE, 40);
    assertClose(total.intercept(), new double[] {15}, 1e-15);
  }

  @Test
  void samplingAnAr1TakesThePowerOfItsRoot() {
    VarmaModel ar1 = TestModels.arma(new double[] {0.9}, NONE);
    double variance = (1 - Math.pow(0.9, 24)) / (1 - 0.81);
    assertArma(Oracle.aggregated(ar1, 12, LAST), new double[] {Math.pow(0.9, 12)}, NONE, variance);
    assertArma(Oracle.aggregated(ar1, Integer.MAX_VALUE, LAST), NONE, NONE, 1 / (1 - 0.81));
    VarmaModel mean = Oracle.aggregated(ar1, 1_000_000_000, MEAN);
    assertClose(mean.sigma().toFlatArray(), new double[] {100 / 1e9}, 1e-7);
  }

  @Test
  void rootsWhosePowersCoincideMerge() {
    VarmaModel model = TestModels.arma(TestModels.arWithRoots(0.5, -0.5), NONE);
    assertArma(Oracle.aggregated(model, 2, LAST), new double[] {0.25}, NONE, 1);
    assertThat(Oracle.checked(model, Matrix.identity(1), 2, SUM, 1e-14).p()).isOne();
  }

  @Test
  void clusteredRootsSurviveLongAggregation() {
    VarmaModel model = TestModels.arma(TestModels.arWithRoots(0.99, 0.99, 0.99, 0.99), NONE);
    Oracle.checked(model, Matrix.identity(1), 100, MEAN, 1e-9);
  }

  @Test
  void seventeenSeries() {
    VarmaModel model = TestModels.random(17, 17, 2, 2);
    Oracle.checked(model, keeping(17, 4));
    Oracle.checked(model, keeping(17, 16, 0, 3, 9, 5));
    Oracle.checked(model, Matrix.identity(17), 3, SUM, 1e-9);
  }

  @Test
  void aSquareMatrixOnlyChangesTheCoordinates() {
    VarmaModel model = TestModels.textbook();
    assertThat(Transforms.derive(model, Derivation.all()).ar()).isEqualTo(model.ar());
    VarmaModel swapped = Transforms.derive(model, Derivation.series(List.of("cons", "gdp")));
    assertThat(swapped.names()).containsExactly("cons", "gdp");
    assertThat(swapped.ma().get(0)).isEqualTo(Matrix.of(2, 2, 0.3, 0, 0.2, 0.6));
    assertThat(Oracle.checked(model, Matrix.of(2, 2, 1, 1, 0, 1)).names())
        .containsExactly("z1", "cons");
  }

  @Test
  void aSingularSigmaIsCarried() {
    // The second series is the first one period later, so y_t has one shock.
    VarmaModel model =
        VarmaModel.builder(diagonal(1, 0, 0))
            .ar(Matrix.of(3, 3, 0.5, 0, 0, 1, 0, 0, 0, 0, 0))
            .build();
    assertArma(Transforms.marginal(model, "y2"), new double[] {0.5}, NONE, 1);
    assertArma(Transforms.marginal(model, "y3"), NONE, NONE, 0);
    assertClose(Oracle.checked(model, keeping(3, 0, 1)).sigma(), diagonal(1, 0), 1e-14);
    Oracle.checked(model, Matrix.identity(3), 2, LAST, 1e-12);
  }

  @Test
  void anAccountingIdentitySurvives() {
    VarmaModel model = withTotal(TestModels.random(8, 3, 2, 1));
    for (Aggregation by : Aggregation.values()) {
      Oracle.checked(model, Matrix.identity(4), 3, by, 1e-10);
    }
    Oracle.checked(model, keeping(4, 0, 1, 3));
  }

  /** Appends the sum of the first two series to a model of three. */
  private static VarmaModel withTotal(VarmaModel model) {
    Mat widen = Dense.of(Matrix.of(4, 3, 1, 0, 0, 0, 1, 0, 0, 0, 1, 1, 1, 0));
    Mat narrow = Dense.of(keeping(4, 0, 1, 2));
    Function<MatrixSequence, Matrix[]> lift =
        lags ->
            Arrays.stream(Dense.each(lags))
                .map(lag -> Dense.matrix("lag", widen.times(lag).times(narrow)))
                .toArray(Matrix[]::new);
    return VarmaModel.builder(Dense.matrix("sigma", widen.sandwich(Dense.of(model.sigma()))))
        .ar(lift.apply(model.ar()))
        .ma(lift.apply(model.ma()))
        .build();
  }

  @Test
  void aNonInvertibleModelWithSingularSigmaHasAnEquivalent() {
    VarmaModel model =
        VarmaModel.builder(Matrix.of(2, 2, 1, 2, 2, 4)).ma(Matrix.of(2, 2, 1, 1, 0, 3)).build();
    VarmaModel flipped = Transforms.invertible(model);
    assertThat(Roots.isInvertible(flipped)).isTrue();
    assertClose(flipped.sigma(), Matrix.of(2, 2, 9, 18, 18, 36), 1e-13);
    assertClose(Moments.autocovariances(flipped, 2), Moments.autocovariances(model, 2), 1e-13);
  }

  @Test
  void anUnstableModelHasAnInvertibleEquivalent() {
    VarmaModel flipped = Transforms.invertible(TestModels.arma(new double[] {1}, new double[] {2}));
    assertArma(flipped, new double[] {1}, new double[] {0.5}, 4);
  }

  @Test
  void theTrendIsCarried() {
    VarmaModel model = TestModels.textbook().toBuilder().trend(0.02, -0.01).build();
    Mat path = MeanPath.of(model, null, 12);
    for (Aggregation by : Aggregation.values()) {
      VarmaModel derived =
          Transforms.derive(model, Derivation.series(List.of("cons")).withAggregation(3, by));
      double[] want = new double[4];
      for (int t = 0; t < 12; t++) {
        want[t / 3] += path.get(t, 1) * (by == SUM ? 1 : by == MEAN ? 1 / 3.0 : t % 3 / 2);
      }
      assertClose(MeanPath.of(derived, null, 4).toArray(), want, 1e-12);
    }
  }

  @Test
  void exogenousInputsAreCarried() {
    Random random = new Random(5);
    Matrix[] effects = new Matrix[3];
    for (int j = 0; j < effects.length; j++) {
      effects[j] = Matrix.of(3, 2, TestModels.normals(random, 6));
    }
    Mat inputs = Mat.wrap(TestModels.normals(random, 60), 0, 30, 2);
    // In the second model, only the inputs reach the roots of the last two series.
    VarmaModel hidden = var(Matrix.of(3, 3, 0.5, 1, 1, 0, 0.8, 0, 0, 0, -0.4));
    for (VarmaModel base :
        List.of(
            TestModels.random(3, 3, 2, 1), hidden.toBuilder().sigma(diagonal(1, 0, 0)).build())) {
      VarmaModel model =
          base.toBuilder().exog(effects).exogNames(List.of("a", "b")).trend(0.1, 0, 0.2).build();
      for (Matrix f : List.of(keeping(3, 0), keeping(3, 0, 2), keeping(3, 2, 1, 0))) {
        VarmaModel derived = Oracle.checked(model, f);
        Mat want = MeanPath.of(model, inputs, 30).times(Dense.of(f).transposed());
        assertClose(MeanPath.of(derived, inputs, 30).toArray(), want.toArray(), 1e-10);
      }
      assertThatThrownBy(() -> Oracle.aggregated(model, 2, SUM))
          .isInstanceOf(NoResultException.class)
          .hasMessageContaining("exogenous");
    }
  }

  @Test
  void aUnitMaRootIsRefusedUnlessTheDerivationRemovesIt() {
    VarmaModel model = VarmaModel.builder(Matrix.identity(2)).ma(diagonal(-1, 0.5)).build();
    assertThatThrownBy(() -> Transforms.invertible(model)).hasMessageContaining("unit circle");
    assertThatThrownBy(() -> Transforms.marginal(model, "y1")).hasMessageContaining("unit circle");
    assertThatThrownBy(() -> Oracle.aggregated(model, 3, SUM)).hasMessageContaining("unit circle");
    assertArma(Transforms.marginal(model, "y2"), NONE, new double[] {0.5}, 1);
    Oracle.checked(model, Matrix.of(1, 2, 1, 1));
    assertThat(Oracle.aggregated(model, 2, LAST).q()).isZero();
  }

  @Test
  void aRotationHasItsRootsOnTheCircleInAnyUnits() {
    Matrix ma = Matrix.of(3, 3, 0.6, -0.8, 1, 0.8, 0.6, 1, 0, 0, 2);
    VarmaModel model =
        TestModels.rescaled(
            TestModels.random(1, 3, 1, 0).toBuilder().ma(ma).build(), 1e13, 1, 1e-6);
    assertThatThrownBy(() -> Transforms.invertible(model)).hasMessageContaining("unit circle");
  }

  @Test
  void badDerivationsAreRefused() {
    VarmaModel model = TestModels.textbook();
    for (Matrix f :
        List.of(
            Matrix.of(2, 2, 0.1, 0.3, 0.2, 0.6),
            Matrix.of(1, 2, 0, 0),
            Matrix.of(3, 2, 1, 0, 0, 1, 1, 1))) {
      assertThatThrownBy(() -> Oracle.combined(model, f))
          .isInstanceOf(InvalidInputException.class)
          .hasMessageContaining("rank");
    }
    assertThatThrownBy(() -> Oracle.combined(model, Matrix.identity(3)))
        .hasMessageContaining("columns");
    assertThatThrownBy(() -> Transforms.marginal(model, "gnp")).hasMessageContaining("gdp, cons");
    assertThatThrownBy(() -> Oracle.aggregated(model, 0, SUM)).hasMessageContaining("at least 1");
    assertThatThrownBy(() -> Transforms.derive(model, Derivation.all().withNames(List.of("one"))))
        .isInstanceOf(InvalidInputException.class);
    assertThatThrownBy(() -> Transforms.marginal(var(diagonal(1, 0.5)), "y1"))
        .isInstanceOf(NotStableException.class);
    assertThatThrownBy(() -> Transforms.marginal(TestModels.arma(new double[1001], NONE), "y1"))
        .isInstanceOf(TooLargeException.class);
  }

  static void assertArma(VarmaModel model, double[] ar, double[] ma, double variance) {
    assertClose(model.ar().toFlatArray(), ar, 1e-12);
    assertClose(model.ma().toFlatArray(), ma, 1e-12);
    assertClose(model.sigma().toFlatArray(), new double[] {variance}, 1e-12);
  }
}
