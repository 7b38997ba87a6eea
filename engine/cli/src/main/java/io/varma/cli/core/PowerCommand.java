package io.varma.cli.core;

import io.varma.analysis.CompanionPower;
import io.varma.cli.command.Invocation;
import io.varma.cli.command.ModelArgument;
import io.varma.cli.command.VarmaCommand;
import io.varma.cli.output.Axis;
import io.varma.cli.output.Result;
import io.varma.model.VarmaModel;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = {
      "A power of the companion matrix, and the Psi weight at that lag.",
      "The state is y(t) ... y(t-p+1), u(t) ... u(t-q+1). The time grows with the logarithm of the exponent."
    },
    footer = {
      "varma power examples/bivariate.json --exponent 10",
      "varma power examples/bivariate.json --exponent 1000 --psi-only"
    })
final class PowerCommand extends VarmaCommand {
  @Mixin private ModelArgument source;

  @Option(
      names = "--exponent",
      paramLabel = "h",
      required = true,
      description = "The exponent, from 0 to 2^63 - 1.")
  private long exponent;

  @Option(names = "--psi-only", description = "Give Psi_h alone, without the matrix.")
  private boolean psiOnly;

  @Override
  protected Result run(Invocation call) {
    VarmaModel model = source.model(call);
    CompanionPower power = CompanionPower.of(model, exponent);
    Result result = new Result().putNames(model.names()).put("exponent", exponent).jsonOnly();
    if (!psiOnly) {
      List<String> state = state(model);
      result
          .put("power", power.matrix(), Axis.named("row", state), Axis.named("column", state))
          .caption("Companion matrix to the power " + exponent);
    }
    return result
        .put("psi", power.psi(), Axis.series(model.names()), Axis.named("shock", model.names()))
        .caption("Psi weight at lag " + exponent + " (a column is an innovation)");
  }

  private static List<String> state(VarmaModel model) {
    List<String> labels = new ArrayList<>();
    int seriesBlocks = Math.max(model.p(), 1);
    for (int block = 0; block < seriesBlocks + model.q(); block++) {
      int lag = block < seriesBlocks ? block : block - seriesBlocks;
      for (String name : model.names()) {
        labels.add(
            (block < seriesBlocks ? "" : "u.") + name + (lag == 0 ? "(t)" : "(t-" + lag + ")"));
      }
    }
    return labels;
  }
}
