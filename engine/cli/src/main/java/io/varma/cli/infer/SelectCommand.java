package io.varma.cli.infer;

import io.varma.cli.command.DataOptions;
import io.varma.cli.command.Invocation;
import io.varma.cli.command.NameList;
import io.varma.cli.command.Observations;
import io.varma.cli.command.VarmaCommand;
import io.varma.cli.estimate.FitRecord;
import io.varma.cli.output.Axis;
import io.varma.cli.output.LabelledArray;
import io.varma.cli.output.Result;
import io.varma.diagnose.Candidate;
import io.varma.diagnose.Criterion;
import io.varma.diagnose.OrderChoice;
import io.varma.diagnose.OrderSelection;
import io.varma.estimate.FitSpec;
import io.varma.estimate.FitStatus;
import io.varma.estimate.Method;
import io.varma.estimate.Trend;
import io.varma.model.TimeSeries;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = {
      "Compare the orders of a VAR or a VARMA by AIC, BIC, HQ and FPE.",
      "All candidates are compared on the same rows; smaller is better. In JSON each criterion is"
          + " indexed [p], or [p][q] if Q is above 0."
    },
    footer = {
      "varma select examples/us-macro.csv --columns realgdp,realcons --transform logdiff --max-p 6",
      "varma select examples/us-macro.csv --columns unemp --transform diff --max-p 2 --max-q 1"
    })
final class SelectCommand extends VarmaCommand {
  @Parameters(index = "0", paramLabel = "DATA", description = DataOptions.DATA)
  private Path file;

  @Mixin private DataOptions columns;

  @Option(
      names = "--max-p",
      paramLabel = "P",
      description = "The largest AR order (default: the largest that fit tries).")
  private @Nullable Integer maxP;

  @Option(names = "--max-q", paramLabel = "Q", description = "The largest MA order (default: 0).")
  private int maxQ;

  @Option(
      names = "--method",
      paramLabel = "NAME",
      description = "ols, hannan-rissanen (quick) or mle (default: ols if Q is 0, else mle).")
  private @Nullable Method method;

  @Option(
      names = "--trend",
      paramLabel = "KIND",
      description = "none, const (the default) or linear.")
  private Trend trend = Trend.CONST;

  @Option(
      names = "--exog",
      paramLabel = "a,b",
      description = "Columns that every candidate takes as inputs.")
  private NameList exog = NameList.NONE;

  @Option(names = "--exog-lags", paramLabel = "S", description = "Their last lag (default: 0).")
  private int exogLags;

  @Override
  protected Result run(Invocation call) {
    Observations observed = columns.read(call, file, exog.names());
    TimeSeries data = FitRecord.data(observed);
    FitSpec spec = FitSpec.varma(0, maxQ).withTrend(trend).withExog(exog.names(), exogLags);
    spec = method == null ? spec : spec.withMethod(method);
    int largest = maxP != null ? maxP : OrderChoice.largestOrder(data, spec);
    OrderSelection selection = OrderSelection.of(data, spec.withOrders(largest, maxQ));
    long unsettled =
        selection.candidates().stream().filter(c -> c.status() == FitStatus.NOT_CONVERGED).count();
    if (unsettled > 0) {
      call.warn(unsettled + " of the fits did not converge, so their criteria may be too high.");
    }
    Result result = new Result().putNames(observed.series().names()).put("nobs", selection.nobs());
    Result best = new Result();
    for (Criterion criterion : Criterion.values()) {
      result.put(criterion.label(), values(selection, criterion, largest));
      Candidate winner = selection.best(criterion);
      best.put(criterion.label(), new Result().put("p", winner.p()).put("q", winner.q()));
    }
    if (selection.candidates().stream().anyMatch(c -> Double.isNaN(shown(c, Criterion.FPE)))) {
      call.warn("in these units FPE is beyond the range of numbers; its choice is unaffected.");
    }
    List<Result> statuses = new ArrayList<>();
    for (Candidate candidate : selection.candidates()) {
      statuses.add(orders(candidate).put("status", candidate.status()));
    }
    return result.put("best", best).putRows("fits", statuses, "p", "q").showAs(table(selection));
  }

  private LabelledArray values(OrderSelection selection, Criterion criterion, int largest) {
    double[] values = new double[selection.candidates().size()];
    for (Candidate candidate : selection.candidates()) {
      values[candidate.p() * (maxQ + 1) + candidate.q()] = shown(candidate, criterion);
    }
    Axis p = Axis.counting("p", 0, largest + 1);
    return (maxQ == 0
            ? LabelledArray.of(values, p)
            : LabelledArray.of(values, p, Axis.counting("q", 0, maxQ + 1)))
        .withGaps();
  }

  private Result table(OrderSelection selection) {
    List<Result> rows = new ArrayList<>();
    for (Candidate candidate : selection.candidates()) {
      Result row = orders(candidate);
      List<String> won = new ArrayList<>();
      for (Criterion criterion : Criterion.values()) {
        if (Double.isNaN(shown(candidate, criterion))) {
          row.putMissing(criterion.label());
        } else {
          row.put(criterion.label(), candidate.value(criterion));
        }
        if (selection.best(criterion).equals(candidate)) {
          won.add(criterion.label());
        }
      }
      if (maxQ > 0 || method == Method.MLE) {
        row.put("status", candidate.status());
      }
      rows.add(row.put("best by", String.join(", ", won)));
    }
    return new Result()
        .putRows("orders", rows, "p", "q")
        .caption("Criteria on " + selection.nobs() + " rows (smaller is better)");
  }

  private static Result orders(Candidate candidate) {
    return new Result().put("p", candidate.p()).put("q", candidate.q());
  }

  private static double shown(Candidate candidate, Criterion criterion) {
    double value = candidate.value(criterion);
    return criterion == Criterion.FPE && (value == 0 || Double.isInfinite(value))
        ? Double.NaN
        : value;
  }
}
