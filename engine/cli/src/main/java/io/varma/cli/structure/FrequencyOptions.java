package io.varma.cli.structure;

import io.varma.analysis.Spectrum;
import io.varma.cli.command.Invocation;
import io.varma.error.InvalidInputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The mixin that chooses frequencies. */
final class FrequencyOptions {
  @Option(
      names = "--points",
      paramLabel = "n",
      order = 100,
      description = "Evaluate at n frequencies from 0 to pi inclusive.")
  private @Nullable Integer points;

  @Option(
      names = "--frequencies",
      paramLabel = "w",
      split = ",",
      order = 101,
      description = "Evaluate at these frequencies instead, in radians a period.")
  private double @Nullable [] chosen;

  boolean given() {
    return points != null || chosen != null;
  }

  double[] frequencies(Invocation call) {
    if (chosen == null) {
      return Spectrum.frequencies(points == null ? StructureCommands.usualPoints(call) : points);
    }
    if (points != null) {
      throw new InvalidInputException(
          "--points and --frequencies both choose the frequencies. Give one of them.");
    }
    return chosen;
  }
}
