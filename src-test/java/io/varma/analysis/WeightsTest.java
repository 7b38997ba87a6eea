package io.varma.analysis;

import static io.varma.testing.Close.assertClose;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.varma.error.NoResultException;
import io.varma.error.TooLargeException;
import io.varma.internal.bridge.Dense;
import io.varma.internal.linalg.Mat;
import io.varma.model.VarmaModel;
import io.varma.testing.TestModels;
import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class WeightsTest {
  @Property(seed = "5", tries = 80)
  void psiTimesPiIsTheIdentity(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 10) int k,
      @ForAll @IntRange(max = 4) int p,
      @ForAll @IntRange(max = 4) int q,
      @ForAll @IntRange(max = 9) int lags) {
    VarmaModel model = TestModels.random(seed, k, p, q);
    Mat[] pi = Dense.each(Weights.pi(model, lags));
    double[] dirty = new double[(lags + 1) * k * k];
    Arrays.fill(dirty, Double.NaN);
    Weights.psi(model).writeTo(dirty, lags);
    for (int h = 0; h <= lags; h++) {
      Mat sum = Mat.zeros(k, k);
      for (int j = 0; j <= h; j++) {
        sum.addProduct(Mat.wrap(dirty, j * k * k, k, k), pi[h - j]);
      }
      assertClose(sum.data, Mat.identity(k).scale(h == 0 ? 1 : 0).data, 1e-13);
    }
  }

  @Test
  void anArmaOneOneHasGeometricWeights() {
    VarmaModel model = TestModels.arma(new double[] {0.5}, new double[] {0.25});
    assertClose(Weights.psi(model, 3).toFlatArray(), new double[] {1, 0.75, 0.375, 0.1875}, 0);
    assertClose(Weights.pi(model, 2).toFlatArray(), new double[] {1, -0.75, 0.1875}, 0);
  }

  @Test
  void overflowAndHugeResultsAreRefused() {
    VarmaModel explosive = TestModels.arma(new double[] {0, 0, 9}, new double[0]);
    assertThatThrownBy(() -> Weights.psi(explosive, 2000))
        .isInstanceOf(NoResultException.class)
        .hasMessageContaining("overflow");
    assertThatThrownBy(() -> Weights.psi(TestModels.random(1, 9, 1, 0), 99_000_000))
        .isInstanceOf(TooLargeException.class)
        .hasMessageContaining("too large");
  }
}
