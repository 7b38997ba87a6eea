package io.varma.cli.core;

import io.varma.analysis.AutocovarianceMethod;
import io.varma.analysis.Moments;
import io.varma.cli.command.Invocation;
import io.varma.cli.command.ModelArgument;
import io.varma.cli.command.VarmaCommand;
import io.varma.cli.output.Axis;
import io.varma.cli.output.Result;
import io.varma.model.MatrixSequence;
import io.varma.model.VarmaModel;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = {
      "The autocovariances and autocorrelations of a stable model.",
      "Entry (i, j) of lag h is Cov(y_i(t), y_j(t - h))."
    },
    footer = {
      "varma autocov examples/bivariate.json --lags 4",
      "varma autocov examples/bivariate.json --lags 4 --method kronecker --format csv"
    })
final class AutocovCommand extends VarmaCommand {
  @Mixin private ModelArgument source;

  @Option(names = "--lags", paramLabel = "H", description = "The last lag (default: 12).")
  private int lags = CoreCommands.USUAL_LAGS;

  @Option(
      names = "--method",
      paramLabel = "ROUTE",
      description = "auto (the default: the quicker), kronecker or lyapunov.")
  private AutocovarianceMethod method = AutocovarianceMethod.AUTO;

  @Override
  protected Result run(Invocation call) {
    VarmaModel model = source.model(call);
    MatrixSequence gamma = Moments.autocovariances(model, lags, method);
    Axis lag = Axis.counting("lag", 0, gamma.size());
    Axis series = Axis.series(model.names());
    Axis with = Axis.named("with", model.names());
    return new Result()
        .putNames(model.names())
        .put("autocov", gamma, lag, series, with)
        .caption("Autocovariances (a column is the lagged series)")
        .put("autocorr", Moments.autocorrelations(gamma), lag, series, with)
        .caption("Autocorrelations");
  }
}
