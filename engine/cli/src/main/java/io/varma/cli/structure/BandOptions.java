package io.varma.cli.structure;

import io.varma.cli.command.Invocation;
import io.varma.cli.command.Observations;
import io.varma.cli.command.RunOptions;
import io.varma.cli.estimate.FitRecord;
import io.varma.cli.io.ModelFile;
import io.varma.cli.output.Result;
import io.varma.cli.output.Spelling;
import io.varma.error.InvalidInputException;
import io.varma.estimate.Fit;
import io.varma.estimate.FitSpec;
import io.varma.model.Matrix;
import io.varma.model.TimeSeries;
import io.varma.model.VarmaModel;
import io.varma.montecarlo.Bands;
import io.varma.montecarlo.Bootstrap;
import io.varma.montecarlo.BootstrapBands;
import io.varma.montecarlo.DeltaMethod;
import io.varma.montecarlo.Interval;
import io.varma.montecarlo.Quantity;
import io.varma.montecarlo.Resampling;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The mixin that asks for bands which allow for estimation: by bootstrap or the delta method. */
public final class BandOptions {
  private static final int USUAL_FIRST_ROUND = 1_000;

  /** The relative gap in a variance that rounded coefficients or another optimiser explain. */
  private static final double SAME_FIT = 1e-3;

  /**
   * Bands, and how they were made.
   *
   * @param about the JSON keys that describe them
   * @param sentence the same for people
   * @param corrected whether their estimate is bias-corrected
   * @param replicate the values of the one replicate that was asked for
   */
  public record Found<T>(
      Bands<T> bands, Result about, String sentence, boolean corrected, Optional<T> replicate) {}

  @Option(
      names = "--bootstrap",
      paramLabel = "N",
      order = 200,
      description = "Add bands from N replicates, each fitted as the model was.")
  private @Nullable Long replicates;

  @Option(
      names = "--delta",
      order = 201,
      description = "Add asymptotic normal bands instead, by the delta method.")
  private boolean delta;

  @Option(
      names = "--resampling",
      paramLabel = "KIND",
      order = 210,
      description = "residual (the default), wild, block or parametric.")
  private @Nullable Resampling resampling;

  @Option(
      names = "--block-length",
      paramLabel = "n",
      order = 211,
      description = "Resample blocks of n rows (default for block: the cube root of the rows).")
  private @Nullable Integer blockLength;

  @Option(
      names = "--interval",
      paramLabel = "KIND",
      order = 212,
      description = "percentile (the default) or hall.")
  private @Nullable Interval interval;

  @Option(names = "--bias-correct", order = 213, description = "Use Kilian's bias correction.")
  private boolean correct;

  @Option(
      names = "--bias-replicates",
      paramLabel = "n",
      order = 214,
      description = "Correct the bias, and estimate it from n replicates (default: 1000).")
  private @Nullable Integer firstRound;

  @Option(
      names = "--replicate",
      paramLabel = "i",
      order = 215,
      description = "Add the values of replicate i, counted from 0, or say why it failed.")
  private @Nullable Long replayed;

  @Mixin private RunOptions runner;

  /** Returns whether bands were asked for, and refuses options that contradict each other. */
  public boolean wanted() {
    if (delta && replicates != null) {
      throw new InvalidInputException("--bootstrap and --delta both make bands. Give one of them.");
    }
    boolean tuned =
        resampling != null || blockLength != null || interval != null || replayed != null;
    if (replicates == null && (tuned || corrects())) {
      throw new InvalidInputException(
          "--resampling, --block-length, --interval, --replicate and the bias correction belong to"
              + " a bootstrap. Add --bootstrap N.");
    }
    if (blockLength != null && resampling != null && resampling != Resampling.BLOCK) {
      throw new InvalidInputException("--block-length needs --resampling block. Drop one of them.");
    }
    return delta || replicates != null;
  }

  RunOptions runner() {
    return runner;
  }

  /** Computes the bands, with the specification that the model file records. */
  public <T> Found<T> compute(
      Invocation call, ModelFile file, Observations observed, Quantity<T> quantity, double level) {
    FitSpec spec = FitRecord.spec(file);
    TimeSeries data = FitRecord.data(observed);
    if (replicates == null) {
      Bands<T> bands = DeltaMethod.of(file.model(), data, spec).bands(quantity, level);
      warnUnlessFitted(call, file.model(), data, spec);
      Result about = new Result().put("bands", "delta").jsonOnly();
      return new Found<>(bands, about, "Bands by the delta method.", false, Optional.empty());
    }
    Bootstrap bootstrap =
        configured(Bootstrap.of(file.model(), data, spec, runner.seed())).withLevel(level);
    warnUnlessFitted(call, file.model(), data, spec);
    Optional<T> one = Optional.ofNullable(replayed).map(i -> bootstrap.replay(quantity, i));
    BootstrapBands<T> bands = runner.run(call, bootstrap.job(quantity, replicates));
    warnOfReplicates(call, bands);
    return new Found<>(bands, about(bootstrap, bands), sentence(bootstrap, bands), corrects(), one);
  }

  private boolean corrects() {
    return correct || firstRound != null;
  }

  private Interval interval() {
    return Objects.requireNonNullElse(interval, Interval.PERCENTILE);
  }

  private Bootstrap configured(Bootstrap plain) {
    Bootstrap result = plain.withInterval(interval());
    result = resampling == null ? result : result.withResampling(resampling);
    result = blockLength == null ? result : result.withBlocks(blockLength);
    return corrects()
        ? result.withBiasCorrection(Objects.requireNonNullElse(firstRound, USUAL_FIRST_ROUND))
        : result;
  }

  private Result about(Bootstrap bootstrap, BootstrapBands<?> bands) {
    Result about = new Result().put("bands", "bootstrap").jsonOnly();
    about.put("resampling", bootstrap.resampling()).jsonOnly();
    if (bootstrap.resampling() == Resampling.BLOCK) {
      about.put("blockLength", bootstrap.blockLength()).jsonOnly();
    }
    about.put("interval", interval()).jsonOnly();
    about.put("seed", runner.seed()).put("replicates", bands.replicates());
    about.put("failed", bands.failed()).put("unstable", bands.unstable());
    return corrects() ? about.put("failedForBias", bands.failedForBias()) : about;
  }

  private String sentence(Bootstrap bootstrap, BootstrapBands<?> bands) {
    return "Bands: "
        + Spelling.of(interval())
        + ", from "
        + bands.replicates()
        + (corrects() ? " bias-corrected " : " ")
        + Spelling.of(bootstrap.resampling())
        + " bootstrap replicates ("
        + bands.failed()
        + " failed, "
        + bands.unstable()
        + " unstable), seed "
        + runner.seed()
        + ".";
  }

  private static void warnOfReplicates(Invocation call, BootstrapBands<?> bands) {
    String of = " of " + bands.replicates() + " replicates ";
    if (bands.failed() > 0) {
      call.warn(
          bands.failed()
              + of
              + "failed and are left out of the bands"
              + examples(bands.firstFailed())
              + " Add --replicate i to see why.");
    }
    if (bands.unstable() > 0) {
      call.warn(bands.unstable() + of + "gave an unstable model" + examples(bands.firstUnstable()));
    }
    if (bands.failedForBias() > 0) {
      call.warn(bands.failedForBias() + " fits failed in the round that estimates the bias.");
    }
  }

  private static String examples(List<Long> replicates) {
    return " (first: "
        + String.join(", ", replicates.stream().map(String::valueOf).toList())
        + ").";
  }

  private static void warnUnlessFitted(
      Invocation call, VarmaModel model, TimeSeries data, FitSpec spec) {
    Matrix refitted = Fit.of(data, spec).model().sigma();
    for (int i = 0; i < model.dimension(); i++) {
      if (Math.abs(refitted.get(i, i) - model.sigma().get(i, i)) > SAME_FIT * refitted.get(i, i)) {
        call.warn(
            "the model is not what these data give as a "
                + spec
                + ", so the bands may not suit it. Give the data that it was fitted to.");
        return;
      }
    }
  }
}
