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
import io.varma.model.TimeSeries;
import io.varma.model.VarmaModel;
import io.varma.testing.TestModels;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class DecompositionTest {
  private static final Identification CHOLESKY = Identification.cholesky();

  private static VarmaModel diagonal(double first, double second) {
    return VarmaModel.builder(Matrix.of(2, 2, 4, 2, 2, 10))
        .ar(Matrix.of(2, 2, first, 0, 0, second))
        .build();
  }

  private static TimeSeries noise(List<String> names, int rows) {
    return TimeSeries.of(names, new Random(1).doubles((long) rows * names.size(), -1, 2).toArray());
  }

  @Test
  void sharesOfAVarFollowFromItsSquaredResponses() {
    // The impact is [2 0; 1 3], and one step later [1 3; 0 0].
    VarmaModel model = diagonal(0, 0).toBuilder().ar(Matrix.of(2, 2, 0, 1, 0, 0)).build();
    double[] expected = {1, 0, 0.1, 0.9, 5.0 / 14, 9.0 / 14, 0.1, 0.9};
    for (Identification rule :
        List.of(CHOLESKY, Identification.unitCholesky(), CHOLESKY.withUnitImpact())) {
      assertClose(VarianceDecomposition.byShock(model, 2, rule).toFlatArray(), expected, 1e-14);
    }
  }

  @Test
  void sharesByLagOfAnAutoregressionAreGeometric() {
    VarmaModel model = diagonal(0.5, 0);
    assertClose(
        VarianceDecomposition.unconditionalByLag(model, 2).toFlatArray(),
        new double[] {0.75, 1, 0.1875, 0},
        1e-14);
    assertClose(
        VarianceDecomposition.byLag(model, 2).toFlatArray(), new double[] {0.8, 1, 0.2, 0}, 1e-14);
  }

  @Property(tries = 40, seed = "5")
  void sharesReachTheirLimitWhateverTheUnits(
      @ForAll @IntRange(min = 1, max = 5) int k,
      @ForAll @IntRange(max = 3) int p,
      @ForAll @IntRange(max = 2) int q,
      @ForAll boolean slow,
      @ForAll long seed) {
    VarmaModel model = TestModels.random(seed, k, p, q, slow ? 0.99 : 0.6, 0.6);
    double[] units = new Random(seed).doubles(k, -6, 13).map(e -> Math.pow(10, e)).toArray();
    VarmaModel rescaled = TestModels.rescaled(model, units);
    for (Identification rule :
        List.of(
            CHOLESKY,
            Identification.none(),
            Identification.generalized(),
            Identification.longRun())) {
      MatrixSequence shares = VarianceDecomposition.byShock(model, 2000, rule);
      assertClose(VarianceDecomposition.byShock(rescaled, 2000, rule), shares, 1e-9);
      assertClose(
          VarianceDecomposition.unconditionalByShock(rescaled, rule), shares.get(1999), 1e-9);
    }
  }

  @Test
  void aLongSilenceDoesNotEndTheUnconditionalSum() {
    Matrix[] lags = new Matrix[30];
    Arrays.fill(lags, Matrix.of(2, 2, 0, 0, 0, 0));
    lags[29] = Matrix.of(2, 2, 0, 1, 0, 0);
    VarmaModel white = VarmaModel.builder(Matrix.identity(2)).build();
    for (VarmaModel.Builder late :
        List.of(white.toBuilder().ma(lags), white.toBuilder().ar(lags))) {
      assertThat(VarianceDecomposition.unconditionalByShock(late.build(), CHOLESKY).row(0))
          .containsExactly(0.5, 0.5);
    }
  }

  @Test
  void aUnitRootHasSharesOnlyAtFiniteHorizons() {
    VarmaModel walk = diagonal(1, 1);
    assertThat(VarianceDecomposition.byShock(walk, 50, CHOLESKY).get(49, 1, 0))
        .isCloseTo(0.1, within(1e-14));
    assertThatThrownBy(() -> VarianceDecomposition.unconditionalByShock(walk, CHOLESKY))
        .isInstanceOf(NotStableException.class);
    assertThatThrownBy(() -> VarianceDecomposition.byShock(diagonal(10, 0), 200, CHOLESKY))
        .hasMessageContaining("overflow");
  }

  @Property(tries = 25, seed = "6")
  void historyIsTheConvolutionOfResponsesAndShocks(
      @ForAll @IntRange(min = 1, max = 4) int k,
      @ForAll @IntRange(max = 2) int p,
      @ForAll @IntRange(max = 2) int q,
      @ForAll long seed) {
    VarmaModel model = TestModels.random(seed, k, p, q, 0.8, 0.6);
    TimeSeries data = noise(model.names(), 15);
    Identification rule = Identification.longRun();
    HistoricalDecomposition history = HistoricalDecomposition.of(model, data, rule);
    int periods = q > 0 ? 15 : 15 - p;
    MatrixSequence responses = ImpulseResponses.of(model, periods, rule);
    double[] expected = new double[periods * k * k];
    double[] sums = history.baseline().toFlatArray();
    for (int at = 0; at < expected.length; at++) {
      int t = at / (k * k);
      for (int j = 0; j <= t; j++) {
        expected[at] += responses.get(j, at / k % k, at % k) * history.shocks().get(t - j, at % k);
      }
      sums[at / k] += expected[at];
    }
    assertClose(history.contributions().toFlatArray(), expected, 1e-11);
    assertClose(sums, data.slice(history.firstRow(), 15).toFlatArray(), 1e-10);
  }

  @Test
  void theBaselineOfAVarxIsItsPathWithoutShocks() {
    VarmaModel model =
        diagonal(1, 0.5).toBuilder()
            .intercept(1, 2)
            .trend(0.1, 0)
            .exog(Matrix.of(2, 1, 3, -1))
            .exogNames(List.of("x1"))
            .build();
    TimeSeries data = noise(model.names(), 10);
    TimeSeries inputs = noise(List.of("x1"), 10);
    Matrix baseline = HistoricalDecomposition.of(model, data, inputs, CHOLESKY).baseline();
    double[] path = data.row(0);
    for (int row = 1; row < 10; row++) {
      path[0] += 1 + 0.1 * (row + 1) + 3 * inputs.get(row, 0);
      path[1] = 2 + 0.5 * path[1] - inputs.get(row, 0);
      assertClose(baseline.row(row - 1), path, 1e-13);
    }
  }

  @Test
  void historyNeedsTheInverseOfSigma() {
    VarmaModel model = VarmaModel.builder(Matrix.of(2, 2, 1, 1, 1, 1)).build();
    assertThatThrownBy(() -> HistoricalDecomposition.of(model, noise(model.names(), 5), CHOLESKY))
        .hasMessageContaining("singular");
  }

  @Test
  void theStructuralFormRegressesEachSeriesOnEarlierOnes() {
    VarmaModel model =
        diagonal(0.5, 0.2).toBuilder().intercept(2, 3).ma(Matrix.of(2, 2, 0, 1, 0, 0)).build();
    StructuralForm form = StructuralForm.of(model);
    assertThat(form.contemporaneous().toFlatArray()).containsExactly(1, 0, -0.5, 1);
    assertThat(form.variances()).containsExactly(4, 9);
    assertThat(form.intercept()).containsExactly(2, 2);
    assertThat(form.ar().toFlatArray()).containsExactly(0.5, 0, -0.25, 0.2);
    assertThat(form.ma().toFlatArray()).containsExactly(0.5, 1, -0.25, -0.5);
  }

  @Test
  void theStructuralDisturbancesAreUncorrelatedInAnyOrder() {
    VarmaModel model = TestModels.random(3, 4, 1, 0, 0.5, 0.6);
    StructuralForm form = StructuralForm.of(model, List.of("y3", "y1", "y4"));
    Mat delta = Mat.zeros(4, 4);
    for (int i = 0; i < 4; i++) {
      delta.set(i, i, form.variances()[i]);
    }
    assertClose(
        Dense.of(form.contemporaneous()).sandwich(Dense.of(model.sigma())).data, delta.data, 1e-13);
    assertClose(Dense.of(form.factor()).sandwich(delta).data, model.sigma().toFlatArray(), 1e-13);
    assertThat(form.contemporaneous().row(2))
        .containsExactly(new double[] {0, 0, 1, 0}, within(0.0));
  }
}
