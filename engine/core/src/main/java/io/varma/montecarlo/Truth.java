package io.varma.montecarlo;

import io.varma.internal.check.Require;
import io.varma.model.MatrixSequence;
import io.varma.model.VarmaModel;
import io.varma.structural.ImpulseResponses;
import java.util.stream.IntStream;

/** The model's own values in the layout of a cell: zero at lags that it lacks. */
final class Truth {
  private Truth() {}

  static double[] of(CellLayout cell) {
    StudyDesign design = cell.design;
    VarmaModel model = design.model;
    double[] truth = new double[cell.values];
    // A fit counts t from its own first row, which follows any given data.
    int before = design.past == null ? 0 : design.past.rows();
    double[] intercept = model.intercept();
    double[] slope = model.trend();
    for (int i = 0; i < cell.k; i++) {
      intercept[i] += before * slope[i];
    }
    place(cell, Measure.INTERCEPT, intercept, truth);
    place(cell, Measure.TREND, slope, truth);
    place(cell, Measure.EXOG, chosenInputs(cell), truth);
    place(cell, Measure.AR, model.ar().toFlatArray(), truth);
    place(cell, Measure.MA, model.ma().toFlatArray(), truth);
    place(cell, Measure.SIGMA, model.sigma().toFlatArray(), truth);
    if (design.responses > 0) {
      MatrixSequence responses =
          ImpulseResponses.of(model, design.responses - 1, design.identification);
      place(cell, Measure.RESPONSES, responses.toFlatArray(), truth);
    }
    if (design.statistic != null) {
      double[] values = new double[design.statisticSize];
      design.statistic.compute(new Estimates(cell, truth, 1), values);
      Require.finiteInput("The statistic at the true coefficients", values);
      place(cell, Measure.STATISTIC, values, truth);
    }
    return truth;
  }

  private static double[] chosenInputs(CellLayout cell) {
    VarmaModel model = cell.design.model;
    int[] chosen =
        new SampleTable(cell.design, cell.spec.exog(), 0)
            .columns.stream().skip(cell.k).mapToInt(model.exogNames()::indexOf).toArray();
    int d = chosen.length;
    return IntStream.range(0, model.exog().size() * cell.k * d)
        .mapToDouble(i -> model.exog().get(i / d / cell.k, i / d % cell.k, chosen[i % d]))
        .toArray();
  }

  private static void place(CellLayout cell, Measure measure, double[] values, double[] truth) {
    CellLayout.Span span = cell.span(measure);
    System.arraycopy(values, 0, truth, span.start(), Math.min(span.size(), values.length));
  }
}
