package io.varma.cli.structure;

import io.varma.analysis.Spectrum;
import io.varma.cli.command.Invocation;
import io.varma.cli.command.ModelArgument;
import io.varma.cli.command.VarmaCommand;
import io.varma.cli.output.Axis;
import io.varma.cli.output.Format;
import io.varma.cli.output.Result;
import io.varma.model.MatrixSequence;
import io.varma.model.VarmaModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    description = {
      "The spectral density matrix, with coherence, phase and gain.",
      "The default is 33 frequencies. The table shows each pair of series once."
    },
    footer = {
      "varma spectrum examples/bivariate.json --points 9",
      "varma spectrum examples/bivariate.json --frequencies 0.2,1.5708 --format json"
    })
final class SpectrumCommand extends VarmaCommand {
  @Mixin private ModelArgument source;
  @Mixin private FrequencyOptions grid;

  @Override
  protected Result run(Invocation call) {
    VarmaModel model = source.model(call);
    Spectrum spectrum = Spectrum.at(model, grid.frequencies(call));
    Axis frequency = Axis.numbers("frequency", spectrum.frequencies());
    if (call.format() == Format.TABLE) {
      return table(model.names(), spectrum, frequency);
    }
    Axis series = Axis.series(model.names());
    Axis with = Axis.named("with", model.names());
    return new Result()
        .putNames(model.names())
        .put("frequency", spectrum.frequencies(), frequency)
        .jsonOnly()
        .put("real", spectrum.real(), frequency, series, with)
        .put("imag", spectrum.imaginary(), frequency, series, with)
        .put("coherence", spectrum.coherence(), frequency, series, with)
        .put("phase", spectrum.phase(), frequency, series, with)
        .put("gain", spectrum.gain(), frequency, series, with);
  }

  private static Result table(List<String> names, Spectrum spectrum, Axis frequency) {
    List<int[]> own = new ArrayList<>();
    List<int[]> pairs = new ArrayList<>();
    List<String> labels = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      own.add(new int[] {i, i});
      for (int j = 0; j < i; j++) {
        pairs.add(new int[] {i, j});
        labels.add(names.get(i) + " on " + names.get(j));
      }
    }
    Axis pair = Axis.named("pair", labels);
    return new Result()
        .put("density", entries(spectrum.real(), own), frequency, Axis.series(names))
        .caption("Spectral density")
        .put("coherence", entries(spectrum.coherence(), pairs), frequency, pair)
        .caption("Squared coherence")
        .put("phase", entries(spectrum.phase(), pairs), frequency, pair)
        .caption("Phase in radians (negative: the first series lags)")
        .put("gain", entries(spectrum.gain(), pairs), frequency, pair)
        .caption("Gain");
  }

  private static double[] entries(MatrixSequence matrices, List<int[]> places) {
    int count = places.size();
    double[] values = new double[matrices.size() * count];
    Arrays.setAll(
        values,
        at -> matrices.get(at / count, places.get(at % count)[0], places.get(at % count)[1]));
    return values;
  }
}
