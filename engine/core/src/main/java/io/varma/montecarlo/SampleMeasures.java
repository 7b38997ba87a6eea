package io.varma.montecarlo;

import io.varma.diagnose.Candidate;
import io.varma.diagnose.GrangerLikelihoodRatio;
import io.varma.diagnose.GrangerTest;
import io.varma.diagnose.OrderSelection;
import io.varma.diagnose.ResidualTests;
import io.varma.diagnose.TestResult;
import io.varma.error.NoResultException;
import io.varma.estimate.Fit;
import io.varma.estimate.FitSpec;
import io.varma.estimate.Method;
import io.varma.forecast.Forecast;
import io.varma.forecast.Forecaster;
import io.varma.forecast.Scenario;
import io.varma.model.TimeSeries;
import java.util.Arrays;
import java.util.List;

/** The measures that need a replicate's sample: forecast errors, tests and chosen orders. */
final class SampleMeasures {
  private static final List<Measure> ALL =
      List.of(Measure.FORECAST_ERROR, Measure.GRANGER, Measure.PORTMANTEAU, Measure.ORDERS);

  private final CellValues out;
  private final CellLayout layout;
  private final StudyDesign design;
  private final SampleTable table;

  SampleMeasures(CellValues out, SampleTable table) {
    this.out = out;
    this.table = table;
    layout = out.layout;
    design = layout.design;
  }

  /** Writes one lane. The path goes on beyond the sample, for the forecasts. */
  void compute(Fit fit, TimeSeries sample, double[] path, int lane) {
    for (Measure measure : ALL) {
      if (layout.span(measure).size() == 0) {
        continue;
      }
      try {
        double[] values =
            switch (measure) {
              case FORECAST_ERROR -> forecastErrors(fit, sample, path, lane);
              case GRANGER -> granger(sample);
              case PORTMANTEAU -> portmanteau(fit, sample);
              default -> orders(sample);
            };
        out.put(measure, lane, values);
      } catch (NoResultException e) {
        out.omit(measure, lane);
      }
    }
  }

  private double[] forecastErrors(Fit fit, TimeSeries sample, double[] path, int lane) {
    int rows = layout.rows;
    int steps = design.forecastSteps;
    TimeSeries inputs = table.inputs;
    Forecast forecast =
        inputs == null
            ? Forecast.of(fit.model(), sample, steps)
            : Forecaster.of(fit.model(), sample.select(design.model.names()), inputs.slice(0, rows))
                .forecast(steps, Scenario.none().withInputs(inputs.slice(rows, rows + steps)));
    double[] errors = forecast.mean().toFlatArray();
    Arrays.setAll(errors, i -> path[rows * layout.k + i] - errors[i]);
    out.putErrors(Measure.FORECAST_ERROR, lane, forecast.standardErrors().toFlatArray());
    return errors;
  }

  private double[] granger(TimeSeries sample) {
    if (layout.spec.q() == 0) {
      GrangerTest test = GrangerTest.of(sample, layout.spec, design.cause, design.effect);
      return pValues(test.wald(), test.f(), test.instantaneous());
    }
    GrangerLikelihoodRatio ratio =
        GrangerLikelihoodRatio.of(sample, layout.spec, design.cause, design.effect);
    if (!ratio.converged()) {
      throw new NoResultException("A fit of the likelihood ratio did not converge.");
    }
    return pValues(ratio.test(), ratio.instantaneous());
  }

  private double[] portmanteau(Fit fit, TimeSeries sample) {
    ResidualTests tests = ResidualTests.of(fit, sample, design.portmanteauLags);
    return pValues(tests.hosking(), tests.liMcLeod());
  }

  private double[] orders(TimeSeries sample) {
    FitSpec spec = layout.spec;
    FitSpec largest =
        FitSpec.varma(design.maxP, layout.maxQ)
            .withMethod(spec.method() == Method.YULE_WALKER ? Method.OLS : spec.method())
            .withTrend(spec.trend())
            .withExog(spec.exog(), spec.exogLags())
            .withMaxIterations(spec.maxIterations());
    OrderSelection selection = OrderSelection.of(sample, largest);
    double[] orders = new double[2 * CellLayout.CRITERIA.size()];
    for (int c = 0; c < CellLayout.CRITERIA.size(); c++) {
      Candidate best = selection.best(CellLayout.CRITERIA.get(c));
      orders[2 * c] = best.p();
      orders[2 * c + 1] = best.q();
    }
    return orders;
  }

  private static double[] pValues(TestResult... tests) {
    return Arrays.stream(tests).mapToDouble(TestResult::pValue).toArray();
  }
}
