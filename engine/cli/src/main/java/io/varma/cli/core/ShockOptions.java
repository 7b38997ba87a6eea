package io.varma.cli.core;

import io.varma.cli.command.Invocation;
import io.varma.cli.command.Observations;
import io.varma.cli.estimate.FitRecord;
import io.varma.cli.io.DataFile;
import io.varma.diagnose.ResidualTests;
import io.varma.error.InvalidInputException;
import io.varma.model.TimeSeries;
import io.varma.model.VarmaModel;
import io.varma.simulate.Shocks;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The distribution of a simulation's innovations. */
final class ShockOptions {
  private enum Kind {
    GAUSSIAN,
    STUDENT_T,
    RESAMPLED,
    SUPPLIED
  }

  @Option(
      names = "--shocks",
      paramLabel = "KIND",
      description =
          "gaussian (the default); student-t, with --df; resampled, from the rows of --shock-file or else the residuals of --given; or supplied, in --shock-file.")
  private Kind kind = Kind.GAUSSIAN;

  @Option(names = "--df", paramLabel = "v", description = "Degrees of freedom of the t, above 2.")
  private @Nullable Double degrees;

  @Option(
      names = "--shock-file",
      paramLabel = "CSV",
      description =
          "Innovations, a column a series. Supplied ones have T rows, shared by all paths, or T rows for each path.")
  private @Nullable Path file;

  /** Returns the shocks of paths 0 to {@code lastPath}. */
  Shocks read(
      Invocation call, VarmaModel model, @Nullable Observations past, int steps, long lastPath) {
    if ((degrees != null) != (kind == Kind.STUDENT_T)) {
      throw new InvalidInputException(
          "--shocks student-t and --df go together. Give both or neither.");
    }
    if (file != null) {
      if (kind != Kind.RESAMPLED && kind != Kind.SUPPLIED) {
        throw new InvalidInputException("--shock-file needs --shocks resampled or supplied.");
      }
      TimeSeries rows = columns(call.readData(file), model);
      return kind == Kind.RESAMPLED ? Shocks.resampled(rows) : supplied(rows, steps, lastPath);
    }
    if (kind == Kind.RESAMPLED && past != null) {
      TimeSeries data = FitRecord.data(past);
      int lags = ResidualTests.defaultLags(model, data.rows());
      return Shocks.resampled(ResidualTests.of(model, data, lags).residuals());
    }
    if (kind == Kind.RESAMPLED || kind == Kind.SUPPLIED) {
      throw new InvalidInputException(
          "There are no shocks to use. Give them in --shock-file"
              + (kind == Kind.RESAMPLED ? ", or give the data of the residuals in --given." : "."));
    }
    return degrees == null ? Shocks.gaussian() : Shocks.studentT(degrees);
  }

  private static TimeSeries columns(DataFile data, VarmaModel model) {
    boolean named = model.names().stream().allMatch(data::has);
    TimeSeries rows = data.select(named ? model.names() : List.of());
    if (rows.dimension() != model.dimension()) {
      throw new InvalidInputException(
          "--shock-file has "
              + rows.dimension()
              + " numeric columns. Give one for each of "
              + String.join(", ", model.names())
              + ".");
    }
    return rows;
  }

  private static Shocks supplied(TimeSeries rows, int steps, long lastPath) {
    boolean shared = rows.rows() == steps;
    if (!shared && (rows.rows() % steps != 0 || rows.rows() / steps <= lastPath)) {
      throw new InvalidInputException(
          "--shock-file has "
              + rows.rows()
              + " rows. Give "
              + steps
              + " for all paths, or as many for each of the paths 0 to "
              + lastPath
              + ".");
    }
    double[] values = rows.requireNoGaps("supplied shocks").toFlatArray();
    return Shocks.supplied(
        (replicate, step, shock) -> {
          int row = shared ? step : (int) replicate * steps + step;
          System.arraycopy(values, row * shock.length, shock, 0, shock.length);
        });
  }
}
