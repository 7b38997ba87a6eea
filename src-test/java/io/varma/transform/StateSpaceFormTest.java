package io.varma.transform;

import static io.varma.testing.Close.assertClose;
import static org.assertj.core.api.Assertions.assertThat;

import io.varma.analysis.Moments;
import io.varma.analysis.Weights;
import io.varma.internal.bridge.Dense;
import io.varma.internal.linalg.Mat;
import io.varma.model.Matrix;
import io.varma.model.MatrixSequence;
import io.varma.model.VarmaModel;
import io.varma.testing.TestModels;
import java.util.List;
import org.junit.jupiter.api.Test;

class StateSpaceFormTest {
  @Test
  void theInnovationsFormIsTheCompanionForm() {
    StateSpaceForm form =
        StateSpaceForm.innovations(TestModels.arma(new double[] {0.5, 0.25}, new double[] {1}));
    assertThat(form.transition()).isEqualTo(Matrix.of(2, 2, 0.5, 1, 0.25, 0));
    assertThat(form.gain()).isEqualTo(Matrix.of(2, 1, 1.5, 0.25));
    assertThat(form.observation()).isEqualTo(Matrix.of(1, 2, 1, 0));
  }

  @Test
  void aMinimalFormDropsWhatCancels() {
    assertMinimal(VarmaModel.builder(Matrix.identity(3)).build(), 0);
    assertMinimal(TestModels.arma(new double[] {0.3}, new double[] {-0.3}), 0);
    assertMinimal(TestModels.textbook(), 3);
    assertMinimal(TestModels.random(1, 4, 2, 3), 12);
    assertMinimal(FinalForm.of(TestModels.random(2, 3, 2, 1)).model(), 6);
    assertMinimal(FinalForm.of(TestModels.random(3, 3, 1, 1, 1.3, 0.5)).model(), 3);
  }

  @Test
  void unitsDoNotChangeTheMinimalOrder() {
    VarmaModel padded = FinalForm.of(TestModels.random(2, 3, 2, 1)).model();
    StateSpaceForm form = StateSpaceForm.minimal(TestModels.rescaled(padded, 1e13, 1, 1e-6));
    assertThat(form.order()).isEqualTo(6);
    assertClose(
        TestModels.scale(psi(form, 9), new double[] {1e-13, 1, 1e6}, new double[] {1e13, 1, 1e-6}),
        Weights.psi(padded, 9),
        1e-11);
  }

  @Test
  void theVar1FormHoldsTheProcessInItsFirstSeries() {
    VarmaModel model = TestModels.textbook();
    VarmaModel first = Transforms.var1(model);
    assertThat(first.names())
        .containsExactly("gdp", "cons", "gdp.l1", "cons.l1", "u.gdp", "u.cons");
    VarmaModel back = Transforms.derive(first, Derivation.series(model.names()));
    assertClose(Moments.autocovariances(back, 5), Moments.autocovariances(model, 5), 1e-12);
    assertClose(Moments.mean(back), Moments.mean(model), 1e-13);
    assertClose(back.sigma(), model.sigma(), 1e-12);
  }

  @Test
  void var1NamesStayDistinct() {
    VarmaModel model = TestModels.textbook().toBuilder().names(List.of("a", "a.l1")).build();
    assertThat(Transforms.var1(model).names()).hasSize(6).startsWith("a", "a.l1", "a.l1_");
  }

  private static void assertMinimal(VarmaModel model, int order) {
    StateSpaceForm form = StateSpaceForm.minimal(model);
    assertThat(form.order()).isEqualTo(order);
    assertClose(psi(form, 15), Weights.psi(model, 15), 1e-11);
  }

  static MatrixSequence psi(StateSpaceForm form, int lags) {
    int k = form.sigma().rows();
    Mat[] psi = new Mat[lags + 1];
    psi[0] = Mat.identity(k);
    Mat state = Dense.of(form.gain());
    for (int j = 1; j <= lags; j++) {
      psi[j] = Dense.of(form.observation()).times(state);
      state = Dense.of(form.transition()).times(state);
    }
    return Dense.sequence("psi", k, k, psi);
  }
}
