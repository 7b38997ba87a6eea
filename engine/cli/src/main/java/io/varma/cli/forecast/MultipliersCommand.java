package io.varma.cli.forecast;

import io.varma.analysis.Multipliers;
import io.varma.cli.command.Invocation;
import io.varma.cli.command.ModelArgument;
import io.varma.cli.command.VarmaCommand;
import io.varma.cli.output.Axis;
import io.varma.cli.output.LabelledArray;
import io.varma.cli.output.Result;
import io.varma.error.NotStableException;
import io.varma.model.MatrixSequence;
import io.varma.model.VarmaModel;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = {
      "The dynamic, cumulative and long-run effects of exogenous inputs.",
      "They are the coefficients of inv(A(L)) B(L), their running sums, and the limit of those."
    },
    footer = {
      "varma fit examples/us-macro.csv --columns unemp --exog tbilrate --exog-lags 1 --p 2 -o x.json",
      "varma multipliers x.json --lags 8"
    })
final class MultipliersCommand extends VarmaCommand {
  @Mixin private ModelArgument source;

  @Option(
      names = {"--lags", "--steps"},
      paramLabel = "H",
      description = "The last lag (default: 12).")
  private int lags = 12;

  @Option(names = "--long-run", description = "Refuse a model without long-run multipliers.")
  private boolean longRunRequired;

  @Override
  protected Result run(Invocation call) {
    VarmaModel model = source.model(call);
    Result result =
        new Result()
            .putNames(model.names())
            .put("exogNames", model.exogNames())
            .jsonOnly()
            .put("multipliers", byInput(model, Multipliers.dynamic(model, lags)))
            .caption("Effects of a rise of 1 for one period")
            .put("cumulative", byInput(model, Multipliers.cumulative(model, lags)))
            .caption("Effects of a lasting rise of 1");
    try {
      return result
          .put("longRun", Multipliers.longRun(model), Axis.series(model.names()), inputs(model))
          .caption("Long-run effects of a lasting rise of 1");
    } catch (NotStableException e) {
      if (longRunRequired) {
        throw e;
      }
      call.warn(
          "there are no long-run multipliers: the model is not stable, with spectral radius "
              + e.radius()
              + ".");
      return result;
    }
  }

  private static LabelledArray byInput(VarmaModel model, MatrixSequence effects) {
    Axis lag = Axis.counting("lag", 0, effects.size());
    return LabelledArray.of(effects, lag, Axis.series(model.names()), inputs(model))
        .tabulate("lag", "series");
  }

  private static Axis inputs(VarmaModel model) {
    return Axis.named("input", model.exogNames());
  }
}
