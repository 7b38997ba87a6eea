package io.varma.cli.forms;

import io.varma.cli.command.NameList;
import io.varma.error.InvalidInputException;
import io.varma.model.Matrix;
import io.varma.transform.Aggregation;
import io.varma.transform.Derivation;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that describe a derived process. */
final class DerivationOptions {
  @Option(names = "--series", paramLabel = "A,B", description = "Keep these series.")
  private NameList series = NameList.NONE;

  @Option(
      names = "--matrix",
      paramLabel = "F",
      description = "Take F y, with one row for each combination: '1,1;0,2'.")
  private @Nullable Matrix matrix;

  @Option(
      names = "--aggregate",
      paramLabel = "M",
      description = "Join M periods into one; also with --series or --matrix.")
  private @Nullable Integer periods;

  @Option(names = "--by", paramLabel = "HOW", description = "How to join them: sum, mean or last.")
  private @Nullable Aggregation by;

  @Option(
      names = "--names",
      paramLabel = "A,B",
      description = "Names for the derived series (default: their own, or z1, z2, ...).")
  private NameList names = NameList.NONE;

  /** Returns whether the derived series are series of the model, under their own names. */
  boolean onlySelects() {
    return matrix == null && periods == null && names.names().isEmpty();
  }

  Derivation derivation() {
    boolean picks = !series.names().isEmpty();
    if (picks && matrix != null) {
      throw new InvalidInputException("--series and --matrix exclude each other. Give one.");
    }
    if ((periods == null) != (by == null)) {
      throw new InvalidInputException(
          "--aggregate and --by go together, as in --aggregate 4 --by sum (or mean, or last).");
    }
    if (!picks && matrix == null && periods == null) {
      throw new InvalidInputException(
          "There is nothing to derive. Give --series, --matrix or --aggregate.");
    }
    Derivation result = picks ? Derivation.series(series.names()) : Derivation.all();
    if (matrix != null) {
      result = Derivation.linear(matrix);
    }
    if (periods != null && by != null) {
      result = result.withAggregation(periods, by);
    }
    return result.withNames(names.names());
  }
}
