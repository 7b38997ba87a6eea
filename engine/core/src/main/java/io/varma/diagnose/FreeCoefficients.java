package io.varma.diagnose;

import io.varma.error.InvalidInputException;
import io.varma.estimate.Coefficient;
import io.varma.estimate.FitSpec;
import io.varma.estimate.Trend;
import io.varma.internal.regression.Regressors;
import io.varma.model.TimeSeries;
import io.varma.model.VarmaModel;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** Which coefficients of a model were estimated; the index of one is equation · m + regressor. */
final class FreeCoefficients {
  final Regressors terms;
  private final int m;
  private final BitSet held = new BitSet();

  FreeCoefficients(VarmaModel model, FitSpec spec) {
    if (spec.p() != model.p() || spec.q() != model.q()) {
      throw new InvalidInputException(
          String.format(
              "The model has orders (%d, %d), but its specification has (%d, %d). Give the"
                  + " specification that it was fitted with.",
              model.p(), model.q(), spec.p(), spec.q()));
    }
    int s = Math.max(0, model.exog().size() - 1);
    terms =
        new Regressors(
            model.names(), model.exogNames(), spec.trend().terms(), s, spec.p(), spec.q());
    m = terms.count();
    holdOtherLags(terms.ar(1, 0), spec.p(), spec.arLags());
    holdOtherLags(terms.ma(1, 0), spec.q(), spec.maLags());
    for (Coefficient zero : spec.zeros()) {
      held.set(model.indicesOf(List.of(zero.equation()))[0] * m + regressor(model, zero));
    }
  }

  /** Returns the unrestricted specification that a model's terms imply. */
  static FitSpec impliedBy(VarmaModel model) {
    boolean constant = Arrays.stream(model.intercept()).anyMatch(c -> c != 0);
    Trend simple = constant ? Trend.CONST : Trend.NONE;
    return FitSpec.varma(model.p(), model.q()).withTrend(model.hasTrend() ? Trend.LINEAR : simple);
  }

  boolean isRestricted() {
    return !held.isEmpty();
  }

  int[] indices() {
    return IntStream.range(0, terms.k() * m).filter(index -> !held.get(index)).toArray();
  }

  /** Returns the number of free AR and MA coefficients. */
  long dynamicCount() {
    int first = terms.ar(1, 0);
    return (long) terms.k() * (m - first) - held.stream().filter(i -> i % m >= first).count();
  }

  private void holdOtherLags(int start, int order, List<Integer> kept) {
    int k = terms.k();
    for (int lag = 1; lag <= order; lag++) {
      for (int i = 0; i < k && !kept.contains(lag); i++) {
        held.set(i * m + start + (lag - 1) * k, i * m + start + lag * k);
      }
    }
  }

  private int regressor(VarmaModel model, Coefficient zero) {
    List<String> variable = List.of(zero.variable());
    boolean present =
        switch (zero.term()) {
          case INTERCEPT -> terms.deterministic() > 0;
          case TREND -> terms.deterministic() > 1;
          case EXOG -> zero.lag() < model.exog().size();
          case AR -> zero.lag() <= terms.p();
          case MA -> zero.lag() <= terms.q();
        };
    if (!present) {
      throw new InvalidInputException(
          "The model has no coefficient " + zero + " to hold at zero. Leave that restriction out.");
    }
    return switch (zero.term()) {
      case INTERCEPT -> 0;
      case TREND -> 1;
      case EXOG ->
          terms.exog(
              zero.lag(), TimeSeries.of(model.exogNames(), new double[0]).indicesOf(variable)[0]);
      case AR -> terms.ar(zero.lag(), model.indicesOf(variable)[0]);
      case MA -> terms.ma(zero.lag(), model.indicesOf(variable)[0]);
    };
  }
}
