package io.varma.cli.forms;

import io.varma.cli.command.Invocation;
import io.varma.cli.command.ModelArgument;
import io.varma.cli.command.VarmaCommand;
import io.varma.cli.output.Axis;
import io.varma.cli.output.Result;
import io.varma.model.VarmaModel;
import io.varma.transform.RationalFilter;
import io.varma.transform.TransferFunctionForm;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    description = {
      "Each series as rational filters of the others, plus ARMA noise.",
      "Each equation is divided by its own lags, which must be stable. Polynomials are in",
      "ascending powers of L and in lowest terms."
    },
    footer = "varma transfer-form examples/bivariate.json --series cons")
final class TransferFormCommand extends VarmaCommand {
  @Mixin private ModelArgument source;
  @Mixin private EquationOptions options;

  @Override
  protected Result run(Invocation call) {
    VarmaModel model = source.model(call);
    List<Result> rows = new ArrayList<>();
    Result table = new Result();
    Equations equations = options.equations();
    for (String name : options.series(model)) {
      TransferFunctionForm form = TransferFunctionForm.of(model, name);
      Result row = new Result().put("series", name).put("constant", form.constant());
      if (model.hasTrend()) {
        row.put("trend", form.trend());
      }
      row.putRows("filters", filters(form.filters()), "input");
      if (model.hasExog()) {
        row.putRows("exogFilters", filters(form.exogFilters()), "input");
      }
      rows.add(row.put("noise", Equations.arma(form.noise())));
      table.note(equations.of(form)).note(equations.of(form.noise(), "noise"));
    }
    return new Result().putRows("equations", rows, "series").showAs(table);
  }

  private static List<Result> filters(List<RationalFilter> filters) {
    List<Result> rows = new ArrayList<>();
    for (RationalFilter filter : filters) {
      double[] top = filter.numerator();
      double[] bottom = filter.denominator();
      rows.add(
          new Result()
              .put("input", filter.input())
              .put("gain", filter.gain())
              .put("numerator", top, Axis.counting("lag", 0, top.length))
              .put("denominator", bottom, Axis.counting("lag", 0, bottom.length)));
    }
    return rows;
  }
}
