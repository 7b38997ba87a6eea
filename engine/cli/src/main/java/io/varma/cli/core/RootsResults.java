package io.varma.cli.core;

import io.varma.analysis.Moments;
import io.varma.analysis.Roots;
import io.varma.cli.output.Axis;
import io.varma.cli.output.Result;
import io.varma.model.Matrix;
import io.varma.model.VarmaModel;
import java.util.List;

/** A model's roots and mean as a result. */
public final class RootsResults {
  private RootsResults() {}

  /** Returns what {@code roots} prints. */
  public static Result of(VarmaModel model) {
    Roots roots = Roots.of(model);
    Result result =
        new Result()
            .putNames(model.names())
            .put("stable", roots.isStable())
            .put("invertible", roots.isInvertible())
            .put("arRadius", roots.arRadius())
            .caption("AR radius")
            .put("maRadius", roots.maRadius())
            .caption("MA radius");
    if (roots.isStable() && (model.hasTrend() || model.hasExog())) {
      result.note("The mean is not constant: it moves with the trend or the inputs.");
    } else if (roots.isStable()) {
      result.put("mean", Moments.mean(model), Axis.series(model.names()));
    }
    putEigenvalues(result, "arEigenvalues", roots.arEigenvalues()).caption("AR eigenvalues");
    return putEigenvalues(result, "maEigenvalues", roots.maEigenvalues()).caption("MA eigenvalues");
  }

  private static Result putEigenvalues(Result result, String key, Matrix values) {
    Axis part = Axis.named("part", List.of("real", "imag", "modulus"));
    return result.put(key, values, Axis.counting("root", 1, values.rows()), part);
  }
}
