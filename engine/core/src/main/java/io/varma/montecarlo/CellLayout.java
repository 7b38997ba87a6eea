package io.varma.montecarlo;

import io.varma.diagnose.Criterion;
import io.varma.estimate.FitSpec;
import io.varma.estimate.Method;
import io.varma.internal.check.Limits;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Where one cell of a study keeps its values among those of a replicate, and how it numbers its
 * events: the outcomes, a missed interval for each value, a rejection for each test and level, and
 * a pick for each criterion and order. Immutable.
 */
final class CellLayout {
  static final List<Criterion> CRITERIA = List.of(Criterion.values());

  private static final String WHAT = "The number of a replicate's values";
  private static final int MOST_VALUES = 1 << 24;
  private static final int OUTCOMES = Outcome.values().length;

  final StudyDesign design;
  final int rows;
  final FitSpec spec;
  final int k;

  /** The method, and a number if another specification has the same one. */
  final String label;

  /** The position of the cell's first value; a span counts from here. */
  final int firstValue;

  final int values;

  /** The largest MA order that the criteria compare in this cell. */
  final int maxQ;

  private final int firstEvent;
  private final Map<Measure, Span> spans = new EnumMap<>(Measure.class);

  /** The place and the shape of a measure. */
  record Span(int start, int matrices, int rows, int columns) {
    int size() {
      return matrices * rows * columns;
    }
  }

  private CellLayout(StudyDesign design, int rows, int specIndex, int firstValue, int firstEvent) {
    this.design = design;
    this.rows = rows;
    this.firstValue = firstValue;
    this.firstEvent = firstEvent;
    spec = design.specs.get(specIndex);
    k = design.model.dimension();
    Method method = spec.method();
    boolean shared = design.specs.stream().filter(other -> other.method() == method).count() > 1;
    label = method.label() + (shared ? "-" + (specIndex + 1) : "");
    maxQ = method == Method.OLS || method == Method.YULE_WALKER ? 0 : design.maxQ;
    int start = 0;
    for (Measure measure : Measure.values()) {
      Span span = shape(measure, start);
      spans.put(measure, span);
      long end = start + (long) span.matrices * span.rows * span.columns;
      start = Limits.atMost(WHAT, firstValue + end, MOST_VALUES) - firstValue;
    }
    values = start;
  }

  /** Returns the cells: for each sample size, each specification. */
  static List<CellLayout> grid(StudyDesign design) {
    List<CellLayout> cells = new ArrayList<>();
    int value = 0;
    int event = 0;
    for (int rows : design.rows) {
      for (int i = 0; i < design.specs.size(); i++) {
        CellLayout cell = new CellLayout(design, rows, i, value, event);
        cells.add(cell);
        value += cell.values;
        event = cell.endOfEvents();
      }
    }
    return cells;
  }

  Span span(Measure measure) {
    return Objects.requireNonNull(spans.get(measure));
  }

  /** Returns whether a replicate needs more than its estimates. */
  boolean needsSample() {
    return design.forecastSteps > 0 || values > span(Measure.GRANGER).start;
  }

  /** Returns the names of the tests of a measure, in the order of their p-values. */
  List<String> tests(Measure measure) {
    if (measure == Measure.PORTMANTEAU) {
      return design.portmanteauLags == 0 ? List.of() : List.of("hosking", "liMcLeod");
    }
    if (design.cause.isEmpty()) {
      return List.of();
    }
    return spec.q() == 0
        ? List.of("wald", "f", "instantaneous")
        : List.of("likelihoodRatio", "instantaneous");
  }

  int event(Outcome outcome) {
    return firstEvent + outcome.ordinal();
  }

  /** Returns the event that the interval of a value, counted within the cell, misses the truth. */
  int miss(int value) {
    return firstEvent + OUTCOMES + value;
  }

  /**
   * Returns the event that a p-value, counted within the cell, is below the level of this index.
   */
  int rejection(int value, int level) {
    int test = value - span(Measure.GRANGER).start;
    return miss(span(Measure.RESPONSES).start) + test * design.testLevels.size() + level;
  }

  int pick(int criterion, int p, int q) {
    int first = rejection(span(Measure.ORDERS).start, 0);
    return first + (criterion * (design.maxP + 1) + p) * (maxQ + 1) + q;
  }

  int endOfEvents() {
    Limits.atMost("The grid of orders", (design.maxP + 1L) * (maxQ + 1), 1 << 16);
    return pick(CRITERIA.size(), 0, 0);
  }

  private Span shape(Measure measure, int start) {
    int inputs = spec.exog().size();
    return switch (measure) {
      case INTERCEPT -> new Span(start, Math.min(1, spec.trend().terms()), k, 1);
      case TREND -> new Span(start, spec.trend().terms() / 2, k, 1);
      case EXOG -> new Span(start, inputs == 0 ? 0 : spec.exogLags() + 1, k, inputs);
      case AR -> new Span(start, spec.p(), k, k);
      case MA -> new Span(start, spec.q(), k, k);
      case SIGMA -> new Span(start, 1, k, k);
      case FORECAST_ERROR -> new Span(start, design.forecastSteps, k, 1);
      case RESPONSES -> new Span(start, design.responses, k, k);
      case STATISTIC -> new Span(start, design.statisticSize, 1, 1);
      case GRANGER, PORTMANTEAU -> new Span(start, tests(measure).size(), 1, 1);
      case ORDERS -> new Span(start, design.maxP < 0 ? 0 : CRITERIA.size(), 2, 1);
    };
  }
}
