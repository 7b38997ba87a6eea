package io.varma.cli.structure;

import io.varma.cli.command.Invocation;
import io.varma.cli.command.ModelArgument;
import io.varma.cli.command.NameList;
import io.varma.cli.command.VarmaCommand;
import io.varma.cli.output.Axis;
import io.varma.cli.output.Result;
import io.varma.model.VarmaModel;
import io.varma.structural.StructuralForm;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = {
      "The recursive equations, whose disturbances are uncorrelated.",
      "With sigma = T Delta T' and T unit triangular, the model is premultiplied by inv(T)."
    },
    footer = {"varma structural-form examples/bivariate.json --order cons,gdp"})
final class StructuralFormCommand extends VarmaCommand {
  @Mixin private ModelArgument source;

  @Option(
      names = "--order",
      paramLabel = "a,b",
      description = "The causal ordering; series left out follow in the model's order.")
  private NameList order = NameList.NONE;

  @Override
  protected Result run(Invocation call) {
    VarmaModel model = source.model(call);
    StructuralForm form = StructuralForm.of(model, order.names());
    Axis equation = Axis.named("equation", model.names());
    Axis variable = Axis.named("variable", model.names());
    Result result =
        new Result()
            .putNames(model.names())
            .put("contemporaneous", form.contemporaneous(), equation, variable)
            .caption("Current values, on the left: inv(T)")
            .put("intercept", form.intercept(), equation)
            .caption("Intercept");
    if (model.hasTrend()) {
      result.put("trend", form.trend(), equation).caption("Trend");
    }
    if (model.hasExog()) {
      Axis lag = Axis.counting("lag", 0, form.exog().size());
      result
          .put("exog", form.exog(), lag, equation, Axis.named("variable", model.exogNames()))
          .caption("Inputs");
    }
    return result
        .put("ar", form.ar(), Axis.counting("lag", 1, model.p()), equation, variable)
        .caption("Lagged series")
        .put("ma", form.ma(), Axis.counting("lag", 1, model.q()), equation, variable)
        .caption("Lagged disturbances")
        .put("variances", form.variances(), equation)
        .caption("Variance (Delta)")
        .put("factor", form.factor(), equation, variable)
        .caption("The factor T");
  }
}
