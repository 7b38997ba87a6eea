package io.varma.montecarlo;

import static io.varma.testing.Close.assertClose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.varma.estimate.Coefficient;
import io.varma.estimate.Fit;
import io.varma.estimate.FitSpec;
import io.varma.estimate.Method;
import io.varma.estimate.Trend;
import io.varma.forecast.Forecast;
import io.varma.forecast.Forecaster;
import io.varma.model.Matrix;
import io.varma.model.MatrixSequence;
import io.varma.model.SeriesTransform;
import io.varma.model.TimeSeries;
import io.varma.model.VarmaModel;
import io.varma.run.Execution;
import io.varma.structural.Identification;
import io.varma.testing.Samples;
import io.varma.testing.TestModels;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class DeltaMethodTest {
  private static final Identification CHOLESKY = Identification.cholesky();
  private static final TimeSeries LEVELS = Samples.usMacro("realgdp", "realcons", "realinv");
  private static final TimeSeries GROWTH = LEVELS.transform(SeriesTransform.LOGDIFF);

  private static double[] errors(
      TimeSeries data, FitSpec spec, Quantity<MatrixSequence> quantity, int step) {
    return DeltaMethod.of(data, spec).bands(quantity, 0.9).standardErrors().get(step).toFlatArray();
  }

  @Test
  void matchesTheAnalyticErrorsOfStatsmodels() {
    // source: statsmodels, VAR(2) of the growth rates: irf.stderr and irf.cum_effect_stderr.
    assertClose(
        errors(GROWTH, FitSpec.var(2), Quantity.responses(4, CHOLESKY), 2),
        new double[] {
          0.00054402889455,
          0.000595620406707,
          0.000578143200811,
          0.000426616720214,
          0.000480961684818,
          0.000467302375041,
          0.00297037167093,
          0.00323688251472,
          0.0031665667703
        },
        1e-8);
    assertClose(
        errors(GROWTH, FitSpec.var(2), Quantity.responses(4, Identification.none()), 3),
        new double[] {
          0.105528924777,
          0.096281361067,
          0.0161342633176,
          0.0648097845464,
          0.0676931456093,
          0.0100714100022,
          0.57312117047,
          0.50996408682,
          0.0866083677852
        },
        1e-8);
    assertClose(
        errors(GROWTH, FitSpec.var(2), Quantity.cumulativeResponses(4, CHOLESKY), 4),
        new double[] {
          0.0015101928576,
          0.00132236317096,
          0.00129600290624,
          0.00129620426924,
          0.00114763623206,
          0.00106974083874,
          0.00685481958279,
          0.00617225526564,
          0.00598342629038
        },
        1e-8);
  }

  @Test
  void theFirstResponseOfARestrictedFitHasTheErrorsOfItsCoefficients() {
    FitSpec spec = FitSpec.var(2).withZeros(Coefficient.ar(1, "realcons", "realinv"));
    assertClose(
        errors(GROWTH, spec, Quantity.responses(1, Identification.none()), 1),
        Fit.of(GROWTH, spec).standardErrors().ar().get(0).toFlatArray(),
        1e-9);
  }

  @Test
  void theFirstResponseOfAnArmaIsTheSumOfItsCoefficients() {
    TimeSeries data = Samples.of(TestModels.arma(new double[] {0.6}, new double[] {0.3}), 300, 1);
    FitSpec spec = FitSpec.varma(1, 1);
    Matrix v =
        Fit.of(data, spec)
            .covariance(List.of(Coefficient.ar(1, "y1", "y1"), Coefficient.ma(1, "y1", "y1")));
    assertThat(errors(data, spec, Quantity.responses(1, Identification.none()), 1)[0])
        .isCloseTo(Math.sqrt(Arrays.stream(v.toFlatArray()).sum()), within(1e-9));
  }

  @Test
  void unitsChangeNoBandOfAShare() {
    double[] units = {1e13, 1, 1e-6};
    double[] values = GROWTH.toFlatArray();
    Arrays.setAll(values, at -> values[at] * units[at % 3]);
    Quantity<MatrixSequence> shares = Quantity.varianceShares(4, Identification.longRun());
    Bands<MatrixSequence> plain = DeltaMethod.of(GROWTH, FitSpec.var(2)).bands(shares, 0.99);
    assertClose(
        DeltaMethod.of(TimeSeries.of(GROWTH.names(), values), FitSpec.var(2))
            .bands(shares, 0.99)
            .lower(),
        plain.lower(),
        1e-8);
    assertThat(Arrays.stream(plain.lower().toFlatArray()).min().orElseThrow()).isZero();
  }

  @Test
  void aOneStepForecastHasThePredictionErrorOfARegression() {
    FitSpec spec = FitSpec.var(0).withTrend(Trend.LINEAR).withExog(List.of("realinv"), 1);
    Fit fit = Fit.of(GROWTH, spec);
    double[] x = {1, GROWTH.rows() + 1, 0.05, GROWTH.get(GROWTH.rows() - 1, 2)};
    Matrix v = fit.covariance(fit.coefficients().subList(4, 8));
    double variance = fit.model().sigma().get(1, 1);
    for (int at = 0; at < 16; at++) {
      variance += x[at / 4] * v.get(at / 4, at % 4) * x[at % 4];
    }
    Quantity<Matrix> next = Quantity.forecast(1).withInputs(TimeSeries.of(new double[] {0.05}));
    assertThat(DeltaMethod.of(GROWTH, spec).bands(next, 0.9).standardErrors().get(0, 1))
        .isCloseTo(Math.sqrt(variance), within(1e-12));
  }

  @Test
  void levelsHaveTheExactMedianAndASomewhatWiderInterval() {
    Forecast exact =
        Forecaster.of(Fit.of(GROWTH, FitSpec.var(2)).model(), LEVELS, SeriesTransform.LOGDIFF)
            .forecastOriginalScale(4);
    Bands<Matrix> bands =
        DeltaMethod.of(GROWTH, FitSpec.var(2))
            .bands(
                Quantity.forecast(4)
                    .onOriginalScale(SeriesTransform.LOGDIFF, LEVELS.row(LEVELS.rows() - 1)),
                0.9);
    assertClose(bands.estimate(), exact.median(), 1e-13);
    double widening =
        (bands.upper().get(3, 0) - bands.lower().get(3, 0))
            / (exact.upper(0.9).get(3, 0) - exact.lower(0.9).get(3, 0));
    assertThat(widening).isBetween(1.0, 1.15);
  }

  @Test
  void aGapInTheLastRowIsForecastAcross() {
    double[] values =
        Samples.of(TestModels.arma(new double[] {0.8}, new double[0]), 400, 3).toFlatArray();
    values[399] = Double.NaN;
    TimeSeries data = TimeSeries.of(List.of("y"), values);
    FitSpec spec = FitSpec.var(1).withMethod(Method.MLE);
    Forecast known = Forecast.of(Fit.of(data, spec).model(), data, 1);
    Bands<Matrix> bands = DeltaMethod.of(data, spec).bands(Quantity.forecast(1), 0.9);
    assertClose(bands.estimate(), known.mean(), 1e-13);
    assertThat(bands.standardErrors().get(0, 0) / known.standardErrors().get(0, 0))
        .isBetween(1.0, 1.05);
  }

  @Test
  void aVarmaForecastAgreesWithItsBootstrap() {
    VarmaModel truth = TestModels.arma(new double[] {0.6}, new double[] {0.4});
    TimeSeries data = Samples.of(truth, 150, 2);
    FitSpec spec = FitSpec.varma(1, 1);
    Bands<Matrix> delta = DeltaMethod.of(data, spec).bands(Quantity.forecast(3), 0.9);
    assertClose(delta.estimate(), Forecast.of(Fit.of(data, spec).model(), data, 3).mean(), 1e-13);
    Bands<Matrix> bootstrap =
        Bootstrap.of(data, spec, 2).job(Quantity.forecast(3), 600).run(Execution.onThreads(1));
    // Five times the relative error, 1/√(2n), of a standard deviation.
    assertClose(bootstrap.standardErrors(), delta.standardErrors(), 5 / Math.sqrt(1200));
  }
}
