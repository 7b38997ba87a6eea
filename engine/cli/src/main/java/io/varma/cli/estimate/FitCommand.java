package io.varma.cli.estimate;

import io.varma.cli.command.DataOptions;
import io.varma.cli.command.Invocation;
import io.varma.cli.command.OutputFile;
import io.varma.cli.command.VarmaCommand;
import io.varma.cli.io.CsvText;
import io.varma.cli.io.Json;
import io.varma.cli.output.Result;
import io.varma.model.TimeSeries;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = {
      "Fit a VAR, VARMA or VARMAX model to data.",
      "The JSON form is a model file, so -o model.json saves the fit for other commands."
    },
    footer = {
      "varma fit examples/us-macro.csv --columns realgdp,realcons --transform logdiff --p 2",
      "varma fit examples/us-macro.csv --columns realgdp,realcons --transform logdiff"
          + " --ar-lags 1,4 --zero 'ar:*:realcons:realgdp' -o model.json"
    })
final class FitCommand extends VarmaCommand {
  @Parameters(index = "0", paramLabel = "DATA", description = DataOptions.DATA)
  private Path data;

  @Mixin private FitOptions options;

  @Option(
      names = "--residuals",
      paramLabel = "FILE",
      description = "Also write the residuals there, as CSV.")
  private @Nullable Path residuals;

  @Override
  protected Result run(Invocation call) {
    OutputFile second = residuals == null ? null : call.outputFile(residuals);
    Fitted fitted = options.fit(call, data);
    Result result = FitResults.of(fitted);
    if (second != null) {
      TimeSeries errors = fitted.fit().residuals();
      second.write(out -> write(errors, out));
    }
    return result;
  }

  private static void write(TimeSeries errors, OutputStream stream) throws IOException {
    Writer out = new BufferedWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8));
    boolean labelled = !errors.labels().isEmpty();
    out.write(labelled ? "period," : "");
    out.write(String.join(",", errors.names().stream().map(CsvText::cell).toList()) + "\n");
    for (int t = 0; t < errors.rows(); t++) {
      out.write(labelled ? CsvText.cell(errors.labels().get(t)) + "," : "");
      for (int j = 0; j < errors.dimension(); j++) {
        double error = errors.get(t, j);
        out.write((j == 0 ? "" : ",") + (Double.isNaN(error) ? "NA" : Json.number(error)));
      }
      out.write('\n');
    }
    out.flush();
  }
}
