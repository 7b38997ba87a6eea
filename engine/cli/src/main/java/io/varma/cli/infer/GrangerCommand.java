package io.varma.cli.infer;

import io.varma.cli.command.DataOptions;
import io.varma.cli.command.Invocation;
import io.varma.cli.command.NameList;
import io.varma.cli.command.VarmaCommand;
import io.varma.cli.estimate.FitOptions;
import io.varma.cli.estimate.FitRecord;
import io.varma.cli.estimate.Fitted;
import io.varma.cli.output.Result;
import io.varma.diagnose.GrangerLikelihoodRatio;
import io.varma.diagnose.GrangerTest;
import io.varma.error.InvalidInputException;
import io.varma.estimate.FitSpec;
import io.varma.estimate.Method;
import io.varma.model.TimeSeries;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = {
      "Test whether some series help to predict others, given all the rest.",
      "A VAR gets the Wald and F tests. With --q or --method mle it is a likelihood ratio, of zero"
          + " AR and MA blocks that imply non-causality. The instantaneous test asks whether the"
          + " innovations of the two groups are correlated."
    },
    footer = {
      "varma granger examples/us-macro.csv --columns realgdp,realcons,realinv --transform logdiff --p 4 --cause realcons --effect realgdp --leads 4",
      "varma granger examples/us-macro.csv --columns realgdp,m1 --transform log --p 4 --extra-lags 1 --cause m1"
    })
final class GrangerCommand extends VarmaCommand {
  @Parameters(index = "0", paramLabel = "DATA", description = DataOptions.DATA)
  private Path file;

  @Option(
      names = "--cause",
      required = true,
      paramLabel = "a,b",
      description = "The series whose past is tested.")
  private NameList cause = NameList.NONE;

  @Option(
      names = "--effect",
      paramLabel = "c,d",
      description = "The series predicted (default: all others).")
  private NameList effect = NameList.NONE;

  @Option(
      names = "--extra-lags",
      paramLabel = "D",
      description =
          "Fit D more lags than are tested, for series integrated of order D (Toda-Yamamoto).")
  private int extraLags;

  @Option(
      names = "--leads",
      paramLabel = "R",
      description = "Add Sims's test on R leads of the effects.")
  private @Nullable Integer leads;

  @Mixin private FitOptions options;

  @Override
  protected Result run(Invocation call) {
    Fitted fitted = options.fit(call, file);
    TimeSeries series = fitted.observations().series();
    TimeSeries data = FitRecord.data(fitted.observations());
    FitSpec spec = fitted.fit().spec();
    if (fitted.choice().isPresent() && spec.p() + spec.q() == 0) {
      call.inform("The test needs a lag, so it uses p = 1.");
      spec = spec.withOrders(1, 0);
    }
    List<String> causes = series.select(cause.names()).names();
    List<String> others = new ArrayList<>(series.names());
    others.removeAll(causes);
    List<String> effects =
        effect.names().isEmpty() ? List.copyOf(others) : series.select(effect.names()).names();
    others.removeAll(effects);
    Result result = new Result().put("cause", causes).put("effect", effects).put("given", others);
    if (others.isEmpty()) {
      result.notInTable();
    }
    result.put("p", spec.p()).put("q", spec.q());
    if (spec.method() == Method.MLE) {
      result.putAll(likelihoodRatio(call, data, spec, causes, effects));
    } else {
      result.putAll(wald(data, spec, causes, effects));
    }
    return result.note(
        "A small p-value says that the causes help to predict the effects; in the last row, that"
            + " their innovations are correlated.");
  }

  private Result wald(TimeSeries data, FitSpec spec, List<String> causes, List<String> effects) {
    if (spec.method() != Method.OLS) {
      throw new InvalidInputException(
          "Granger tests use the method ols or mle, not "
              + spec.method().label()
              + ". Leave out --method.");
    }
    GrangerTest test = GrangerTest.of(data, spec, causes, effects, extraLags);
    Result result =
        new Result()
            .put("extraLags", extraLags)
            .put("nobs", test.nobs())
            .put("f", InferResults.test(test.f()))
            .put("wald", InferResults.test(test.wald()));
    if (leads != null) {
      result.put("sims", InferResults.test(GrangerTest.sims(data, spec, causes, effects, leads)));
    }
    return result.put("instantaneous", InferResults.test(test.instantaneous()));
  }

  private Result likelihoodRatio(
      Invocation call, TimeSeries data, FitSpec spec, List<String> causes, List<String> effects) {
    if (extraLags != 0 || leads != null) {
      throw new InvalidInputException(
          "--extra-lags and --leads need a VAR fitted by least squares. Leave them out, or leave"
              + " out --q and --method.");
    }
    GrangerLikelihoodRatio ratio = GrangerLikelihoodRatio.of(data, spec, causes, effects);
    if (!ratio.converged()) {
      call.notConverged(
          "a fit did not reach its maximum, so the likelihood ratio is unreliable. Lower the"
              + " orders, or test in a VAR.");
    }
    return new Result()
        .put("nobs", ratio.unrestricted().nobs())
        .put("loglik", ratio.unrestricted().loglik())
        .put("restrictedLoglik", ratio.restricted().loglik())
        .put("converged", ratio.converged())
        .put("zeros", ratio.restricted().spec().zeros().stream().map(Object::toString).toList())
        .put("likelihoodRatio", InferResults.test(ratio.test()))
        .put("instantaneous", InferResults.test(ratio.instantaneous()));
  }
}
