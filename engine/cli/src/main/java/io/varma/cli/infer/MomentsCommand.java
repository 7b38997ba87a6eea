package io.varma.cli.infer;

import io.varma.cli.command.DataOptions;
import io.varma.cli.command.Invocation;
import io.varma.cli.command.VarmaCommand;
import io.varma.cli.output.Axis;
import io.varma.cli.output.Result;
import io.varma.diagnose.PartialAutoregressions;
import io.varma.diagnose.SampleMean;
import io.varma.diagnose.SampleMoments;
import io.varma.model.TimeSeries;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = {
      "Sample means, autocorrelations and partial autoregressions, with bands.",
      "Entry (i, j) of lag h relates y_i(t) to y_j(t - h), with divisor n. Standard errors allow"
          + " for each series' own autocorrelation. JSON and CSV hold them all, with the"
          + " autocovariances and the long-run covariance."
    },
    footer = {
      "varma moments examples/us-macro.csv --columns realgdp,realcons --transform logdiff --lags 4"
    })
final class MomentsCommand extends VarmaCommand {
  private static final int USUAL_LAGS = 12;

  @Parameters(index = "0", paramLabel = "DATA", description = DataOptions.DATA)
  private Path data;

  @Mixin private DataOptions columns;

  @Option(
      names = "--lags",
      paramLabel = "H",
      description = "The last lag (default: 12, or a quarter of the rows if less).")
  private @Nullable Integer lags;

  @Option(
      names = "--bandwidth",
      paramLabel = "B",
      description = "Take the long-run covariance from Newey-West with B lags, not a fitted VAR.")
  private @Nullable Integer bandwidth;

  @Override
  protected Result run(Invocation call) {
    TimeSeries sample = columns.series(call, data);
    int last = lags != null ? lags : Math.max(1, Math.min(USUAL_LAGS, sample.rows() / 4));
    SampleMoments moments = SampleMoments.of(sample, last);
    SampleMean mean =
        bandwidth == null ? SampleMean.of(sample) : SampleMean.neweyWest(sample, bandwidth);
    Axis series = Axis.series(sample.names());
    Axis with = Axis.named("with", sample.names());
    Result result =
        new Result()
            .putNames(sample.names())
            .put("nobs", moments.nobs())
            .put("longRunMethod", bandwidth == null ? "var" : "newey-west")
            .put("longRunLags", mean.lags())
            .put("mean", moments.mean(), series)
            .put("meanStderr", mean.standardErrors(), series)
            .put("longRunCovariance", mean.longRunCovariance(), series, with)
            .caption("Long-run covariance")
            .put(
                "autocov",
                moments.autocovariances(),
                Axis.counting("lag", 0, last + 1),
                series,
                with)
            .caption("Autocovariances (a column is the lagged series)")
            .putAll(InferResults.correlations(moments, "Autocorrelations"));
    if (last == 0) {
      return result;
    }
    int possible =
        Math.min(last, PartialAutoregressions.largestLag(sample.rows(), sample.dimension()));
    if (possible < last) {
      call.warn("for these data the partial autoregressions go only up to lag " + possible + ".");
    }
    PartialAutoregressions partial = SampleMoments.of(sample, possible).partialAutoregressions();
    Axis lag = Axis.counting("lag", 1, possible);
    return result
        .put("partialAr", partial.coefficients(), lag, series, with)
        .notInTable()
        .put("partialArStderr", partial.standardErrors(), lag, series, with)
        .notInTable()
        .put("partialCorr", partial.correlations(), lag, series, with)
        .caption("Partial correlations (95% band: +/- " + InferResults.band(sample.rows()) + ")")
        .put("hosking", InferResults.test(moments.hosking()))
        .put("liMcLeod", InferResults.test(moments.liMcLeod()))
        .note("A small p-value says that the series are not white noise.");
  }
}
