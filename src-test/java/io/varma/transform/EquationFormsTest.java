package io.varma.transform;

import static io.varma.testing.Close.assertClose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.varma.analysis.Moments;
import io.varma.error.NoResultException;
import io.varma.internal.linalg.Mat;
import io.varma.internal.statespace.MeanPath;
import io.varma.model.Matrix;
import io.varma.model.MatrixSequence;
import io.varma.model.VarmaModel;
import io.varma.testing.TestModels;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** The final form and the transfer-function form. */
class EquationFormsTest {
  private static final VarmaModel VARMAX =
      TestModels.textbook().toBuilder()
          .trend(0.02, -0.01)
          .exog(Matrix.of(2, 1, 1, 0.5), Matrix.of(2, 1, -0.5, 0))
          .exogNames(List.of("oil"))
          .build();

  @Test
  void theFinalFormKeepsTheDeterministicPath() {
    Mat inputs = Mat.column(TestModels.normals(new Random(1), 20));
    VarmaModel form = FinalForm.of(VARMAX).model();
    assertClose(
        MeanPath.of(form, inputs, 20).toArray(), MeanPath.of(VARMAX, inputs, 20).toArray(), 1e-13);
  }

  @Test
  void theFinalFormOfAMovingAverageIsItself() {
    VarmaModel model = TestModels.random(1, 3, 0, 2);
    assertThat(FinalForm.of(model).determinant()).containsExactly(1);
    assertThat(FinalForm.of(model).model()).isEqualTo(model);
  }

  @Test
  void filtersDivideTheEquationByItsOwnLags() {
    TransferFunctionForm form = TransferFunctionForm.of(VARMAX, "cons");
    RationalFilter gdp = form.filters().get(0);
    assertThat(gdp.input()).isEqualTo("gdp");
    assertThat(gdp.numerator()).containsExactly(0, 0.4, 0.25);
    assertThat(gdp.denominator()).containsExactly(1, -0.5);
    assertThat(gdp.gain()).isCloseTo(1.3, within(1e-15));
    TransformsTest.assertArma(form.noise(), new double[] {0.5}, new double[] {0.3}, 0.04);
    // −0.02 t + 1.02 satisfies m_t = 0.5 m_{t−1} + 0.5 − 0.01 t.
    assertClose(new double[] {form.constant(), form.trend()}, new double[] {1.02, -0.02}, 1e-15);
  }

  @Test
  void filtersAreInLowestTerms() {
    RationalFilter oil = TransferFunctionForm.of(VARMAX, "gdp").exogFilters().get(0);
    assertClose(oil.numerator(), new double[] {1}, 1e-15);
    assertThat(oil.denominator()).containsExactly(1);

    // 2e13 L(1 − 0.5L) over (1 − 0.5L)(1 − 0.2L).
    VarmaModel model =
        Oracle.var(Matrix.of(2, 2, 0.7, 2e13, 0, 0), Matrix.of(2, 2, -0.1, -1e13, 0, 0));
    RationalFilter filter = TransferFunctionForm.of(model, "y1").filters().get(0);
    assertClose(filter.numerator(), new double[] {0, 2e13}, 1e-14);
    assertClose(filter.denominator(), new double[] {1, -0.2}, 1e-14);
    assertThat(TransferFunctionForm.of(model, "y2").filters().get(0).numerator())
        .containsExactly(0);
  }

  @Test
  void theNoiseHasTheAutocovariancesOfTheFilteredShocks() {
    VarmaModel model = TestModels.random(4, 3, 2, 2, 0.6, 1.5);
    Matrix[] own = new Matrix[2];
    for (int lag = 0; lag < 2; lag++) {
      own[lag] = Oracle.diagonal(0, model.ar().get(lag, 1, 1), 0);
    }
    MatrixSequence want = Moments.autocovariances(model.toBuilder().ar(own).build(), 5);
    MatrixSequence got = Moments.autocovariances(TransferFunctionForm.of(model, "y2").noise(), 5);
    for (int h = 0; h <= 5; h++) {
      assertThat(got.get(h, 0, 0)).isCloseTo(want.get(h, 1, 1), within(1e-12 * want.get(0, 1, 1)));
    }
  }

  @Test
  void explosiveOwnLagsAreRefusedEvenInAStableModel() {
    VarmaModel model = Oracle.var(Matrix.of(2, 2, 1.1, -0.6, 0.6, 0));
    assertThatThrownBy(() -> TransferFunctionForm.of(model, "y1"))
        .isInstanceOf(NoResultException.class)
        .hasMessageContaining("'y1' are not stable");
    assertThat(TransferFunctionForm.of(model, "y2").filters().get(0).gain()).isEqualTo(0.6);
  }
}
