package io.varma.montecarlo;

import io.varma.diagnose.Criterion;
import io.varma.error.InvalidInputException;
import io.varma.error.NoResultException;
import io.varma.estimate.FitSpec;
import io.varma.estimate.Term;
import io.varma.internal.summary.Events;
import io.varma.internal.summary.Totals;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a study found for one sample size and one specification. Immutable. */
public final class StudyCell implements Serializable {
  private static final long serialVersionUID = 1L;

  private final int rows;
  private final FitSpec spec;
  private final Map<Outcome, Occurrences> outcomes = new EnumMap<>(Outcome.class);
  private final Map<Measure, Accuracy> accuracies = new EnumMap<>(Measure.class);
  private final List<RejectionRates> tests = new ArrayList<>();
  private final List<OrderRates> orders = new ArrayList<>();
  private final @Nullable String firstFailure;

  private record Occurrences(long count, List<Long> first) implements Serializable {}

  StudyCell(CellLayout layout, Totals totals) {
    rows = layout.rows;
    spec = layout.spec;
    Events events = totals.events();
    for (Outcome outcome : Outcome.values()) {
      int kind = layout.event(outcome);
      List<Long> first = Arrays.stream(events.firstReplicates(kind)).boxed().toList();
      outcomes.put(outcome, new Occurrences(events.count(kind), first));
    }
    double[] truth = Truth.of(layout);
    for (Measure measure : Measure.values()) {
      int size = layout.span(measure).matrices();
      switch (measure) {
        case GRANGER, PORTMANTEAU -> {
          for (int i = 0; i < size; i++) {
            tests.add(new RejectionRates(layout, measure, i, totals));
          }
        }
        case ORDERS -> {
          for (int i = 0; i < size; i++) {
            orders.add(new OrderRates(layout, i, totals));
          }
        }
        default -> accuracies.put(measure, new Accuracy(layout, measure, truth, totals));
      }
    }
    List<Long> failed = firstReplicates(Outcome.FAILED);
    firstFailure = failed.isEmpty() ? null : explain(layout, failed.get(0));
  }

  /** Returns the sample size. */
  public int rows() {
    return rows;
  }

  /** Returns what was fitted. */
  public FitSpec spec() {
    return spec;
  }

  /** Returns how many replicates met an outcome. */
  public long count(Outcome outcome) {
    return Objects.requireNonNull(outcomes.get(outcome)).count;
  }

  /** Returns the first of them, at most ten, for {@link Study#replay}. */
  public List<Long> firstReplicates(Outcome outcome) {
    return Objects.requireNonNull(outcomes.get(outcome)).first;
  }

  /** Returns why the first failed replicate failed. */
  public Optional<String> firstFailure() {
    return Optional.ofNullable(firstFailure);
  }

  /** Returns the accuracy of a term's estimates, as [lag][equation][variable]. */
  public Accuracy accuracy(Term term) {
    return accuracy(Measure.of(term));
  }

  /** Returns that of Σ̂, as one matrix. */
  public Accuracy sigma() {
    return accuracy(Measure.SIGMA);
  }

  /** Returns that of the responses, as [step][series][shock]; empty unless asked for. */
  public Accuracy responses() {
    return accuracy(Measure.RESPONSES);
  }

  /**
   * Returns that of outcome minus forecast, as [step − 1][series][0]; empty unless asked for. The
   * truth is 0, and the intervals take the estimates as known.
   */
  public Accuracy forecastErrors() {
    return accuracy(Measure.FORECAST_ERROR);
  }

  /** Returns that of the caller's statistic, as [value][0][0]; empty unless asked for. */
  public Accuracy statistic() {
    return accuracy(Measure.STATISTIC);
  }

  /** Returns the tests that were asked for. */
  public List<RejectionRates> tests() {
    return List.copyOf(tests);
  }

  /**
   * Returns one of the {@link #tests}: wald, f, likelihoodRatio, instantaneous, hosking or
   * liMcLeod.
   *
   * @throws InvalidInputException if the cell has no such test
   */
  public RejectionRates test(String name) {
    for (RejectionRates test : tests) {
      if (test.name().equals(name)) {
        return test;
      }
    }
    throw new InvalidInputException(
        "The cell has the tests "
            + tests.stream().map(RejectionRates::name).toList()
            + ", not "
            + name
            + ". Add tests with withGranger and withPortmanteau.");
  }

  /** Returns what each {@link Criterion} picked, in their order; empty unless asked for. */
  public List<OrderRates> orders() {
    return List.copyOf(orders);
  }

  private Accuracy accuracy(Measure measure) {
    return Objects.requireNonNull(accuracies.get(measure));
  }

  private static String explain(CellLayout layout, long replicate) {
    try {
      Study.replay(layout.design, layout.rows, layout.spec, replicate);
      return "Replicate " + replicate + " did not converge.";
    } catch (NoResultException e) {
      return "Replicate " + replicate + " failed: " + e.getMessage();
    }
  }
}
