package io.varma.analysis;

import static io.varma.testing.Close.assertClose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.varma.internal.bridge.Dense;
import io.varma.internal.linalg.Mat;
import io.varma.model.LagPolynomial;
import io.varma.model.Matrix;
import io.varma.model.MatrixSequence;
import io.varma.model.VarmaModel;
import io.varma.testing.TestModels;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

/** Textbook examples and exercises on Psi and Pi weights, roots and autocovariances. */
class TextbookDynamicsTest {
  @Test
  void aVar1HasThePowersOfItsMatrixAsPsi() {
    VarmaModel model = TestModels.random(1, 3, 1, 0);
    Mat power = Mat.identity(3);
    for (Matrix psi : Weights.psi(model, 6).toList()) {
      assertClose(psi.toFlatArray(), power.data, 1e-14);
      power = power.times(Dense.of(model.ar().get(0)));
    }
  }

  @Test
  void aNilpotentMa1IsAlsoAVar1() {
    VarmaModel model =
        VarmaModel.builder(Matrix.identity(2)).ma(Matrix.of(2, 2, 0, 5, 0, 0)).build();
    assertThat(Roots.isInvertible(model)).isTrue();
    assertClose(
        Weights.pi(model, 3).toFlatArray(), Arrays.copyOf(new double[] {1, 0, 0, 1, 0, -5}, 16), 0);
  }

  @Test
  void varma11WeightsHaveClosedForms() {
    VarmaModel model = TestModels.random(2, 2, 1, 1);
    Mat a = Dense.of(model.ar().get(0));
    Mat m = Dense.of(model.ma().get(0));
    Mat psi = a.plus(m);
    Mat pi = a.plus(m).scale(-1);
    for (int j = 1; j <= 6; j++) {
      assertClose(Weights.psi(model, j).get(j).toFlatArray(), psi.data, 1e-13);
      assertClose(CompanionPower.of(model, j).psi().toFlatArray(), psi.data, 1e-13);
      assertClose(Weights.pi(model, j).get(j).toFlatArray(), pi.data, 1e-13);
      psi = a.times(psi);
      pi = m.times(pi).scale(-1);
    }
  }

  @Test
  void theFirstFourWeightsOfAVarma12() {
    VarmaModel model = TestModels.random(3, 2, 1, 2);
    Mat a = Dense.of(model.ar().get(0));
    Mat m1 = Dense.of(model.ma().get(0));
    Mat m2 = Dense.of(model.ma().get(1));
    Mat first = a.plus(m1);
    Mat psi2 = m2.plus(a.times(first));
    assertLags(Weights.psi(model, 4), 1, first, psi2, a.times(psi2), a.times(a).times(psi2));
    Mat var2 = m2.minus(m1.times(first));
    Mat var3 = m1.times(var2).plus(m2.times(first)).scale(-1);
    Mat var4 = m1.times(var3).plus(m2.times(var2)).scale(-1);
    assertLags(Weights.pi(model, 4), -1, first, var2, var3, var4);
  }

  @Test
  void aJordanVarma11HasLinearlyGrowingFactors() {
    VarmaModel model =
        VarmaModel.builder(Matrix.identity(2))
            .ar(Matrix.of(2, 2, 0.5, 0.5, 0, 0.5))
            .ma(Matrix.of(2, 2, 0.5, 0, 0.5, 0.5))
            .build();
    MatrixSequence psi = Weights.psi(model, 12);
    for (int j = 1; j <= 12; j++) {
      Mat want = Mat.column(j + 1, 2 * j - 1, 1, 2).scale(Math.pow(2, -j));
      assertClose(psi.get(j).toFlatArray(), want.data, 0);
    }
    assertThat(LagPolynomial.ar(model).determinant().entry(0, 0)).containsExactly(1, -1, 0.25);
  }

  @Test
  void aSeriesWithAnEchoTenPeriodsLater() {
    double[] ma = new double[40];
    ma[38] = 0.75;
    VarmaModel model =
        VarmaModel.builder(Matrix.of(2, 2, 1, 1, 1, 1)).ma(MatrixSequence.of(10, 2, 2, ma)).build();
    double[] gamma = Arrays.copyOf(new double[] {1, 1, 1, 1.5625}, 48);
    double[] rho = Arrays.copyOf(new double[] {1, 0.8, 0.8, 1}, 48);
    gamma[42] = 0.75;
    gamma[43] = 0.75;
    rho[42] = 0.6;
    rho[43] = 0.48;
    assertClose(Moments.autocovariances(model, 11).toFlatArray(), gamma, 1e-15);
    assertClose(Moments.autocorrelations(model, 11).toFlatArray(), rho, 1e-15);
  }

  @Test
  void anMa1AndItsReflectionShareTheirAutocovariances() {
    VarmaModel model = TestModels.arma(new double[0], new double[] {4});
    VarmaModel reflection =
        VarmaModel.builder(Matrix.of(1, 1, 16)).ma(Matrix.of(1, 1, 0.25)).build();
    assertThat(Roots.isInvertible(model)).isFalse();
    assertClose(Moments.autocovariances(model, 2).toFlatArray(), new double[] {17, 4, 0}, 1e-15);
    assertClose(Moments.autocovariances(reflection, 2), Moments.autocovariances(model, 2), 1e-15);
  }

  @Test
  void theVarma21ExerciseMatchesItsSumOfPsiProducts() {
    VarmaModel model = TestModels.textbook();
    Mat[] psi = Dense.each(Weights.psi(model, 200));
    MatrixSequence gamma = Moments.autocovariances(model, 3);
    for (int h = 0; h <= 3; h++) {
      Mat sum = Mat.zeros(2, 2);
      for (int i = 0; i + h < psi.length; i++) {
        sum.addProduct(psi[i + h].times(Dense.of(model.sigma())), psi[i].transposed());
      }
      assertClose(gamma.get(h).toFlatArray(), sum.data, 1e-14);
    }
    // A(1) = [0.5, −0.1; −0.65, 0.5] has the determinant 0.185.
    assertClose(Moments.mean(model), new double[] {0.2 / 0.185, 0.445 / 0.185}, 1e-14);
  }

  @Test
  void aVarma11DecaysByItsArMatrixFromLagTwo() {
    VarmaModel model = TestModels.random(4, 3, 1, 1);
    Mat[] gamma = Dense.each(Moments.autocovariances(model, 4));
    Mat a = Dense.of(model.ar().get(0));
    Mat echo = Dense.of(model.ma().get(0)).times(Dense.of(model.sigma()));
    assertClose(gamma[1].toArray(), a.times(gamma[0]).plus(echo).data, 1e-13);
    for (int h = 2; h <= 4; h++) {
      assertClose(gamma[h].toArray(), a.times(gamma[h - 1]).data, 1e-13);
    }
  }

  @Test
  void aVar2SatisfiesTheYuleWalkerEquations() {
    VarmaModel model = TestModels.random(5, 3, 2, 0);
    Mat[] g = Dense.each(Moments.autocovariances(model, 2));
    Mat[] a = Dense.each(model.ar());
    Mat explained = a[0].times(g[1].transposed()).plus(a[1].times(g[2].transposed()));
    assertClose(g[0].minus(explained).data, model.sigma().toFlatArray(), 1e-13);
    assertClose(a[0].times(g[0]).plus(a[1].times(g[1].transposed())).data, g[1].toArray(), 1e-13);
    assertClose(a[0].times(g[1]).plus(a[1].times(g[0])).data, g[2].toArray(), 1e-13);
  }

  @Test
  void companionEigenvaluesAreTheReciprocalRootsOfTheDeterminant() {
    // det A(z) = 1 − 0.2z − 0.48z² = (1 − 0.8z)(1 + 0.6z).
    VarmaModel model =
        VarmaModel.builder(Matrix.identity(2)).ar(Matrix.of(2, 2, 0.5, -0.66, -0.5, -0.3)).build();
    assertClose(Roots.of(model).arEigenvalues(), Matrix.of(2, 3, 0.8, 0, 0.8, -0.6, 0, 0.6), 1e-14);
    VarmaModel exercise = TestModels.textbook();
    double root = 1 / Roots.of(exercise).arRadius();
    assertThat(LagPolynomial.ar(exercise).determinant().at(root).get(0, 0))
        .isCloseTo(0, within(1e-14));
  }

  private static void assertLags(MatrixSequence got, double sign, Mat... want) {
    for (int j = 0; j < want.length; j++) {
      assertClose(got.get(j + 1).toFlatArray(), want[j].copy().scale(sign).data, 1e-13);
    }
  }
}
