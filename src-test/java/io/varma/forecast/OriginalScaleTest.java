package io.varma.forecast;

import static io.varma.forecast.Cases.NA;
import static io.varma.forecast.Cases.column;
import static io.varma.forecast.Cases.square;
import static io.varma.testing.Close.assertClose;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.varma.model.SeriesTransform;
import io.varma.model.TimeSeries;
import io.varma.model.VarmaModel;
import org.junit.jupiter.api.Test;

class OriginalScaleTest {
  private static final VarmaModel GROWTH =
      VarmaModel.builder(square(0.04, 0.01, 0.01, 0.09)).intercept(0.1, 0.2).build();

  @Test
  void aGeometricRandomWalkIsLognormal() {
    TimeSeries levels = TimeSeries.of(new double[] {1, 1}, new double[] {2, 5});

    Forecast forecast =
        Forecaster.of(GROWTH, levels, SeriesTransform.LOGDIFF).forecastOriginalScale(4);

    double first = 2 * Math.exp(4 * (0.1 + 0.02));
    double second = 5 * Math.exp(4 * (0.2 + 0.045));
    assertClose(forecast.mean().row(3), new double[] {first, second}, 1e-14);
    assertClose(
        forecast.median().row(3), new double[] {2 * Math.exp(0.4), 5 * Math.exp(0.8)}, 1e-14);
    assertClose(
        forecast.mse().get(3).row(0),
        new double[] {first * first * Math.expm1(0.16), first * second * Math.expm1(0.04)},
        1e-14);
    double score = 1.959963984540054;
    assertClose(
        forecast.upper(0.95).row(3),
        new double[] {2 * Math.exp(0.4 + 0.4 * score), 5 * Math.exp(0.8 + 0.6 * score)},
        1e-14);
  }

  @Test
  void logsAreUndoneWithoutSumming() {
    VarmaModel model = VarmaModel.builder(square(0.5)).ar(square(0.5)).build();
    Forecaster forecaster = Forecaster.of(model, column(3), SeriesTransform.LOG);
    forecaster.update(16);
    Scenario later = Scenario.none().withOriginalScaleConditions(column(NA, 2));

    Forecast forecast = forecaster.forecastOriginalScale(2, later);

    assertClose(forecast.median().toFlatArray(), new double[] {4, 2}, 1e-15);
    assertClose(forecast.mean().toFlatArray(), new double[] {4 * Math.exp(0.2), 2}, 1e-15);
    assertThatThrownBy(() -> forecaster.update(0)).hasMessageContaining("positive");
  }

  @Test
  void futureInputsContinueThePastOnes() {
    VarmaModel model = VarmaModel.builder(square(1)).exog(square(2)).build();
    Forecaster forecaster = Forecaster.of(model, column(5, 7), column(0, 10), SeriesTransform.DIFF);

    Forecast ofLevels =
        forecaster.forecastOriginalScale(
            2, Scenario.none().withOriginalScaleInputs(column(11, 15)));
    Forecast ofChanges =
        forecaster.forecastOriginalScale(2, Scenario.none().withInputs(column(1, 4)));

    assertClose(ofLevels.mean().toFlatArray(), new double[] {9, 17}, 0);
    assertClose(ofChanges.mean(), ofLevels.mean(), 0);
    assertThatThrownBy(() -> forecaster.forecast(2)).hasMessageContainingAll("future inputs", "x1");
    assertThatThrownBy(() -> forecaster.forecast(2, Scenario.none().withInputs(column(1, NA))))
        .hasMessageContaining("'x1' is missing");
  }

  @Test
  void differencesNeedALevelToStartFrom() {
    TimeSeries levels = TimeSeries.of(new double[] {1, NA}, new double[] {2, NA});
    Forecaster forecaster = Forecaster.of(GROWTH, levels, SeriesTransform.DIFF);

    assertThatThrownBy(() -> forecaster.forecastOriginalScale(1))
        .hasMessageContaining("no complete row");
    forecaster.update(3, 4);

    assertClose(forecaster.forecastOriginalScale(1).mean().row(0), new double[] {3.1, 4.2}, 1e-15);
  }
}
