package io.varma.montecarlo;

import static io.varma.testing.Close.assertClose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.varma.internal.bridge.Dense;
import io.varma.internal.linalg.Mat;
import io.varma.model.Matrix;
import io.varma.model.MatrixSequence;
import io.varma.model.VarmaModel;
import io.varma.run.Execution;
import io.varma.structural.Identification;
import io.varma.structural.ImpulseResponses;
import io.varma.structural.VarianceDecomposition;
import io.varma.testing.TestModels;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class SignRestrictionsTest {
  /** Standard errors; a normal lies further out once in 1.7 million. */
  private static final double FAR = 5;

  @Test
  void acceptanceIsTheAngleThatTheSignsLeave() {
    // Two unit vectors with correlation ρ lie on one side of a random plane with this probability.
    double expected = 1 - Math.acos(-0.6) / Math.PI;
    AcceptedSet set =
        SignRestrictions.of(VarmaModel.builder(Matrix.of(2, 2, 4, -1.2, -1.2, 1)).build(), 1)
            .withPositive("both", "y1", 0, 0)
            .withPositive("both", "y2", 0, 0)
            .responses(0, 40_000)
            .run();
    assertThat(set.acceptanceRate())
        .isCloseTo(expected, within(FAR * Math.sqrt(expected * (1 - expected) / 40_000)));
  }

  @Test
  void everyColumnIsUniformOnTheSphere() {
    // In three dimensions each coordinate of such a point is uniform on (−1, 1).
    AcceptedSet set =
        SignRestrictions.of(VarmaModel.builder(Matrix.identity(3)).build(), 2)
            .withPositive("a", "y1", 0, 0)
            .withPositive("b", "y1", 0, 0)
            .withNegative("c", "y1", 0, 0)
            .withLevel(0.6)
            .responses(0, 10_000)
            .run();
    assertThat(set.accepted()).isEqualTo(10_000);
    assertThat(set.upper().toFlatArray())
        .containsExactly(
            new double[] {0.8, 0.8, -0.2, 0.6, 0.6, 0.6, 0.6, 0.6, 0.6},
            within(FAR * 2 * Math.sqrt(0.16 / 10_000)));
  }

  @Test
  void eachAcceptedDrawFactorsSigmaMeetsItsSignsAndCanBeReplayed() {
    VarmaModel model = TestModels.textbook().toBuilder().names(List.of("a", "b")).build();
    SignRestrictions signs =
        SignRestrictions.of(model, 3)
            .withPositive("up", "a", 0, 3)
            .withPositive("up", "b", 1, 2)
            .withNegative("apart", "a", 0, 1)
            .withPositive("apart", "b", 0, 0);
    double[][] responses = BootstrapTest.draws(signs.cumulativeResponses(3, 70));
    double[][] shares = BootstrapTest.draws(signs.varianceShares(3, 70));
    int accepted = 0;
    for (int draw = 0; draw < 70; draw++) {
      Optional<Matrix> impact = signs.impact(draw);
      assertThat(impact.isEmpty()).isEqualTo(Double.isNaN(responses[draw][0]));
      if (impact.isPresent()) {
        accepted++;
        Mat p = Dense.of(impact.get());
        assertClose(p.times(p.transposed()).data, model.sigma().toFlatArray(), 1e-12);
        Identification given = Identification.given(impact.get());
        MatrixSequence plain = ImpulseResponses.of(model, 3, given);
        assertThat(
                List.of(
                    plain.get(0, 0, 0),
                    plain.get(3, 0, 0),
                    plain.get(2, 1, 0),
                    -plain.get(1, 0, 1),
                    plain.get(0, 1, 1)))
            .allMatch(response -> response >= 0);
        assertClose(
            responses[draw], ImpulseResponses.cumulative(model, 3, given).toFlatArray(), 1e-12);
        assertClose(
            shares[draw], VarianceDecomposition.byShock(model, 3, given).toFlatArray(), 1e-12);
      }
    }
    AcceptedSet set = signs.responses(3, 70).run(Execution.onThreads(1));
    assertThat(set.accepted()).isEqualTo(accepted).isBetween(1L, 69L);
    assertThat(signs.responses(3, 70).run(Execution.onThreads(3)).median()).isEqualTo(set.median());
  }

  @Test
  void signsOnSumsDifferFromSignsOnResponses() {
    // The responses 1, −0.5 alternate, and their sums 1, 0.5 do not.
    SignRestrictions signs =
        SignRestrictions.of(TestModels.arma(new double[] {-0.5}, new double[0]), 4)
            .withPositive("up", "y1", 0, 1);
    assertThat(signs.withCumulativeSigns().responses(1, 50).run().acceptanceRate()).isEqualTo(1);
    assertThatThrownBy(() -> signs.responses(1, 50).run()).hasMessageContaining("None of the 50");
    assertThatThrownBy(() -> signs.withNegative("up", "y1", 1, 4)).hasMessageContaining("step 1");
    assertThatThrownBy(() -> signs.withNegative("down", "y1", 0, 0)).hasMessageContaining("only 1");
  }
}
