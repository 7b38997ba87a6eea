package io.varma.structural;

import static io.varma.testing.Close.assertClose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.varma.error.NotStableException;
import io.varma.internal.bridge.Dense;
import io.varma.internal.linalg.Mat;
import io.varma.model.Matrix;
import io.varma.model.MatrixSequence;
import io.varma.model.VarmaModel;
import io.varma.testing.TestModels;
import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class ImpulseResponsesTest {
  private static final VarmaModel VAR =
      VarmaModel.builder(Matrix.of(2, 2, 4, 2, 2, 10))
          .ar(Matrix.of(2, 2, 0.5, 0.1, 0.4, 0.3))
          .build();
  private static final List<Identification> ALL =
      List.of(
          Identification.none(),
          Identification.cholesky(),
          Identification.unitCholesky(),
          Identification.generalized(),
          Identification.longRun(),
          Identification.longRun().withUnitImpact());

  private static void assertImpact(Identification rule, double... expected) {
    assertClose(rule.impact(VAR).toFlatArray(), expected, 1e-14);
  }

  private static double[] outer(Matrix impact) {
    return Dense.of(impact).times(Dense.of(impact).transposed()).data;
  }

  @Test
  void eachRuleGivesItsImpactMatrix() {
    double root = Math.sqrt(10);
    assertImpact(Identification.none(), 1, 0, 0, 1);
    assertImpact(Identification.cholesky(), 2, 0, 1, 3);
    assertImpact(Identification.unitCholesky(), 1, 0, 0.5, 1);
    assertImpact(Identification.generalized(), 2, 2 / root, 1, root);
    assertImpact(Identification.generalized().withUnitImpact(), 1, 0.2, 0.5, 1);
    assertImpact(
        Identification.cholesky().withOrder(List.of("y2")), Math.sqrt(3.6), 2 / root, 0, root);
    assertImpact(
        Identification.given(Matrix.of(2, 2, 2, 3, 4, -6)).withUnitImpact(), 1, -0.5, 2, 1);
    assertImpact(
        Identification.cholesky().withRotation(Matrix.of(2, 2, 0.6, -0.8, 0.8, 0.6)),
        1.2,
        -1.6,
        3,
        1);
  }

  @Test
  void aRotationTypedWithSixDecimalsStillReproducesSigma() {
    Matrix typed = Matrix.of(2, 2, 0.707107, -0.707107, 0.707107, 0.707107);
    Matrix impact = Identification.cholesky().withRotation(typed).impact(VAR);
    assertClose(outer(impact), VAR.sigma().toFlatArray(), 1e-14);
  }

  @Test
  void aTriangularVarmaHasResponsesInClosedForm() {
    VarmaModel model =
        VarmaModel.builder(Matrix.identity(2))
            .ar(Matrix.of(2, 2, 0.5, 0.5, 0, 0.5))
            .ma(Matrix.of(2, 2, 0.5, 0, 0.5, 0.5))
            .build();
    MatrixSequence responses = ImpulseResponses.of(model, 12, Identification.cholesky());
    for (int j = 1; j <= 12; j++) {
      double[] expected = Mat.column(j + 1, 2 * j - 1, 1, 2).scale(Math.pow(0.5, j)).data;
      assertClose(responses.get(j).toFlatArray(), expected, 1e-14);
    }
  }

  @Test
  void theLongRunSchemeIsTheRotationThatClearsTheDemandShocksGain() {
    // The bivariate recipe: rotate L by the angle of the second column of L⁻¹A(1).
    double upper = -0.1 / 2;
    double lower = (0.7 - upper) / 3;
    double cosine = lower / Math.hypot(upper, lower);
    double sine = upper / Math.hypot(upper, lower);
    Matrix expected =
        Identification.cholesky()
            .withRotation(Matrix.of(2, 2, cosine, sine, -sine, cosine))
            .impact(VAR);
    assertImpact(Identification.longRun(), expected.toFlatArray());
  }

  @Property(tries = 40, seed = "4")
  void cumulativeResponsesReachTheGainAndTheWorkspaceAgrees(
      @ForAll @IntRange(min = 1, max = 5) int k,
      @ForAll @IntRange(max = 3) int p,
      @ForAll @IntRange(max = 3) int q,
      @ForAll long seed) {
    VarmaModel model = TestModels.random(seed, k, p, q, 0.7, 0.6);
    double[] ar = model.ar().toFlatArray();
    double[] ma = model.ma().toFlatArray();
    for (Identification rule : ALL) {
      assertClose(
          ImpulseResponses.cumulative(model, 150, rule).get(150),
          ImpulseResponses.longRunGain(model, rule),
          1e-11);
      ResponseWorkspace workspace = ResponseWorkspace.of(model, 2, rule);
      double[] out = new double[workspace.length()];
      workspace.varianceShares(ar, ma, model.sigma().toFlatArray(), out);
      assertClose(out, VarianceDecomposition.byShock(model, 3, rule).toFlatArray(), 1e-12);
      workspace.responses(ar, ma, model.sigma().toFlatArray(), out);
      assertClose(out, ImpulseResponses.of(model, 2, rule).toFlatArray(), 1e-12);
    }
  }

  @Test
  void anOrderedLongRunSchemeIsTriangularInThatOrder() {
    VarmaModel model = TestModels.random(8, 3, 2, 1, 0.7, 0.6);
    Identification rule = Identification.longRun().withOrder(List.of("y3", "y1"));
    Mat gain = Dense.of(ImpulseResponses.cumulative(model, 200, rule).get(200));
    assertThat(new double[] {gain.get(2, 0), gain.get(2, 1), gain.get(0, 1)})
        .containsExactly(new double[3], within(1e-12));
    assertThat(Arrays.stream(gain.diagonal()).min().orElseThrow()).isPositive();
    assertClose(outer(rule.impact(model)), model.sigma().toFlatArray(), 1e-13);
  }

  @Test
  void theLongRunSchemeSurvivesARootNextToOne() {
    double half = (1 - 1e-10) / 2;
    VarmaModel model = VAR.toBuilder().ar(Matrix.of(2, 2, half, half, half, half)).build();
    // All the gain comes from u1 + u2, whose variance is 18, so the first shock is that sum.
    Matrix impact = Identification.longRun().impact(model);
    assertThat(impact.get(0, 0)).isCloseTo(6 / Math.sqrt(18), within(1e-8));
    assertClose(outer(impact), model.sigma().toFlatArray(), 1e-14);
  }

  @Test
  void aSingularSigmaLeavesAShockWithoutEffect() {
    VarmaModel model = VAR.toBuilder().sigma(Matrix.of(2, 2, 4, 2, 2, 1)).build();
    assertThat(Identification.cholesky().impact(model).toFlatArray()).containsExactly(2, 0, 1, 0);
    assertThat(Identification.unitCholesky().impact(model).toFlatArray())
        .containsExactly(1, 0, 0.5, 1);
    assertClose(outer(Identification.longRun().impact(model)), new double[] {4, 2, 2, 1}, 1e-14);
  }

  @Test
  void refusesWhatDoesNotExist() {
    VarmaModel walk = VAR.toBuilder().ar(Matrix.identity(2)).build();
    assertThatThrownBy(() -> ImpulseResponses.longRunGain(walk, Identification.none()))
        .isInstanceOf(NotStableException.class);
    assertThatThrownBy(() -> Identification.longRun().impact(walk))
        .isInstanceOf(NotStableException.class);
    VarmaModel overdifferenced =
        VAR.toBuilder().ma(Matrix.of(2, 2, -0.7, 0, 0, 0), Matrix.of(2, 2, -0.3, 0, 0, 0)).build();
    assertThatThrownBy(() -> Identification.longRun().impact(overdifferenced))
        .hasMessageContaining("MA part has a unit root");
    VarmaModel explosive = VAR.toBuilder().ar(Matrix.of(2, 2, 10, 0, 0, 1)).build();
    assertThatThrownBy(() -> ImpulseResponses.of(explosive, 400, Identification.none()))
        .hasMessageContaining("overflow");
    Identification swapped = Identification.cholesky().withRotation(Matrix.of(2, 2, 0, 1, 1, 0));
    assertThatThrownBy(() -> swapped.withUnitImpact().impact(VAR))
        .hasMessageContaining("no impact");
  }

  @Test
  void refusesOptionsThatDoNotFit() {
    assertThatThrownBy(() -> Identification.cholesky().withRotation(Matrix.of(2, 2, 1, 1, 0, 1)))
        .hasMessageContaining("not orthogonal");
    assertThatThrownBy(() -> Identification.generalized().withOrder(List.of("y1")))
        .hasMessageContaining("ordering");
    assertThatThrownBy(() -> Identification.none().withRotation(Matrix.identity(2)))
        .hasMessageContaining("rotate");
    assertThatThrownBy(() -> Identification.given(Matrix.identity(3)).impact(VAR))
        .hasMessageContaining("2 x 2");
  }
}
