package io.varma.cli.structure;

import io.varma.analysis.Spectrum;
import io.varma.cli.command.Invocation;
import io.varma.cli.command.ModelArgument;
import io.varma.cli.command.NameList;
import io.varma.cli.command.VarmaCommand;
import io.varma.cli.output.Axis;
import io.varma.cli.output.Result;
import io.varma.structural.AutoAllo;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = {
      "A block of series, split between its own innovations and the rest.",
      "The auto part is driven by the block's innovations, the allo part by what is uncorrelated"
          + " with them. Their variances and spectra add up to those of the series."
    },
    footer = {"varma auto-allo examples/bivariate.json --series cons --points 9 --lags 4"})
final class AutoAlloCommand extends VarmaCommand {
  @Mixin private ModelArgument source;

  @Option(names = "--series", paramLabel = "a,b", required = true, description = "The block.")
  private NameList block = NameList.NONE;

  @Option(
      names = "--points",
      paramLabel = "n",
      description = "The number of frequencies from 0 to pi inclusive (default: 33).")
  private @Nullable Integer givenPoints;

  @Option(names = "--lags", paramLabel = "H", description = "Add the two filters, up to lag H.")
  private @Nullable Integer lags;

  @Override
  protected Result run(Invocation call) {
    AutoAllo split = AutoAllo.of(source.model(call), block.names());
    int points = givenPoints == null ? StructureCommands.usualPoints(call) : givenPoints;
    double[] frequencies = Spectrum.frequencies(points);
    Axis frequency = Axis.numbers("frequency", frequencies);
    Axis series = Axis.series(split.series());
    Result result =
        new Result()
            .putNames(split.series())
            .put("autoVariance", split.autoVariance(), series)
            .caption("Auto variance")
            .put("alloVariance", split.alloVariance(), series)
            .caption("Allo variance")
            .put("frequency", frequencies, frequency)
            .jsonOnly()
            .put("autoSpectrum", split.autoSpectrum(points), frequency, series)
            .caption("Spectrum of the auto part")
            .put("alloSpectrum", split.alloSpectrum(points), frequency, series)
            .caption("Spectrum of the allo part");
    return lags == null ? result : result.putAll(filters(split, lags, series));
  }

  private static Result filters(AutoAllo split, int lags, Axis series) {
    Axis lag = Axis.counting("lag", 0, lags + 1);
    Axis own = Axis.named("innovation", split.series());
    Axis other = Axis.named("innovation", split.others());
    return new Result()
        .put("others", split.others())
        .jsonOnly()
        .put("autoFilter", split.autoFilter(lags), lag, series, own)
        .caption("Weights of the auto-innovations")
        .put("alloFilter", split.alloFilter(lags), lag, series, other)
        .caption("Weights of the allo-innovations")
        .put("autoCovariance", split.autoCovariance(), series, own)
        .caption("Covariance of the auto-innovations")
        .put("alloCovariance", split.alloCovariance(), Axis.series(split.others()), other)
        .caption("Covariance of the allo-innovations");
  }
}
