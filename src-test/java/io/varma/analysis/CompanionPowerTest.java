package io.varma.analysis;

import static io.varma.testing.Close.assertClose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.varma.error.NoResultException;
import io.varma.internal.linalg.Mat;
import io.varma.model.Matrix;
import io.varma.model.VarmaModel;
import io.varma.testing.TestModels;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class CompanionPowerTest {
  @Property(seed = "2", tries = 80)
  void matchesRepeatedDenseProducts(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 5) int k,
      @ForAll @IntRange(max = 4) int p,
      @ForAll @IntRange(max = 4) int q,
      @ForAll @IntRange(max = 70) int exponent) {
    VarmaModel model = TestModels.random(seed, k, p, q, 0.97, 0.6);
    int first = Math.max(p, 1) * k;
    int n = first + q * k;
    Mat transition = Mat.zeros(n, n);
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        if (i < k && j < p * k) {
          transition.set(i, j, model.ar().get(j / k, i, j % k));
        } else if (i < k && j >= first) {
          transition.set(i, j, model.ma().get((j - first) / k, i, j % k));
        } else if (j == i - k && i / k != first / k) {
          transition.set(i, j, 1);
        }
      }
    }
    Mat expected = Mat.identity(n);
    for (int i = 0; i < exponent; i++) {
      expected = expected.times(transition);
    }
    CompanionPower power = CompanionPower.of(model, exponent);
    assertClose(power.matrix().toFlatArray(), expected.data, 1e-11);
    assertClose(power.psi(), Weights.psi(model, exponent).get(exponent), 1e-10);
  }

  @Test
  void takesAnyLongExponent() {
    VarmaModel quarterTurn =
        VarmaModel.builder(Matrix.identity(2)).ar(Matrix.of(2, 2, 0, -1, 1, 0)).build();
    assertClose(
        CompanionPower.of(quarterTurn, Long.MAX_VALUE).psi(), Matrix.of(2, 2, 0, 1, -1, 0), 0);
    assertThat(CompanionPower.of(TestModels.textbook(), Long.MAX_VALUE).psi().toFlatArray())
        .containsOnly(0);
  }

  @Test
  void clusteredRootsKeepTheirDigits() {
    double[] ar = TestModels.arWithRoots(0.99, 0.99, 0.98, 0.98, 0.97);
    List<BigDecimal> psi = new ArrayList<>(List.of(BigDecimal.ONE));
    for (int h = 1; h <= 1500; h++) {
      BigDecimal sum = BigDecimal.ZERO;
      for (int i = 1; i <= Math.min(h, ar.length); i++) {
        sum = sum.add(new BigDecimal(ar[i - 1]).multiply(psi.get(h - i)), new MathContext(60));
      }
      psi.add(sum);
    }
    assertClose(
        CompanionPower.of(TestModels.arma(ar, new double[0]), 1500).psi().toFlatArray(),
        new double[] {psi.get(1500).doubleValue()},
        1e-11);
  }

  @Test
  void overflowIsRefused() {
    VarmaModel explosive = TestModels.arma(new double[] {1.1, 0.2}, new double[] {0.3});
    assertThatThrownBy(() -> CompanionPower.of(explosive, 100_000))
        .isInstanceOf(NoResultException.class)
        .hasMessageContaining("overflow");
  }
}
