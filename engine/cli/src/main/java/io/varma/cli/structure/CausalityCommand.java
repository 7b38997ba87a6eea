package io.varma.cli.structure;

import io.varma.analysis.Causality;
import io.varma.analysis.Roots;
import io.varma.analysis.SpectralCausality;
import io.varma.cli.command.Invocation;
import io.varma.cli.command.ModelArgument;
import io.varma.cli.command.NameList;
import io.varma.cli.command.VarmaCommand;
import io.varma.cli.output.Axis;
import io.varma.cli.output.Result;
import io.varma.model.VarmaModel;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = {
      "Whether some series cause others, as an exact property of the model.",
      "With --points or --frequencies it adds Geweke's measures, for which the two blocks must"
          + " make up the system. To test on data, use granger."
    },
    footer = {
      "varma causality examples/bivariate.json --cause gdp --effect cons",
      "varma causality examples/bivariate.json --cause gdp --effect cons --points 9"
    })
final class CausalityCommand extends VarmaCommand {
  @Mixin private ModelArgument source;
  @Mixin private FrequencyOptions grid;

  @Option(
      names = "--cause",
      paramLabel = "a,b",
      required = true,
      description = "The causing series.")
  private NameList cause = NameList.NONE;

  @Option(
      names = "--effect",
      paramLabel = "c,d",
      required = true,
      description = "The affected series.")
  private NameList effect = NameList.NONE;

  @Override
  protected Result run(Invocation call) {
    VarmaModel model = source.model(call);
    Causality causality = Causality.of(model, cause.names(), effect.names());
    Result result =
        new Result()
            .put("granger", causality.granger())
            .caption("Granger: the cause helps to predict the effect")
            .put("impulse", causality.impulse())
            .caption("Impulse: the effect responds to the cause")
            .put("instantaneous", causality.instantaneous())
            .caption("Instantaneous: their innovations are correlated");
    causality
        .grangerLag()
        .ifPresent(lag -> result.put("grangerLag", lag).caption("First lag that helps to predict"));
    causality
        .impulseLag()
        .ifPresent(lag -> result.put("impulseLag", lag).caption("First step with a response"));
    if (grid.given()) {
      result.put("geweke", geweke(call, model)).caption("Geweke's measures by frequency");
    } else if (!Roots.isInvertible(model)) {
      call.warn(
          "the model is not invertible, so its Pi weights do not give its forecasts. For"
              + " prediction, ask this of the model that the command invertible writes.");
    }
    return result;
  }

  private Result geweke(Invocation call, VarmaModel model) {
    SpectralCausality measures =
        SpectralCausality.at(model, cause.names(), effect.names(), grid.frequencies(call));
    Axis frequency = Axis.numbers("frequency", measures.frequencies());
    return new Result()
        .put("frequency", measures.frequencies(), frequency)
        .jsonOnly()
        .put("causeToEffect", measures.causeToEffect(), frequency)
        .put("effectToCause", measures.effectToCause(), frequency)
        .put("instantaneous", measures.instantaneous(), frequency)
        .put("total", measures.total(), frequency);
  }
}
