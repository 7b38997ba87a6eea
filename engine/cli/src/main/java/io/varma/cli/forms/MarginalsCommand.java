package io.varma.cli.forms;

import io.varma.cli.command.Invocation;
import io.varma.cli.command.ModelArgument;
import io.varma.cli.command.VarmaCommand;
import io.varma.cli.output.Axis;
import io.varma.cli.output.Result;
import io.varma.model.VarmaModel;
import io.varma.transform.Transforms;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    description = {
      "Each series' own ARMA model, with common factors cancelled.",
      "For one of them as a model file, use transform --series."
    },
    footer = "varma marginals examples/bivariate.json")
final class MarginalsCommand extends VarmaCommand {
  @Mixin private ModelArgument source;
  @Mixin private EquationOptions options;

  @Override
  protected Result run(Invocation call) {
    VarmaModel model = source.model(call);
    List<Result> rows = new ArrayList<>();
    Result table = new Result();
    Equations equations = options.equations();
    for (String name : options.series(model)) {
      VarmaModel own = Transforms.marginal(model, name);
      Result row = new Result().put("series", name).put("intercept", own.intercept()[0]);
      if (model.hasTrend()) {
        row.put("trend", own.trend()[0]);
      }
      row.putAll(Equations.arma(own));
      if (own.hasExog()) {
        Axis lag = Axis.counting("lag", 0, own.exog().size());
        row.put("exog", own.exog().toFlatArray(), lag, Axis.named("input", own.exogNames()));
      }
      rows.add(row);
      table.note(equations.of(own, name));
    }
    return new Result().putRows("marginals", rows, "series").showAs(table);
  }
}
