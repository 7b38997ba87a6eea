package io.varma.cli.core;

import io.varma.analysis.Moments;
import io.varma.analysis.Roots;
import io.varma.cli.command.Invocation;
import io.varma.cli.command.ModelArgument;
import io.varma.cli.command.VarmaCommand;
import io.varma.cli.output.Axis;
import io.varma.cli.output.Result;
import io.varma.model.Matrix;
import io.varma.model.VarmaModel;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    description = {
      "Stability, invertibility, the companion eigenvalues and the mean.",
      "The eigenvalues are the reciprocals of the zeros of det A(z) and det M(z). Stable and invertible mean a spectral radius below 1 - 1e-12."
    },
    footer = "varma roots examples/bivariate.json")
final class RootsCommand extends VarmaCommand {
  @Mixin private ModelArgument source;

  @Override
  protected Result run(Invocation call) {
    VarmaModel model = source.model(call);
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
