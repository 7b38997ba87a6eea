package io.varma.cli.forms;

import io.varma.cli.command.Invocation;
import io.varma.cli.command.ModelArgument;
import io.varma.cli.command.VarmaCommand;
import io.varma.cli.output.Axis;
import io.varma.cli.output.ModelResults;
import io.varma.cli.output.Result;
import io.varma.model.VarmaModel;
import io.varma.transform.StateSpaceForm;
import io.varma.transform.Transforms;
import java.util.List;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = {
      "The innovations form, a minimal realisation, or the VAR(1) form.",
      "x(t+1) = F x(t) + G u(t) and y(t) = mu(t) + H x(t) + u(t), where mu is the deterministic",
      "path. The VAR(1) form is a model file of the lagged series and innovations."
    },
    footer = {
      "varma state-space examples/bivariate.json --form minimal",
      "varma state-space examples/bivariate.json --form var1 -o var1.json"
    })
final class StateSpaceCommand extends VarmaCommand {
  enum Form {
    INNOVATIONS,
    MINIMAL,
    VAR1
  }

  @Mixin private ModelArgument source;

  @Option(
      names = "--form",
      paramLabel = "FORM",
      description = "innovations (the default), minimal or var1.")
  private Form form = Form.INNOVATIONS;

  @Override
  protected Result run(Invocation call) {
    VarmaModel model = source.model(call);
    return switch (form) {
      case INNOVATIONS -> matrices(StateSpaceForm.innovations(model), model.names());
      case MINIMAL -> matrices(StateSpaceForm.minimal(model), model.names());
      case VAR1 -> ModelResults.of(Transforms.var1(model));
    };
  }

  private static Result matrices(StateSpaceForm form, List<String> names) {
    List<String> states = IntStream.rangeClosed(1, form.order()).mapToObj(i -> "x" + i).toList();
    Axis stateRows = Axis.named("row", states);
    Axis stateColumns = Axis.named("column", states);
    Axis seriesRows = Axis.named("row", names);
    Axis seriesColumns = Axis.named("column", names);
    return new Result()
        .putNames(names)
        .put("order", form.order())
        .put("transition", form.transition(), stateRows, stateColumns)
        .caption("Transition F")
        .put("gain", form.gain(), stateRows, seriesColumns)
        .caption("Gain G")
        .put("observation", form.observation(), seriesRows, stateColumns)
        .caption("Observation H")
        .put("sigma", form.sigma(), seriesRows, seriesColumns)
        .caption("Innovation covariance");
  }
}
