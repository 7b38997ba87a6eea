package io.varma.montecarlo;

import java.io.Serializable;
import java.util.Objects;

/**
 * A view of one replicate's estimates in a study, valid during the call that receives it. Indices
 * count from 0, as in a {@link io.varma.model.VarmaModel}; lags beyond the fitted orders are zero.
 */
public final class Estimates {
  /** A function of the estimates. It is called from several threads, and must keep no state. */
  @FunctionalInterface
  public interface Function extends Serializable {
    /** Writes the values; one left NaN, or a NoResultException, marks them all missing. */
    void compute(Estimates estimates, double[] values);
  }

  private final CellLayout layout;
  private final double[] values;
  private final int stride;
  private int origin;

  Estimates(CellLayout layout, double[] values, int stride) {
    this.layout = layout;
    this.values = values;
    this.stride = stride;
  }

  Estimates at(int position) {
    origin = position;
    return this;
  }

  /** Returns an entry of c. */
  public double intercept(int series) {
    return get(Measure.INTERCEPT, 0, series, 0);
  }

  /** Returns an entry of δ. */
  public double trend(int series) {
    return get(Measure.TREND, 0, series, 0);
  }

  /** Returns an entry of B_index. */
  public double exog(int index, int series, int input) {
    return get(Measure.EXOG, index, series, input);
  }

  /** Returns an entry of A_{index+1}. */
  public double ar(int index, int row, int column) {
    return get(Measure.AR, index, row, column);
  }

  /** Returns an entry of M_{index+1}. */
  public double ma(int index, int row, int column) {
    return get(Measure.MA, index, row, column);
  }

  /** Returns an entry of Σ. */
  public double sigma(int row, int column) {
    return get(Measure.SIGMA, 0, row, column);
  }

  private double get(Measure measure, int index, int row, int column) {
    CellLayout.Span span = layout.span(measure);
    if (index >= span.matrices()) {
      return 0;
    }
    int line = Objects.checkIndex(index, span.matrices()) * span.rows();
    int at = (line + Objects.checkIndex(row, span.rows())) * span.columns();
    return values[
        origin + (span.start() + at + Objects.checkIndex(column, span.columns())) * stride];
  }
}
