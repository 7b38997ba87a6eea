package io.varma.model;

import static io.varma.testing.Close.assertClose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.varma.error.InvalidInputException;
import io.varma.testing.TestModels;
import java.util.List;
import org.junit.jupiter.api.Test;

class VarmaModelTest {
  private static Matrix scalar(double value) {
    return Matrix.of(1, 1, value);
  }

  @Test
  void theThreeConventionsGiveOneModel() {
    VarmaModel standard =
        VarmaModel.builder(scalar(4)).intercept(3).ar(scalar(0.5)).ma(scalar(0.25)).build();
    assertThat(standard.toBuilder().convention(Convention.BOX_JENKINS).ma(scalar(-0.25)).build())
        .isEqualTo(standard);
    // 2y_t − y_{t−1} = 6 + 4ε_t + ε_{t−1}, so u = 2ε.
    assertThat(
            VarmaModel.builder(scalar(1))
                .convention(Convention.POLYNOMIAL)
                .intercept(6)
                .ar(scalar(2), scalar(-1))
                .ma(scalar(4), scalar(1))
                .build())
        .isEqualTo(standard);
  }

  @Test
  void sigmaIsJudgedWhateverTheUnits() {
    assertThat(VarmaModel.builder(Matrix.of(2, 2, 1e26, 1e7, 1e7, 1e-12)).build().dimension())
        .isEqualTo(2);
    for (Matrix bad :
        List.of(
            Matrix.of(2, 2, 1e26, 1.001e7, 1.001e7, 1e-12),
            Matrix.of(2, 2, 1, 0, 0, -1e-30),
            Matrix.of(2, 2, 0, 1e-9, 1e-9, 1))) {
      assertThatThrownBy(() -> VarmaModel.builder(bad).build())
          .isInstanceOf(InvalidInputException.class)
          .hasMessageContaining("semidefinite");
    }
    assertThatThrownBy(
            () -> VarmaModel.builder(Matrix.of(2, 2, 1e-20, 1e-21, 2e-21, 1e-20)).build())
        .hasMessageContaining("not symmetric");
  }

  @Test
  void partsOfTheWrongShapeAreNamed() {
    VarmaModel model = TestModels.textbook();
    assertThatThrownBy(() -> model.toBuilder().ma(scalar(1)).build())
        .hasMessageContainingAll("ma", "1 x 1", "2 x 2");
    assertThatThrownBy(() -> model.toBuilder().intercept(1).build())
        .hasMessageContaining("intercept");
    assertThatThrownBy(() -> model.toBuilder().names(List.of("a", "a")).build())
        .hasMessageContaining("repeated");
  }

  @Test
  void noArrayChangesAModel() {
    double[] intercept = {1, 2};
    VarmaModel model = TestModels.textbook().toBuilder().intercept(intercept).build();
    VarmaModel before = model.toBuilder().build();
    intercept[0] = 9;
    model.intercept()[0] = 9;
    model.ar().toFlatArray()[0] = 9;
    model.sigma().toArray()[0][0] = 9;
    assertThat(model).isEqualTo(before);
  }

  @Test
  void transformsKeepGapsAndLabels() {
    TimeSeries data =
        TimeSeries.of(List.of("a"), new double[] {1, 2, 8}).withLabels(List.of("x", "y", "z"));
    TimeSeries growth = data.transform(SeriesTransform.LOGDIFF);
    assertClose(growth.toFlatArray(), new double[] {Math.log(2), Math.log(4)}, 1e-15);
    assertThat(growth.labels()).containsExactly("y", "z");
    TimeSeries gap = TimeSeries.of(List.of("a"), new double[] {1, 0, Double.NaN});
    assertThatThrownBy(() -> gap.transform(SeriesTransform.LOG))
        .hasMessageContaining("row 2 of series 'a'");
    assertThatThrownBy(() -> gap.transform(SeriesTransform.DIFF).requireNoGaps("this"))
        .hasMessageContaining("row 2");
  }
}
