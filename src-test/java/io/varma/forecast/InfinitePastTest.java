package io.varma.forecast;

import static io.varma.forecast.Cases.NA;
import static io.varma.forecast.Cases.column;
import static io.varma.testing.Close.assertClose;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.varma.analysis.CompanionPower;
import io.varma.analysis.Moments;
import io.varma.analysis.Weights;
import io.varma.internal.bridge.Dense;
import io.varma.internal.linalg.Mat;
import io.varma.internal.statespace.Residuals;
import io.varma.model.MatrixSequence;
import io.varma.model.SeriesTransform;
import io.varma.model.TimeSeries;
import io.varma.model.VarmaModel;
import io.varma.testing.Samples;
import io.varma.testing.TestModels;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** The textbook formulas, and their agreement with the exact forecast after a long sample. */
class InfinitePastTest {
  @Property(tries = 20, seed = "1")
  void theMseSumsSquaredPsiWeights(@ForAll long seed) {
    Random random = new Random(seed);
    VarmaModel model = TestModels.random(seed, 3, random.nextInt(3), random.nextInt(3));
    Mat[] psi = Dense.each(Weights.psi(model, 5));

    MatrixSequence mse = InfinitePast.mse(model, 300);

    Mat sum = Mat.zeros(3, 3);
    for (int h = 0; h < psi.length; h++) {
      sum.addScaled(1, psi[h].sandwich(Dense.of(model.sigma())));
      assertClose(mse.get(h).toFlatArray(), sum.data, 1e-13);
    }
    assertClose(mse.get(299), Moments.autocovariances(model, 0).get(0), 1e-12);
  }

  @Test
  void theRecursionTheStatePowerAndThePiWeightsAgree() {
    VarmaModel model = TestModels.random(4, 2, 1, 1).toBuilder().intercept(0, 0).build();
    TimeSeries data = Samples.of(model, 120, 1);
    double[] y = data.row(119);
    double[] u = Residuals.of(model, data, null).raw().block(119, 0, 1, 2).toArray();
    Mat ar = Dense.stacked(model.ar());

    Forecast exact = Forecast.of(model, data, 3);

    Mat recursive = ar.times(Mat.column(y)).addProduct(Dense.stacked(model.ma()), Mat.column(u));
    for (int h = 1; h <= 3; h++) {
      Mat top = Dense.of(CompanionPower.of(model, h).matrix()).block(0, 0, 2, 4);
      assertClose(exact.mean().row(h - 1), recursive.data, 1e-12);
      assertClose(top.times(new double[] {y[0], y[1], u[0], u[1]}), recursive.data, 1e-12);
      recursive = ar.times(recursive);
    }
    assertClose(InfinitePast.forecast(model, data, 3, 1000).mean(), exact.mean(), 1e-12);
    assertClose(InfinitePast.mse(model, 3), exact.mse(), 1e-12);
  }

  @Test
  void fiftyRowsAreAsGoodAsAnInfinitePastForTheTextbookModel() {
    VarmaModel model = TestModels.textbook();
    TimeSeries data = Samples.of(model, 50, 2);

    assertClose(
        InfinitePast.forecast(model, data, 4, 53).mean(), Forecast.of(model, data, 4).mean(), 1e-9);
  }

  @Test
  void truncationDropsTheOlderRows() {
    // Around the mean 10, the weights of the last rows are 1/2, −1/4, 1/8, …
    VarmaModel model =
        TestModels.arma(new double[0], new double[] {0.5}).toBuilder().intercept(10).build();

    Forecast forecast = InfinitePast.forecast(model, column(NA, 14, 18), 2, 2);

    assertClose(forecast.mean().toFlatArray(), new double[] {13, 9.5}, 1e-15);
    assertClose(InfinitePast.forecast(model, column(3), 1, 0).mean().row(0), new double[] {10}, 0);
    assertThatThrownBy(() -> InfinitePast.forecast(model, column(NA, 14, 18), 2, 3))
        .hasMessageContaining("gap");
  }

  @Test
  void anIntegratedModelMatchesTheSummedForecastOfItsDifferences() {
    VarmaModel growth =
        TestModels.arma(new double[0], new double[] {-0.5}).toBuilder().intercept(0.3).build();
    VarmaModel levels = growth.toBuilder().ar(Cases.square(1)).build();
    TimeSeries data = Samples.of(levels, 100, 3);

    Forecast summed = Forecaster.of(growth, data, SeriesTransform.DIFF).forecastOriginalScale(4);
    Forecast truncated = InfinitePast.forecast(levels, data, 4, 200);

    assertClose(truncated.mean(), summed.mean(), 1e-13);
    assertClose(truncated.mse(), summed.mse(), 1e-13);
  }

  @Test
  void inputsAndATrendCarryOver() {
    Random random = new Random(5);
    VarmaModel model =
        TestModels.textbook().toBuilder()
            .trend(0.1, -0.1)
            .exog(Cases.lags(random, 2, 2, 1, 1))
            .exogNames(List.of("x"))
            .build();
    TimeSeries data = Cases.data(random, model, 100, 0);
    TimeSeries inputs = column(TestModels.normals(random, 103));

    Forecast exact =
        Forecaster.of(model, data, inputs.slice(0, 100))
            .forecast(3, Scenario.none().withInputs(inputs.slice(100, 103)));

    assertClose(InfinitePast.forecast(model, data, inputs, 3, 90).mean(), exact.mean(), 1e-12);
  }

  @Test
  void weightsThatDoNotDieOutAreRefused() {
    VarmaModel model = TestModels.arma(new double[0], new double[] {-1});

    assertThatThrownBy(() -> InfinitePast.forecast(model, column(1, 2), 1, 5))
        .hasMessageContaining("not invertible");
  }
}
