package io.varma.cli.core;

import io.varma.analysis.Weights;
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
      "The Pi weights, which turn the series into their innovations.",
      "Pi(L) = inv(M(L)) A(L), so Pi_0 = I, and the coefficients of the infinite VAR are -Pi_j."
    },
    footer = "varma pi examples/bivariate.json --lags 8")
final class PiCommand extends VarmaCommand {
  @Mixin private ModelArgument source;

  @Option(names = "--lags", paramLabel = "H", description = "The last lag (default: 12).")
  private int lags = CoreCommands.USUAL_LAGS;

  @Override
  protected Result run(Invocation call) {
    VarmaModel model = source.model(call);
    MatrixSequence pi = Weights.pi(model, lags);
    Axis regressor = Axis.named("regressor", model.names());
    return new Result()
        .putNames(model.names())
        .put("pi", pi, Axis.counting("lag", 0, pi.size()), Axis.series(model.names()), regressor)
        .caption("Pi weights (a row is an equation)");
  }
}
