package io.varma.cli.structure;

import io.varma.analysis.Roots;
import io.varma.cli.command.Invocation;
import io.varma.cli.command.ModelArgument;
import io.varma.cli.command.VarmaCommand;
import io.varma.cli.output.Axis;
import io.varma.cli.output.Result;
import io.varma.model.MatrixSequence;
import io.varma.model.VarmaModel;
import io.varma.montecarlo.Quantity;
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
      "varma fevd examples/bivariate.json --order cons,gdp --by-lag",
      "varma fit examples/us-macro.csv --columns realgdp,realcons --transform logdiff --p 2 -o m.json",
      "varma fevd m.json --steps 8 --delta --data examples/us-macro.csv"
    })
final class FevdCommand extends VarmaCommand {
  private static final Effects.Kind SHARES =
      new Effects.Kind("fevd", "Shares of the forecast error variance", "horizon", 1, "shock");

  @Mixin private ModelArgument source;
  @Mixin private ResponseOptions options;

  @Option(names = "--steps", paramLabel = "H", description = "The last horizon (default: 20).")
  private int steps = StructureCommands.USUAL_STEPS;

  @Option(
      names = "--by-lag",
      description = "Add the shares of the innovations 0 to H - 1 periods back.")
  private boolean byLag;

  @Override
  protected Result run(Invocation call) {
    VarmaModel model = source.model(call);
    boolean stable = Roots.isStable(model);
    Result result =
        options.bySigns()
            ? options
                .acceptedSet(
                    call, model, SHARES, (signs, draws) -> signs.varianceShares(steps, draws))
                .result()
            : byShock(call, model, stable);
    if (byLag) {
      Axis lag = Axis.counting("lag", 0, steps);
      Axis series = Axis.series(model.names());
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

  private Result byShock(Invocation call, VarmaModel model, boolean stable) {
    Identification rule = options.shocks.identification();
    MatrixSequence shares = VarianceDecomposition.byShock(model, steps, rule);
    options.shocks.warnUnlessFactor(call, model);
    warnOfCertainSeries(call, model, shares);
    Effects effects =
        new Effects(call, SHARES, model.names(), rule.shockNames(model), rule.toString(), shares);
    options.addBands(call, source.file(call), () -> Quantity.varianceShares(steps, rule), effects);
    if (!stable) {
      return effects.result().note("The model is not stable, so it has no unconditional variance.");
    }
    return effects
        .result()
        .put(
            "unconditional",
            VarianceDecomposition.unconditionalByShock(model, rule),
            effects.series,
            effects.shock)
        .caption("Shares of the unconditional variance");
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
