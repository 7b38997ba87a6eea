package io.varma.montecarlo;

import io.varma.error.NoResultException;
import io.varma.estimate.Fit;
import io.varma.estimate.FitStatus;
import io.varma.estimate.Fitter;
import io.varma.estimate.Term;
import io.varma.internal.run.Sink;
import io.varma.model.TimeSeries;
import java.util.List;

/** Computes the replicates of a cell one at a time, with a {@link Fitter}. A workspace. */
final class OrdinaryCell {
  private static final List<Term> TERMS = List.of(Term.values());

  private final CellValues out;
  private final CellLayout layout;
  private final SampleTable table;
  private final Fitter fitter;
  private final SampleMeasures measures;
  private final double[] scratch;

  OrdinaryCell(CellValues out) {
    this.out = out;
    layout = out.layout;
    table = new SampleTable(layout.design, layout.spec.exog(), layout.rows);
    fitter = Fitter.of(layout.spec, table.columns);
    measures = new SampleMeasures(out, table);
    scratch = new double[layout.span(Measure.FORECAST_ERROR).start()];
  }

  /** Writes one lane, all but its responses and statistic. Returns whether there is an estimate. */
  boolean compute(double[] path, int lane, Sink sink) {
    TimeSeries sample = layout.needsSample() ? table.of(path) : null;
    Fit fit;
    FitStatus status;
    try {
      fit = sample == null ? null : fitter.fit(sample);
      status = fit == null ? fitter.estimate(table.fill(path), 0, layout.rows) : fit.status();
    } catch (NoResultException e) {
      out.fail(lane);
      return false;
    }
    if (status != FitStatus.CONVERGED) {
      sink.event(layout.event(Outcome.valueOf(status.name())), out.first + lane);
    }
    if (status == FitStatus.NOT_CONVERGED) {
      out.fail(lane);
      return false;
    }
    copyEstimates(lane, sink);
    if (fit != null && sample != null) {
      measures.compute(fit, sample, path, lane);
    }
    return true;
  }

  private void copyEstimates(int lane, Sink sink) {
    boolean lacksErrors = false;
    for (int i = 0; i < TERMS.size(); i++) {
      Term term = TERMS.get(i);
      if (fitter.size(term) > 0) {
        fitter.copyEstimates(term, scratch, 0);
        out.put(Measure.of(term), lane, scratch);
        fitter.copyStandardErrors(term, scratch, 0);
        out.putErrors(Measure.of(term), lane, scratch);
        lacksErrors |= Double.isNaN(scratch[0]);
      }
    }
    fitter.copySigma(scratch, 0);
    out.put(Measure.SIGMA, lane, scratch);
    if (lacksErrors) {
      sink.event(layout.event(Outcome.NO_STANDARD_ERRORS), out.first + lane);
    }
  }
}
