package io.varma.montecarlo;

import java.util.ArrayList;
import java.util.List;

/** The names of the values that a replicate gives in one cell of a study. */
final class ValueNames {
  private ValueNames() {}

  static List<String> of(CellLayout cell) {
    List<String> names = new ArrayList<>();
    for (Measure measure : Measure.values()) {
      CellLayout.Span span = cell.span(measure);
      String prefix = cell.rows + ":" + cell.label + ":" + measure.label + ":";
      for (int at = 0; at < span.size(); at++) {
        int line = at / span.columns();
        names.add(
            prefix
                + name(cell, measure, line / span.rows(), line % span.rows(), at % span.columns()));
      }
    }
    return names;
  }

  private static String name(CellLayout cell, Measure measure, int index, int row, int column) {
    List<String> series = cell.design.model.names();
    return switch (measure) {
      case INTERCEPT, TREND -> series.get(row);
      case EXOG -> index + ":" + series.get(row) + ":" + cell.spec.exog().get(column);
      case AR, MA -> (index + 1) + ":" + series.get(row) + ":" + series.get(column);
      case SIGMA -> series.get(row) + ":" + series.get(column);
      case FORECAST_ERROR -> (index + 1) + ":" + series.get(row);
      case RESPONSES -> index + ":" + series.get(row) + ":" + series.get(column);
      case STATISTIC -> String.valueOf(index);
      case GRANGER, PORTMANTEAU -> cell.tests(measure).get(index);
      case ORDERS -> CellLayout.CRITERIA.get(index).label() + (row == 0 ? ":p" : ":q");
    };
  }
}
