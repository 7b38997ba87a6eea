package io.varma.forecast;

import static io.varma.forecast.Cases.NA;
import static io.varma.forecast.Cases.column;
import static io.varma.forecast.Cases.square;
import static io.varma.testing.Close.assertClose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.varma.error.NotStableException;
import io.varma.internal.statespace.Continuation;
import io.varma.internal.statespace.Residuals;
import io.varma.model.Matrix;
import io.varma.model.TimeSeries;
import io.varma.model.VarmaModel;
import io.varma.testing.Samples;
import io.varma.testing.TestModels;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Singular covariances, unit roots and extreme units. */
class HardCasesTest {
  private static final VarmaModel SQUARES = TestModels.arma(new double[] {2, -1}, new double[0]);

  /** One shock; the first series alone is not invertible, but the pair reveals the shock. */
  private static final VarmaModel TWINS =
      VarmaModel.builder(square(1, 1, 1, 1)).ma(square(2, 0, 0, 0.5)).intercept(1000, 0).build();

  @Test
  void unitsChangeNothing() {
    double[] units = {1e13, 1, 1e-6};
    double[] inverse = {1e-13, 1, 1e6};
    VarmaModel model = TestModels.random(3, 3, 2, 2);
    double[] values = Samples.of(model, 300, 1).toFlatArray();
    values[895] = NA;
    Forecast plain = Forecast.of(model, TimeSeries.of(model.names(), values), 4);
    Arrays.setAll(values, i -> values[i] * units[i % 3]);

    Forecast scaled =
        Forecast.of(TestModels.rescaled(model, units), TimeSeries.of(model.names(), values), 4);

    double[] back = scaled.mean().toFlatArray();
    Arrays.setAll(back, i -> back[i] * inverse[i % 3]);
    assertClose(back, plain.mean().toFlatArray(), 1e-12);
    assertClose(TestModels.scale(scaled.mse(), inverse, inverse), plain.mse(), 1e-12);
  }

  @Test
  void aDeterminedSeriesKeepsTheFilterStable() {
    double[] shocks = TestModels.normals(new Random(1), 2001);
    TimeSeries data = twins(shocks);

    Forecast forecast = Forecast.of(TWINS, data, 1);
    Residuals residuals = Residuals.of(TWINS, data, null);

    assertThat(forecast.mean().row(0))
        .containsExactly(new double[] {1000 + 2 * shocks[2000], shocks[2000] / 2}, within(1e-10));
    assertClose(forecast.mse().get(0), TWINS.sigma(), 1e-13);
    assertThat(residuals.rescaled().get(1999, 1)).isCloseTo(shocks[2000], within(1e-10));
  }

  @Test
  void aContradictingRowIsRefusedAndChangesNothing() {
    TimeSeries data = twins(TestModels.normals(new Random(2), 12));
    Forecaster forecaster = Forecaster.of(TWINS, data.slice(0, 10));

    assertThatThrownBy(() -> forecaster.update(data.get(10, 0), data.get(10, 1) + 0.1))
        .hasMessageContainingAll("'y2'", "row 11", "singular");
    forecaster.update(data.row(10));

    assertClose(forecaster.forecast(2).mean(), Forecast.of(TWINS, data, 2).mean(), 1e-14);
  }

  @Test
  void anIdentityCarriesAConditionBackAStep() {
    // y2 is last period's y1.
    VarmaModel model = VarmaModel.builder(square(1, 0, 0, 0)).ar(square(0.5, 0, 1, 0)).build();
    Forecaster forecaster = Forecaster.of(model, TimeSeries.of(new double[] {2, 7}));
    TimeSeries later = TimeSeries.of(new double[] {NA, 2}, new double[] {NA, 3});

    Forecast forecast = forecaster.forecast(1, Scenario.none().withConditions(later));

    assertClose(forecast.mean().row(0), new double[] {3, 2}, 1e-14);
    assertClose(forecast.mse().get(0), square(0, 0, 0, 0), 1e-14);
    Scenario impossible = Scenario.none().withConditions(TimeSeries.of(new double[] {NA, 2.5}));
    assertThatThrownBy(() -> forecaster.forecast(1, impossible))
        .hasMessageContainingAll("'y2'", "row 1 of the conditions");
  }

  @Test
  void aModelWithoutShocksFollowsItsMean() {
    VarmaModel model =
        VarmaModel.builder(square(0)).ar(square(0.5)).ma(square(0.3)).intercept(1).build();

    Forecast forecast = Forecast.of(model, column(2, NA, 2), 2);

    assertClose(forecast.upper(0.9).toFlatArray(), new double[] {2, 2}, 1e-15);
    assertThatThrownBy(() -> Forecast.of(model, column(2, 3), 1)).hasMessageContaining("row 2");
  }

  @Test
  void anUnstableVarContinuesFromItsLastCompleteRows() {
    Forecast complete = Forecast.of(SQUARES, column(NA, 16, 25), 2);
    // y_3 = 34 + u_3 and y_4 = 43 + 2u_3 + u_4, so y_4 = 48 gives u_3 a mean of 2 and variance 1/5.
    Forecast gapped = Forecast.of(SQUARES, column(16, 25, NA, 48), 1);

    assertClose(complete.mean().toFlatArray(), new double[] {34, 43}, 0);
    assertClose(complete.mse().toFlatArray(), new double[] {1, 5}, 0);
    assertClose(gapped.mean().toFlatArray(), new double[] {60}, 1e-15);
    assertClose(gapped.mse().toFlatArray(), new double[] {1.2}, 1e-15);
    assertThat(Continuation.of(SQUARES, column(16, 25), null, null, 1).stateFactor().cols).isZero();
    assertThat(Residuals.of(SQUARES, column(1, 4, 9, 16), null).raw().data).containsExactly(2, 2);
  }

  @Test
  void anUnstableModelWithoutAStartIsRefused() {
    VarmaModel arima = TestModels.arma(new double[] {1}, new double[] {0.5});

    assertThatThrownBy(() -> Forecast.of(arima, column(1, 2, 3), 1))
        .isInstanceOf(NotStableException.class);
    assertThatThrownBy(() -> Forecast.of(SQUARES, column(1, NA, 3), 1))
        .hasMessageContainingAll("not stable", "2 complete rows");
  }

  @Test
  void anExplosiveForecastOverflows() {
    VarmaModel model = TestModels.arma(new double[] {10}, new double[0]);

    assertThatThrownBy(() -> Forecast.of(model, column(1), 400)).hasMessageContaining("overflow");
  }

  @Test
  void anMaUnitRootNeverSettles() {
    int rows = 100_000;
    VarmaModel model = TestModels.arma(new double[0], new double[] {-1});

    Forecast forecast = Forecast.of(model, column(new double[rows]), 1);

    assertThat(forecast.mse().get(0, 0, 0) - 1).isCloseTo(1.0 / (rows + 1), within(1e-15));
  }

  @Test
  void aNearUnitRootLosesNoDigitsToTheStart() {
    // With a diffuse start, the differences of this model are an MA(1) with coefficient 1/2.
    VarmaModel model = TestModels.arma(new double[] {1 - 1e-11}, new double[] {0.5});

    Forecast forecast = Forecast.of(model, column(3, 4), 1);

    assertClose(forecast.mean(), Matrix.of(1, 1, 4.4), 1e-9);
    assertClose(forecast.mse().get(0), square(1.05), 1e-9);
  }

  @Test
  void clusteredRootsLoseNoDigitsToTheStart() {
    // Five roots at 0.99. The expected values are from exact rational arithmetic.
    double[] ar = {4.95, -9.800999999999998, 9.70299, -4.8029800499999995, 0.9509900498999999};
    VarmaModel model = TestModels.arma(ar, new double[] {0.5});

    Forecast forecast = Forecast.of(model, column(1, 2, 4, 7, 9, 10, 10.5, 10), 1);

    assertClose(forecast.mean(), square(7.026132689435417), 1e-10);
    assertClose(forecast.mse().get(0), square(1.0028439092471388), 1e-10);
  }

  @Test
  void aLongBridgeHasTheBrownianVariance() {
    int rows = 20_000;
    double[] end = new double[rows];
    Arrays.fill(end, NA);
    end[rows - 1] = 10;
    VarmaModel walk = TestModels.arma(new double[] {1}, new double[0]);

    Forecast bridge =
        Forecaster.of(walk, column(0))
            .forecast(rows / 2, Scenario.none().withConditions(column(end)));

    assertThat(bridge.mean().get(rows / 2 - 1, 0)).isCloseTo(5, within(1e-10));
    assertThat(bridge.mse().get(rows / 2 - 1, 0, 0)).isCloseTo(rows / 4.0, within(1e-7));
  }

  private static TimeSeries twins(double[] shocks) {
    double[][] rows = new double[shocks.length - 1][];
    Arrays.setAll(
        rows,
        t -> new double[] {1000 + shocks[t + 1] + 2 * shocks[t], shocks[t + 1] + shocks[t] / 2});
    return TimeSeries.of(rows);
  }
}
