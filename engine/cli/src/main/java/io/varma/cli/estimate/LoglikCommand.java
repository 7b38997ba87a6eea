package io.varma.cli.estimate;

import io.varma.cli.command.DataOptions;
import io.varma.cli.command.Invocation;
import io.varma.cli.command.ModelArgument;
import io.varma.cli.command.Observations;
import io.varma.cli.command.VarmaCommand;
import io.varma.cli.io.ModelFile;
import io.varma.cli.output.Axis;
import io.varma.cli.output.Result;
import io.varma.estimate.Likelihood;
import io.varma.estimate.Term;
import io.varma.model.Matrix;
import io.varma.model.MatrixSequence;
import io.varma.model.TimeSeries;
import io.varma.model.VarmaModel;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = {
      "The exact Gaussian log-likelihood of a stable model.",
      "The process starts from its stationary distribution. The data may have gaps, and the model"
          + " need not be invertible."
    },
    footer = {
      "varma loglik examples/bivariate.json examples/us-macro.csv --columns tbilrate,unemp",
      "varma loglik examples/bivariate.json examples/us-macro.csv --columns tbilrate,unemp --gradient"
    })
final class LoglikCommand extends VarmaCommand {
  @Mixin private ModelArgument source;

  @Parameters(index = "1", paramLabel = "DATA", description = DataOptions.DATA)
  private Path data;

  @Mixin private DataOptions columns;

  @Option(names = "--gradient", description = "Add the derivatives for every parameter.")
  private boolean gradient;

  @Override
  protected Result run(Invocation call) {
    ModelFile file = source.file(call);
    VarmaModel model = file.model();
    Observations observed = columns.match(call, data, file);
    TimeSeries series = observed.series();
    Likelihood likelihood = gradient ? Likelihood.gradientWorkspace() : Likelihood.workspace();
    double loglik =
        observed.inputs().isPresent()
            ? likelihood.evaluate(model, series, observed.inputs().get())
            : likelihood.evaluate(model, series);
    Result result =
        new Result()
            .putNames(model.names())
            .put("loglik", loglik)
            .put("rows", series.rows())
            .put("missing", Arrays.stream(series.toFlatArray()).filter(Double::isNaN).count());
    return gradient ? result.put("gradient", derivatives(likelihood, model)) : result;
  }

  private static Result derivatives(Likelihood likelihood, VarmaModel model) {
    int k = model.dimension();
    Axis series = Axis.series(model.names());
    Result result = new Result();
    double[] intercept = new double[k];
    double[] trend = new double[k];
    double[] sigma = new double[k * k];
    likelihood.copyGradient(Term.INTERCEPT, intercept, 0);
    likelihood.copyGradient(Term.TREND, trend, 0);
    likelihood.copySigmaGradient(sigma, 0);
    result.put("intercept", intercept, series).put("trend", trend, series);
    putLags(result, "ar", likelihood, Term.AR, model.ar(), series, model.names());
    putLags(result, "ma", likelihood, Term.MA, model.ma(), series, model.names());
    putLags(result, "exog", likelihood, Term.EXOG, model.exog(), series, model.exogNames());
    return result.put("sigma", Matrix.of(k, k, sigma), series, Axis.named("with", model.names()));
  }

  private static void putLags(
      Result result,
      String key,
      Likelihood likelihood,
      Term term,
      MatrixSequence like,
      Axis series,
      List<String> regressors) {
    if (like.size() > 0) {
      double[] values = like.toFlatArray();
      likelihood.copyGradient(term, values, 0);
      result.put(
          key,
          MatrixSequence.of(like.size(), like.rows(), like.columns(), values),
          Axis.counting("lag", term == Term.EXOG ? 0 : 1, like.size()),
          series,
          Axis.named("regressor", regressors));
    }
  }
}
