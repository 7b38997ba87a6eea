package io.varma.transform;

import static io.varma.testing.Close.assertClose;
import static org.assertj.core.api.Assertions.assertThat;

import io.varma.analysis.Moments;
import io.varma.analysis.Roots;
import io.varma.analysis.Weights;
import io.varma.internal.bridge.Dense;
import io.varma.internal.linalg.Cholesky;
import io.varma.internal.linalg.Mat;
import io.varma.model.LagPolynomial;
import io.varma.model.Matrix;
import io.varma.model.MatrixSequence;
import io.varma.model.VarmaModel;
import io.varma.testing.TestModels;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class DerivedModelPropertiesTest {
  private static final double[] UNITS = {1e13, 1e-6, 1, 3e4, 1e-6};

  /** A random model, invertible or not, and a random derivation of it. */
  record Case(VarmaModel model, Matrix f, int periods, Aggregation by) {
    Derivation derivation() {
      return Derivation.linear(f).withAggregation(periods, by);
    }
  }

  @Provide
  Arbitrary<Case> cases() {
    return Arbitraries.longs()
        .map(
            seed -> {
              Random random = new Random(seed * 0x9E3779B97F4A7C15L);
              int k = 1 + random.nextInt(5);
              int rows = 1 + random.nextInt(k);
              double maRadius = random.nextBoolean() ? 0.7 : 1.6;
              return new Case(
                  TestModels.random(seed, k, random.nextInt(4), random.nextInt(3), 0.9, maRadius),
                  Matrix.of(rows, k, TestModels.normals(random, rows * k)),
                  new int[] {1, 1, 1, 2, 3, 12}[random.nextInt(6)],
                  Aggregation.values()[random.nextInt(3)]);
            });
  }

  @Property(seed = "1", tries = 200)
  void aDerivedModelHasTheRightAutocovariancesOrdersAndMean(@ForAll("cases") Case c) {
    VarmaModel derived = Oracle.checked(c.model, c.f, c.periods, c.by, 1e-9);
    Mat mean = Dense.of(c.f).times(Mat.column(Moments.mean(c.model)));
    assertClose(
        Moments.mean(derived), mean.scale(c.by == Aggregation.SUM ? c.periods : 1).data, 1e-10);
  }

  @Property(seed = "2")
  void rescalingTheSeriesOnlyRescalesTheResult(@ForAll("cases") Case c) {
    double[] in = Arrays.copyOf(UNITS, c.f.columns());
    double[] out = Arrays.copyOfRange(UNITS, UNITS.length - c.f.rows(), UNITS.length);
    Matrix f = Dense.matrix("F", Units.restore(Dense.of(c.f), out, in));
    VarmaModel plain = Transforms.derive(c.model, c.derivation());
    VarmaModel scaled =
        Transforms.derive(
            TestModels.rescaled(c.model, in),
            Derivation.linear(f).withAggregation(c.periods, c.by));
    VarmaModel back = TestModels.rescaled(scaled, Units.reciprocals(out));
    assertThat(new int[] {back.p(), back.q()}).containsExactly(plain.p(), plain.q());
    assertClose(Weights.psi(back, 12), Weights.psi(plain, 12), 1e-9);
    assertClose(back.sigma(), plain.sigma(), 1e-10);
  }

  @Property(seed = "3")
  void modellingTheAggregateNeverForecastsBetter(@ForAll("cases") Case c) {
    EfficiencyLoss loss = EfficiencyLoss.of(c.model, c.derivation(), 6);
    assertClose(loss.direct(), mse(Transforms.derive(c.model, c.derivation()), 6), 1e-9);
    for (int h = 0; h < 6; h++) {
      Mat padded = Dense.of(loss.loss().get(h)).addScaled(1e-9, Dense.of(loss.direct().get(h)));
      assertThat(Cholesky.tryOf(padded)).isNotNull();
    }
  }

  @Property(seed = "4")
  void theDisaggregateMseIsThatOfTheTransformedForecast(@ForAll("cases") Case c) {
    MatrixSequence full = mse(Transforms.invertible(c.model), 3 * c.periods);
    Derivation sampled = Derivation.linear(c.f).withAggregation(c.periods, Aggregation.LAST);
    MatrixSequence got = EfficiencyLoss.of(c.model, sampled, 3).disaggregate();
    for (int h = 0; h < 3; h++) {
      Mat want = Dense.of(c.f).sandwich(Dense.of(full.get((h + 1) * c.periods - 1)));
      assertClose(got.get(h).toFlatArray(), want.data, 1e-11);
    }
  }

  @Property(seed = "5")
  void theInvertibleEquivalentKeepsAllButTheMaPart(@ForAll("cases") Case c) {
    double[] units = Arrays.copyOf(UNITS, c.model.dimension());
    VarmaModel model = TestModels.rescaled(c.model, units);
    VarmaModel flipped = Transforms.invertible(model);
    assertThat(Roots.isInvertible(flipped)).isTrue();
    assertThat(flipped.ar()).isEqualTo(model.ar());
    assertThat(flipped.intercept()).isEqualTo(model.intercept());
    assertThat(Oracle.error(flipped, Dense.each(Moments.autocovariances(model, 6))))
        .isLessThan(1e-12);
  }

  @Property(seed = "6")
  void everyOtherFormHasTheSamePsiWeights(@ForAll("cases") Case c) {
    MatrixSequence psi = Weights.psi(c.model, 10);
    assertClose(Weights.psi(FinalForm.of(c.model).model(), 10), psi, 1e-12);
    assertClose(StateSpaceFormTest.psi(StateSpaceForm.innovations(c.model), 10), psi, 1e-12);
    assertClose(StateSpaceFormTest.psi(StateSpaceForm.minimal(c.model), 10), psi, 1e-10);
    LagPolynomial series =
        LagPolynomial.ar(c.model).seriesInverse(10).times(LagPolynomial.ma(c.model));
    assertClose(MatrixSequence.of(series.coefficients().toList().subList(0, 11)), psi, 1e-12);
  }

  @Property(seed = "7")
  void psiTimesPiIsTheIdentity(@ForAll("cases") Case c) {
    LagPolynomial product =
        LagPolynomial.of(Weights.psi(c.model, 8)).times(LagPolynomial.of(Weights.pi(c.model, 8)));
    int length = 9 * c.model.dimension() * c.model.dimension();
    assertClose(
        Arrays.copyOf(product.coefficients().toFlatArray(), length),
        Arrays.copyOf(Matrix.identity(c.model.dimension()).toFlatArray(), length),
        1e-10);
  }

  private static MatrixSequence mse(VarmaModel model, int steps) {
    Mat[] sums = Dense.each(Weights.psi(model, steps - 1));
    for (int h = 0; h < steps; h++) {
      sums[h] = sums[h].sandwich(Dense.of(model.sigma()));
      sums[h] = h == 0 ? sums[h] : sums[h].plus(sums[h - 1]);
    }
    return Dense.sequence("MSE", model.dimension(), model.dimension(), sums);
  }
}
