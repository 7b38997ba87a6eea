package io.varma.analysis;

import static io.varma.testing.Close.assertClose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.varma.error.NotStableException;
import io.varma.error.TooLargeException;
import io.varma.model.Convention;
import io.varma.model.LagPolynomial;
import io.varma.model.Matrix;
import io.varma.model.MatrixSequence;
import io.varma.model.VarmaModel;
import io.varma.testing.TestModels;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class MultipliersTest {
  @Test
  void aGeometricLag() {
    VarmaModel model = geometric(0.5);

    assertThat(Multipliers.dynamic(model, 3).toFlatArray()).containsExactly(2, 2, 1, 0.5);
    assertThat(Multipliers.dynamic(model, 0).toFlatArray()).containsExactly(2);
    assertThat(Multipliers.cumulative(model, 3).toFlatArray()).containsExactly(2, 4, 5, 5.5);
    assertThat(Multipliers.longRun(model).get(0, 0)).isEqualTo(6);
  }

  @Test
  void aMarketSolvedForPriceAndQuantity() {
    // Demand: q + p = x. Supply: q − p − q(−1)/2 = 0. So q = q(−1)/4 + x/2, and p = x − q.
    VarmaModel reduced =
        VarmaModel.builder(Matrix.identity(2))
            .convention(Convention.POLYNOMIAL)
            .ar(Matrix.of(2, 2, 1, 1, 1, -1), Matrix.of(2, 2, 0, 0, -0.5, 0))
            .exog(Matrix.of(2, 1, 1, 0))
            .build();

    assertClose(
        Multipliers.dynamic(reduced, 1).toFlatArray(),
        new double[] {0.5, 0.5, 0.125, -0.125},
        1e-15);
    assertClose(Multipliers.longRun(reduced), Matrix.of(2, 1, 2.0 / 3, 1.0 / 3), 1e-15);
  }

  @Property(tries = 20, seed = "1")
  void solveTheirEquationAndSumToTheLongRun(@ForAll long seed) {
    Random random = new Random(seed);
    VarmaModel model =
        TestModels.random(seed, 3, random.nextInt(4), 1).toBuilder()
            .exog(MatrixSequence.of(3, 3, 2, TestModels.normals(random, 18)))
            .exogNames(List.of("a", "b"))
            .build();

    LagPolynomial product =
        LagPolynomial.ar(model).times(LagPolynomial.of(Multipliers.dynamic(model, 9)));

    assertClose(
        Arrays.copyOf(product.coefficients().toFlatArray(), 60),
        Arrays.copyOf(model.exog().toFlatArray(), 60),
        1e-13);
    assertClose(Multipliers.cumulative(model, 300).get(300), Multipliers.longRun(model), 1e-12);
  }

  @Test
  void refusesWhatDoesNotExist() {
    assertThatThrownBy(() -> Multipliers.longRun(geometric(1)))
        .isInstanceOf(NotStableException.class);
    assertThatThrownBy(() -> Multipliers.dynamic(geometric(10), 400))
        .hasMessageContaining("overflow");
    assertThatThrownBy(() -> Multipliers.dynamic(geometric(0), Integer.MAX_VALUE))
        .isInstanceOf(TooLargeException.class);
    assertThatThrownBy(() -> Multipliers.dynamic(TestModels.textbook(), 1))
        .hasMessageContaining("no exogenous inputs");
  }

  private static VarmaModel geometric(double decay) {
    return VarmaModel.builder(Matrix.identity(1))
        .ar(Matrix.of(1, 1, decay))
        .exog(Matrix.of(1, 1, 2), Matrix.of(1, 1, 1))
        .build();
  }
}
