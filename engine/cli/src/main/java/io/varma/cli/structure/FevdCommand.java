package io.varma.cli.structure;

import io.varma.analysis.Roots;
import io.varma.cli.command.Invocation;
import io.varma.cli.command.ModelArgument;
import io.varma.cli.command.VarmaCommand;
import io.varma.cli.output.Axis;
import io.varma.cli.output.LabelledArray;
import io.varma.cli.output.Result;
import io.varma.model.MatrixSequence;
import io.varma.model.VarmaModel;
import io.varma.structural.Identification;
import io.varma.structural.VarianceDecomposition;
import java.util.Arrays;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = {
      "The share of each shock in the forecast error variance of each series.",
      "A stable model also gets the shares in the unconditional variance."
    },
    footer = {
      "varma fevd examples/bivariate.json --steps 8",
      "varma fevd examples/bivariate.json --order cons,gdp --by-lag"
    })
final class FevdCommand extends VarmaCommand {
  @Mixin private ModelArgument source;
  @Mixin private IdentifyOptions shocks;

  @Option(names = "--steps", paramLabel = "H", description = "The last horizon (default: 20).")
  private int steps = StructureCommands.USUAL_STEPS;

  @Option(
      names = "--by-lag",
      description = "Add the shares of the innovations 0 to H - 1 periods back.")
  private boolean byLag;

  @Override
  protected Result run(Invocation call) {
    VarmaModel model = source.model(call);
    Identification rule = shocks.identification();
    MatrixSequence shares = VarianceDecomposition.byShock(model, steps, rule);
    shocks.warnUnlessFactor(call, model);
    warnOfCertainSeries(call, model, shares);
    Axis horizon = Axis.counting("horizon", 1, steps);
    Axis series = Axis.series(model.names());
    Axis shock = Axis.named("shock", rule.shockNames(model));
    Result result =
        new Result()
            .putNames(model.names())
            .put("shocks", rule.shockNames(model))
            .jsonOnly()
            .put("identification", rule.toString())
            .put(
                "fevd",
                LabelledArray.of(shares, horizon, series, shock).tabulate("horizon", "shock"))
            .caption("Shares of the forecast error variance");
    boolean stable = Roots.isStable(model);
    if (stable) {
      result
          .put(
              "unconditional",
              VarianceDecomposition.unconditionalByShock(model, rule),
              series,
              shock)
          .caption("Shares of the unconditional variance");
    } else {
      result.note("The model is not stable, so it has no unconditional variance.");
    }
    if (byLag) {
      Axis lag = Axis.counting("lag", 0, steps);
      result
          .put("byLag", VarianceDecomposition.byLag(model, steps), lag, series)
          .caption("Shares of each lag in the forecast error variance at horizon " + steps);
      if (stable) {
        result
            .put(
                "unconditionalByLag",
                VarianceDecomposition.unconditionalByLag(model, steps),
                lag,
                series)
            .caption("Shares of each lag in the unconditional variance");
      }
    }
    return result;
  }

  private static void warnOfCertainSeries(
      Invocation call, VarmaModel model, MatrixSequence shares) {
    for (int i = 0; i < model.dimension(); i++) {
      if (Arrays.stream(shares.get(0).row(i)).sum() == 0) {
        call.warn(
            "no shock moves '"
                + model.names().get(i)
                + "' on impact. Its shares are 0 at horizons where it has no forecast error.");
        return;
      }
    }
  }
}
