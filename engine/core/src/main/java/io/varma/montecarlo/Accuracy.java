package io.varma.montecarlo;

import io.varma.error.NoResultException;
import io.varma.internal.bridge.Dense;
import io.varma.internal.summary.Totals;
import io.varma.model.MatrixSequence;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * How the estimates of a group of numbers are spread around their true values. Every figure is
 * shaped like the group. One that too few replicates define (none, or for a spread one) is refused
 * with a {@link NoResultException}. Immutable.
 */
public final class Accuracy implements Serializable {
  private static final long serialVersionUID = 1L;

  private final MatrixSequence truth;
  private final long count;
  private final long intervals;
  private final double[] means;
  private final double[] variances;
  private final long[] misses;
  private final List<Double> probabilities;
  private final Estimated[][] quantiles;

  Accuracy(CellLayout layout, Measure measure, double[] allTruth, Totals totals) {
    CellLayout.Span span = layout.span(measure);
    int size = span.size();
    int first = layout.firstValue + span.start();
    double[] values = Arrays.copyOfRange(allTruth, span.start(), span.start() + size);
    truth = MatrixSequence.of(span.matrices(), span.rows(), span.columns(), values);
    // An empty group counts the replicates that were fitted, so that its figures exist.
    int counted = size > 0 ? first : layout.firstValue + layout.span(Measure.SIGMA).start();
    count = totals.moments().count(counted);
    long lacking = totals.events().count(layout.event(Outcome.NO_STANDARD_ERRORS));
    intervals = measure.hasIntervals() ? count - (measure.isCoefficient() ? lacking : 0) : 0;
    probabilities = layout.design.probabilities;
    means = new double[size];
    variances = new double[size];
    misses = new long[size];
    quantiles = new Estimated[probabilities.size()][size];
    for (int i = 0; i < size; i++) {
      means[i] = totals.moments().mean(first + i);
      variances[i] = totals.moments().variance(first + i);
      misses[i] = intervals == 0 ? 0 : totals.events().count(layout.miss(span.start() + i));
      for (int j = 0; j < quantiles.length; j++) {
        quantiles[j][i] = SamplingErrors.quantile(totals, first + i, probabilities.get(j));
      }
    }
  }

  /** Returns n, the number of replicates behind the figures. */
  public long count() {
    return count;
  }

  /** Returns the number of replicates behind the coverage; 0 for a group without intervals. */
  public long intervalCount() {
    return intervals;
  }

  /** Returns the model's values, which are zero at lags that it lacks. */
  public MatrixSequence truth() {
    return truth;
  }

  /** Returns the means. */
  public MatrixSequence mean() {
    return figure(count, 1, i -> means[i]);
  }

  /** Returns the means less the truth. */
  public MatrixSequence bias() {
    double[] actual = truth.toFlatArray();
    return figure(count, 1, i -> means[i] - actual[i]);
  }

  /** Returns the standard deviations, with divisor n − 1. */
  public MatrixSequence sd() {
    return figure(count, 2, i -> Math.sqrt(variances[i]));
  }

  /** Returns the roots of the mean squared distances from the truth. */
  public MatrixSequence rmse() {
    double[] bias = bias().toFlatArray();
    double share = 1 - 1 / (double) count;
    return figure(
        count, 1, i -> Math.sqrt(bias[i] * bias[i] + (count == 1 ? 0 : share * variances[i])));
  }

  /** Returns sd / √n, the Monte Carlo error of the mean and of the bias. */
  public MatrixSequence mcError() {
    return figure(count, 2, i -> Math.sqrt(variances[i] / (double) count));
  }

  /** Returns how often estimate ± z · standard error holds the truth, at the study's level. */
  public MatrixSequence coverage() {
    return figure(intervals, 1, i -> Estimated.share(intervals - misses[i], intervals).value());
  }

  /** Returns the Monte Carlo error of the coverage. */
  public MatrixSequence coverageError() {
    return figure(intervals, 1, i -> Estimated.share(misses[i], intervals).mcError());
  }

  /** Returns the quantiles at one of the probabilities of {@link Study#withQuantiles}. */
  public MatrixSequence quantile(double probability) {
    Estimated[] found = quantilesAt(probability);
    return figure(count, 1, i -> found[i].value());
  }

  /** Returns their Monte Carlo errors. */
  public MatrixSequence quantileError(double probability) {
    Estimated[] found = quantilesAt(probability);
    return figure(count, 2, i -> found[i].mcError());
  }

  static long requireReplicates(long found, int needed) {
    if (found < needed) {
      throw new NoResultException(
          "This figure needs "
              + needed
              + " or more replicates, and has "
              + found
              + ". Run more, or see the cell's outcomes for what went wrong.");
    }
    return found;
  }

  private Estimated[] quantilesAt(double probability) {
    return quantiles[StatisticSummary.position(probabilities, probability, "withQuantiles")];
  }

  private MatrixSequence figure(long found, int needed, IntToDoubleFunction entry) {
    requireReplicates(found, needed);
    double[] values = new double[means.length];
    Arrays.setAll(values, entry);
    return Dense.sequence("the study", truth.size(), truth.rows(), truth.columns(), values);
  }
}
