package io.varma.cli.core;

import io.varma.cli.command.DataOptions;
import io.varma.cli.command.InputsOptions;
import io.varma.cli.command.Invocation;
import io.varma.cli.command.Observations;
import io.varma.cli.io.ModelFile;
import io.varma.error.InvalidInputException;
import io.varma.model.TimeSeries;
import io.varma.montecarlo.Study;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The mixin that draws a study's samples with the start, shocks and inputs of a simulation. */
public final class SampleOptions {
  @Option(
      names = "--given",
      paramLabel = "DATA",
      description = "Let the samples continue these data, as those of an unstable VAR must.")
  private @Nullable Path given;

  @Mixin private ShockOptions shocks;
  @Mixin private DataOptions columns;
  @Mixin private InputsOptions inputs;

  /** Applies the options to a study whose replicates 0 to {@code last} need this many steps. */
  public Study apply(Invocation call, ModelFile file, Study study, int steps, long last) {
    if (given == null && columns.given()) {
      throw new InvalidInputException(
          "--columns and --transform concern data. Name the file with --given.");
    }
    Observations past = given == null ? null : columns.match(call, given, file);
    Study result = study.withShocks(shocks.read(call, file.model(), past, steps, last));
    if (past != null) {
      result =
          past.inputs().isPresent()
              ? result.given(past.series(), past.inputs().get())
              : result.given(past.series());
    }
    Optional<TimeSeries> future = inputs.read(call, file, past, steps);
    return future.isPresent() ? result.withInputs(future.get()) : result;
  }
}
