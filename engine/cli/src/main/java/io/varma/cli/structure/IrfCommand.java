package io.varma.cli.structure;

import io.varma.cli.command.Invocation;
import io.varma.cli.command.ModelArgument;
import io.varma.cli.command.VarmaCommand;
import io.varma.cli.output.Axis;
import io.varma.cli.output.LabelledArray;
import io.varma.cli.output.Result;
import io.varma.model.MatrixSequence;
import io.varma.model.VarmaModel;
import io.varma.structural.Identification;
import io.varma.structural.ImpulseResponses;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = {
      "The responses of the series to identified shocks.",
      "Step j is Psi_j P, where column k of the impact matrix P is shock k."
    },
    footer = {
      "varma irf examples/bivariate.json --steps 8",
      "varma irf examples/bivariate.json --identify long-run --cumulative --long-run-gain"
    })
final class IrfCommand extends VarmaCommand {
  @Mixin private ModelArgument source;
  @Mixin private IdentifyOptions shocks;

  @Option(names = "--steps", paramLabel = "H", description = "The last step (default: 20).")
  private int steps = StructureCommands.USUAL_STEPS;

  @Option(names = "--cumulative", description = "Sum the responses up to each step.")
  private boolean cumulative;

  @Option(
      names = "--long-run-gain",
      description = "Add the sum of all the responses, Psi(1) P. The model must be stable.")
  private boolean gain;

  @Override
  protected Result run(Invocation call) {
    VarmaModel model = source.model(call);
    Identification rule = shocks.identification();
    MatrixSequence responses =
        cumulative
            ? ImpulseResponses.cumulative(model, steps, rule)
            : ImpulseResponses.of(model, steps, rule);
    Axis step = Axis.counting("step", 0, steps + 1);
    Axis series = Axis.series(model.names());
    Axis shock = Axis.named("shock", rule.shockNames(model));
    Result result =
        new Result()
            .putNames(model.names())
            .put("shocks", rule.shockNames(model))
            .jsonOnly()
            .put("identification", rule.toString())
            .put("cumulative", cumulative)
            .notInTable()
            .put("impact", responses.get(0), series, shock)
            .notInTable()
            .put("irf", LabelledArray.of(responses, step, series, shock).tabulate("step", "series"))
            .caption(cumulative ? "Cumulative responses" : "Responses");
    if (gain) {
      result
          .put("longRunGain", ImpulseResponses.longRunGain(model, rule), series, shock)
          .caption("Long-run gain");
    }
    return result;
  }
}
