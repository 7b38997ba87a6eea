package io.varma.cli.estimate;

import io.varma.cli.output.Axis;
import io.varma.cli.output.LabelledArray;
import io.varma.cli.output.ModelResults;
import io.varma.cli.output.Result;
import io.varma.estimate.Coefficient;
import io.varma.estimate.Fit;
import io.varma.estimate.Method;
import io.varma.estimate.StandardErrors;
import io.varma.estimate.Trend;
import io.varma.model.VarmaModel;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.statistics.distribution.NormalDistribution;

/** A fit as a result: a model file in JSON, and for people a table for each equation. */
public final class FitResults {
  private static final Axis COLUMNS =
      Axis.named("", List.of("estimate", "std. error", "z", "p-value"));

  private FitResults() {}

  /** Returns the model with its {@code fit} block; the {@link Fit} is attached. */
  public static Result of(Fitted fitted) {
    Fit fit = fitted.fit();
    Result block =
        new Result()
            .put("columns", fit.model().names())
            .put("transform", fitted.observations().transform());
    FitRecord.write(fit.spec(), block);
    fitted.choice().ifPresent(c -> block.put("criterion", c.criterion()));
    fitted.choice().ifPresent(c -> block.put("selection", c.explanation()));
    block.putAll(measures(fit));
    if (fit.hasStandardErrors()) {
      block.put("stderr", standardErrors(fit));
    } else {
      block.putMissing("stderr");
    }
    return ModelResults.of(fit.model()).put("fit", block).showAs(table(fit)).attach(fit);
  }

  /** Returns what people read: the coefficients by equation, Σ and the measures of fit. */
  public static Result table(Fit fit) {
    VarmaModel model = fit.model();
    Result view = new Result().note(fit.spec().toString());
    Map<String, List<Coefficient>> equations = new LinkedHashMap<>();
    for (Coefficient coefficient : fit.coefficients()) {
      equations.computeIfAbsent(coefficient.equation(), e -> new ArrayList<>()).add(coefficient);
    }
    List<double[]> rows = rows(fit);
    int from = 0;
    for (Map.Entry<String, List<Coefficient>> equation : equations.entrySet()) {
      List<String> labels = equation.getValue().stream().map(FitResults::label).toList();
      double[] values = new double[labels.size() * COLUMNS.size()];
      for (int i = 0; i < labels.size(); i++) {
        System.arraycopy(rows.get(from++), 0, values, i * COLUMNS.size(), COLUMNS.size());
      }
      LabelledArray array = LabelledArray.of(values, Axis.named("regressor", labels), COLUMNS);
      view.put("Equation of " + equation.getKey(), array.withGaps());
    }
    return view.put(
            "sigma", model.sigma(), Axis.series(model.names()), Axis.named("with", model.names()))
        .caption("Innovation covariance")
        .putAll(measures(fit));
  }

  private static List<double[]> rows(Fit fit) {
    NormalDistribution normal = NormalDistribution.of(0, 1);
    StandardErrors errors = fit.hasStandardErrors() ? fit.standardErrors() : null;
    List<double[]> rows = new ArrayList<>();
    for (Coefficient coefficient : fit.coefficients()) {
      double estimate = fit.estimate(coefficient);
      double error = errors == null ? Double.NaN : errors.of(coefficient);
      double z = error > 0 ? estimate / error : Double.NaN;
      rows.add(new double[] {estimate, error, z, 2 * normal.survivalProbability(Math.abs(z))});
    }
    return rows;
  }

  private static String label(Coefficient coefficient) {
    String time = coefficient.lag() == 0 ? "(t)" : "(t-" + coefficient.lag() + ")";
    return switch (coefficient.term()) {
      case INTERCEPT, TREND -> coefficient.term().label();
      case EXOG, AR -> coefficient.variable() + time;
      case MA -> "u." + coefficient.variable() + time;
    };
  }

  private static Result measures(Fit fit) {
    Result result = new Result().put("status", fit.status());
    if (fit.spec().method() == Method.MLE) {
      result.put("iterations", fit.iterations());
    }
    result.put("nobs", fit.nobs()).put("loglik", fit.loglik());
    result.put("aic", fit.aic()).put("bic", fit.bic()).put("hq", fit.hq());
    // In extreme units |S| leaves the range of a double, which is no reason to refuse the fit.
    double fpe = fit.fpe();
    return fpe > 0 && Double.isFinite(fpe) ? result.put("fpe", fpe) : result.putMissing("fpe");
  }

  private static Result standardErrors(Fit fit) {
    VarmaModel model = fit.model();
    StandardErrors errors = fit.standardErrors();
    Axis series = Axis.series(model.names());
    Axis regressor = Axis.named("regressor", model.names());
    Result result = new Result().put("intercept", errors.intercept(), series);
    if (fit.spec().trend() == Trend.LINEAR) {
      result.put("trend", errors.trend(), series);
    }
    result.put("ar", errors.ar(), Axis.counting("lag", 1, model.p()), series, regressor);
    result.put("ma", errors.ma(), Axis.counting("lag", 1, model.q()), series, regressor);
    if (model.hasExog()) {
      Axis lag = Axis.counting("lag", 0, model.exog().size());
      result.put("exog", errors.exog(), lag, series, Axis.named("regressor", model.exogNames()));
    }
    return result.put("sigma", errors.sigma(), series, Axis.named("with", model.names()));
  }
}
