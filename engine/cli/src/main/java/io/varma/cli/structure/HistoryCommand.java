package io.varma.cli.structure;

import io.varma.cli.command.DataOptions;
import io.varma.cli.command.Invocation;
import io.varma.cli.command.ModelArgument;
import io.varma.cli.command.Observations;
import io.varma.cli.command.VarmaCommand;
import io.varma.cli.output.Axis;
import io.varma.cli.output.LabelledArray;
import io.varma.cli.output.Result;
import io.varma.model.TimeSeries;
import io.varma.model.VarmaModel;
import io.varma.structural.HistoricalDecomposition;
import io.varma.structural.Identification;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    description = {
      "What each shock contributed to the data, period by period.",
      "The contributions and the baseline add up to the transformed data."
    },
    footer = {
      "varma history examples/bivariate.json examples/us-macro.csv"
          + " --columns realgdp,realcons --transform logdiff"
    })
final class HistoryCommand extends VarmaCommand {
  @Mixin private ModelArgument source;
  @Mixin private IdentifyOptions shocks;
  @Mixin private DataOptions dataOptions;

  @Parameters(index = "1", paramLabel = "DATA", description = DataOptions.DATA)
  private Path file;

  @Override
  protected Result run(Invocation call) {
    VarmaModel model = source.model(call);
    Identification rule = shocks.identification();
    Observations observed = dataOptions.match(call, file, source.file(call));
    TimeSeries data = observed.series();
    HistoricalDecomposition history =
        observed.inputs().isPresent()
            ? HistoricalDecomposition.of(model, data, observed.inputs().get(), rule)
            : HistoricalDecomposition.of(model, data, rule);
    int first = history.firstRow();
    Axis period =
        data.labels().isEmpty()
            ? Axis.counting("period", first + 1L, data.rows() - first)
            : Axis.named("period", data.labels().subList(first, data.rows()));
    Axis series = Axis.series(model.names());
    Axis shock = Axis.named("shock", rule.shockNames(model));
    return new Result()
        .putNames(model.names())
        .put("shocks", rule.shockNames(model))
        .jsonOnly()
        .put("identification", rule.toString())
        .put("firstRow", first + 1L)
        .jsonOnly()
        .put(
            "contribution",
            LabelledArray.of(history.contributions(), period, series, shock)
                .tabulate("period", "shock"))
        .caption("Contributions of the shocks")
        .put("baseline", history.baseline(), period, series)
        .caption("Baseline: the path without shocks")
        .put("shockValues", history.shocks(), period, shock)
        .caption("The shocks");
  }
}
