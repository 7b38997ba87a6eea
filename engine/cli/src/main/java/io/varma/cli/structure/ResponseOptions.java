package io.varma.cli.structure;

import io.varma.cli.command.DataOptions;
import io.varma.cli.command.Invocation;
import io.varma.cli.io.ModelFile;
import io.varma.error.InvalidInputException;
import io.varma.model.MatrixSequence;
import io.varma.model.VarmaModel;
import io.varma.montecarlo.AcceptedSet;
import io.varma.montecarlo.Quantity;
import io.varma.montecarlo.SignRestrictions;
import io.varma.run.Job;
import java.nio.file.Path;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The mixin of irf and fevd: what the shocks are, and what bands go around their effects. */
final class ResponseOptions {
  private static final double USUAL_LEVEL = 0.95;
  private static final int FEW_ACCEPTED = 100;

  @Mixin IdentifyOptions shocks;
  @Mixin private BandOptions bands;
  @Mixin private SignOptions signs;
  @Mixin private DataOptions columns;

  @Option(
      names = "--data",
      paramLabel = "DATA",
      order = 202,
      description = "The data that the model was fitted to, for --bootstrap or --delta.")
  private @Nullable Path data;

  @Option(
      names = "--level",
      paramLabel = "P",
      order = 203,
      description = "Of the bands (default: 0.95).")
  private @Nullable Double level;

  /** Returns whether signs identify the shocks, and refuses options that contradict each other. */
  boolean bySigns() {
    boolean estimated = bands.wanted();
    if (signs.wanted() && (estimated || shocks.given())) {
      throw new InvalidInputException(
          "--sign identifies the shocks and gives its own bands. Drop --bootstrap, --delta and the"
              + " other options of identification.");
    }
    if (estimated && data == null) {
      throw new InvalidInputException(
          "Bands need the data that the model was fitted to. Add --data DATA.");
    }
    if (!estimated && (data != null || columns.given() || (level != null && !signs.wanted()))) {
      throw new InvalidInputException(
          "--data, --columns, --transform and --level concern bands. Add --bootstrap N or --delta.");
    }
    return signs.wanted();
  }

  /** Adds bands to the effects, if any were asked for. */
  void addBands(
      Invocation call,
      ModelFile file,
      Supplier<Quantity<MatrixSequence>> quantity,
      Effects effects) {
    if (data != null) {
      effects.add(
          bands.compute(call, file, columns.match(call, data, file), quantity.get(), level()));
    }
  }

  /** Runs the sign restrictions, and returns the effects of the restricted shocks. */
  Effects acceptedSet(
      Invocation call,
      VarmaModel model,
      Effects.Kind kind,
      BiFunction<SignRestrictions, Long, Job<AcceptedSet>> job) {
    long seed = bands.runner().seed();
    SignRestrictions restrictions = signs.restrictions(model, seed).withLevel(level());
    AcceptedSet set = bands.runner().run(call, job.apply(restrictions, signs.draws()));
    if (set.accepted() < Math.min(FEW_ACCEPTED, set.draws())) {
      call.warn(
          "only "
              + set.accepted()
              + " rotations were accepted, so the bands are rough. Raise --rotations.");
    }
    Effects effects =
        new Effects(call, kind, model.names(), restrictions.shockNames(), "signs", set.median());
    effects.add(set, seed);
    return effects;
  }

  private double level() {
    return level == null ? USUAL_LEVEL : level;
  }
}
