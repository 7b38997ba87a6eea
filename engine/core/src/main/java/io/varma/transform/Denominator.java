package io.varma.transform;

import io.varma.internal.linalg.Mat;
import io.varma.internal.linalg.PivotedLq;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * A lowest-order a(L) = I − a_1 L − … − a_p L^p that turns each of some stable filters into a
 * polynomial. It is a least-squares fit to the tails of their weights. Where several fit exactly,
 * it takes the one of least norm, whose extra roots are stable too.
 */
final class Denominator {
  private static final int MAX_REGRESSORS = 3_000;
  private static final double ROUNDING = 0x1p-53;
  private static final double NOISE = 0x1p-50;

  private final List<WeightTails> filters;
  private final double[] tolerance;
  private final int[] orders;

  /**
   * Searches for the orders.
   *
   * @param bounds orders that surely suffice: p, then the degree of each filter's polynomial
   * @param tolerance the size of a remainder that counts as zero, for weights of size 1
   */
  Denominator(List<WeightTails> filters, int[] bounds, double tolerance) {
    this.filters = filters;
    this.tolerance = new double[filters.get(0).outputs()];
    for (WeightTails filter : filters) {
      double[] norms = filter.norms();
      // Near a unit root the tails are long, and hold that much more rounding.
      Arrays.setAll(
          this.tolerance, i -> Math.max(this.tolerance[i], tolerance * (1 + norms[i] / 100)));
    }
    // A common factor lowers all the orders alike; trailing zeros then lower them one by one.
    int top = Arrays.stream(bounds).max().orElseThrow();
    int affordable = top - Math.max(0, bounds[0] - MAX_REGRESSORS / this.tolerance.length);
    orders = lowered(bounds, top - least(affordable, level -> fits(lowered(bounds, top - level))));
    for (int i = 0; i < orders.length; i++) {
      int which = i;
      if (orders[i] > 0 && fits(with(i, orders[i] - 1))) {
        orders[i] = least(orders[i] - 1, order -> fits(with(which, order)));
      }
    }
  }

  /** Returns a_1 … a_p. */
  Mat[] lags() {
    int k = tolerance.length;
    Mat all = factor(tails(orders)).regression();
    Mat[] lags = new Mat[orders[0]];
    Arrays.setAll(lags, i -> withoutNoise(all.block(0, i * k, k, k).copy()));
    return lags;
  }

  /** Returns the degree of a(L) times the filter at this position. */
  int degree(int filter) {
    return orders[filter + 1];
  }

  /** Returns the coefficients of a(L)Ψ(L) up to the power {@code degree}. */
  static Mat[] numerator(Mat[] lags, LinearSystem filter, int degree) {
    Mat[] weights = filter.weights(degree);
    Mat[] result = new Mat[degree + 1];
    for (int j = 0; j <= degree; j++) {
      result[j] = weights[j].copy();
      for (int i = 1; i <= Math.min(j, lags.length); i++) {
        result[j].subtractProduct(lags[i - 1], weights[j - i]);
      }
      withoutNoise(result[j]);
    }
    return result;
  }

  private static Mat withoutNoise(Mat a) {
    Arrays.setAll(a.data, at -> Math.abs(a.data[at]) <= NOISE ? 0 : a.data[at]);
    return a;
  }

  /** Returns the least value that passes, or {@code top}. It tries small, cheap values first. */
  private static int least(int top, IntPredicate passes) {
    int failed = -1;
    int passed = 0;
    while (passed < top && !passes.test(passed)) {
      failed = passed;
      passed = Math.min(top, Math.max(1, 2 * passed));
    }
    while (passed - failed > 1) {
      int middle = (passed + failed) >>> 1;
      if (passes.test(middle)) {
        passed = middle;
      } else {
        failed = middle;
      }
    }
    return passed;
  }

  private static int[] lowered(int[] bounds, int by) {
    return Arrays.stream(bounds).map(bound -> Math.max(0, bound - by)).toArray();
  }

  private int[] with(int which, int order) {
    int[] changed = orders.clone();
    changed[which] = order;
    return changed;
  }

  /** Counts the rounding of the coefficients too, which rules out a fit that needs huge ones. */
  private boolean fits(int[] trial) {
    Mat tails = tails(trial);
    PivotedLq fit = factor(tails);
    int regressors = tails.rows - tolerance.length;
    for (int i = 0; i < tolerance.length; i++) {
      if (!(fit.residual(regressors + i) <= tolerance[i])) {
        return false;
      }
    }
    Mat coefficients = fit.regression();
    double[] norms = PivotedLq.rowNorms(tails);
    for (int i = 0; i < tolerance.length; i++) {
      double squares = 0;
      for (int j = 0; j < regressors; j++) {
        squares += Math.pow(coefficients.get(i, j) * norms[j], 2);
      }
      if (!(ROUNDING * Math.sqrt(squares) <= tolerance[i])) {
        return false;
      }
    }
    return true;
  }

  private Mat tails(int[] trial) {
    Mat all = filters.get(0).tails(trial[0], trial[1]);
    for (int i = 1; i < filters.size(); i++) {
      all = PivotedLq.beside(all, filters.get(i).tails(trial[0], trial[i + 1]));
    }
    return all;
  }

  private PivotedLq factor(Mat tails) {
    double[] floors = new double[tails.rows - tolerance.length];
    Arrays.setAll(floors, i -> tolerance[i % tolerance.length] / 4);
    return PivotedLq.of(tails, floors);
  }
}
