package io.varma.analysis;

import static io.varma.testing.Close.assertClose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.varma.model.Matrix;
import io.varma.model.VarmaModel;
import io.varma.testing.TestModels;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class RootsTest {
  @Test
  void knownRootsComeBackInOrder() {
    // 1 − 0.6L + 0.25L² has the inverse roots 0.3 ± 0.4i.
    Roots roots = Roots.of(TestModels.arma(new double[] {0.6, -0.25}, new double[] {2}));
    assertClose(roots.arEigenvalues(), Matrix.of(2, 3, 0.3, 0.4, 0.5, 0.3, -0.4, 0.5), 1e-14);
    assertThat(roots.maEigenvalues()).isEqualTo(Matrix.of(1, 3, -2, 0, 2));
    assertThat(roots.isStable()).isTrue();
    assertThat(roots.isInvertible()).isFalse();
  }

  @Test
  void aUnitRootStoredWithRoundingIsNotStable() {
    for (double[] roots : new double[][] {{1, 0.3}, {1, 0.7, -0.1}, {1, 1}, {-1, 0.9}}) {
      VarmaModel model = TestModels.arma(TestModels.arWithRoots(roots), new double[0]);
      assertThat(Roots.of(model).isStable()).isFalse();
      assertThat(Roots.isStable(model)).isFalse();
    }
  }

  @Test
  void aNilpotentMatrixHasRadiusZeroInAnyUnits() {
    Matrix chain = Matrix.of(3, 3, 0, 1e13, 5, 0, 0, 1e-6, 0, 0, 0);
    VarmaModel model = VarmaModel.builder(Matrix.identity(3)).ar(chain).build();
    assertThat(Roots.of(model).arRadius()).isZero();
    assertThat(Roots.isStable(model)).isTrue();
  }

  @Property(seed = "4")
  void squaringDecidesAsTheEigenvaluesDo(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 9) int p,
      @ForAll @IntRange(min = 1, max = 6) int digits,
      @ForAll boolean inside) {
    double radius = 1 + (inside ? -1 : 1) * Math.pow(10, -digits);
    VarmaModel model =
        TestModels.rescaled(TestModels.random(seed, 3, p, 1, radius, radius), 1e13, 1, 1e-6);
    assertThat(Roots.of(model).arRadius()).isCloseTo(radius, within(1e-7));
    assertThat(Roots.isStable(model)).isEqualTo(inside);
    assertThat(Roots.isInvertible(model)).isEqualTo(inside);
  }
}
