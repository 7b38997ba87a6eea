package io.varma.estimate;

import io.varma.error.InvalidInputException;
import io.varma.error.VarmaException;
import io.varma.internal.likelihood.Coefficients;
import io.varma.internal.linalg.Mat;
import io.varma.internal.regression.Regressors;
import org.jspecify.annotations.Nullable;

/** The regressions that start maximum likelihood. They see gaps filled by straight lines. */
final class Starts {
  /** The least-squares VAR, with a zero MA part, after {@link #load}. */
  final Estimate autoregression;

  private final Layout layout;
  private final VarLeastSquares leastSquares;
  private final Estimate withoutMa;
  private final @Nullable HannanRissanen hannanRissanen;
  private final Estimate twoStage;
  private Mat buffer = Mat.zeros(0, 0);

  Starts(Layout layout, FitSpec spec) {
    this.layout = layout;
    Regressors terms = layout.regressors;
    FitSpec var =
        FitSpec.var(spec.p())
            .withTrend(spec.trend())
            .withExog(spec.exog(), spec.exogLags())
            .withArLags(spec.arLags().stream().mapToInt(Integer::intValue).toArray())
            .withZeros(spec.zeros().stream().filter(zero -> zero.term() != Term.MA).toList());
    Layout varLayout = new Layout(var, terms.names(), terms.inputNames());
    leastSquares = new VarLeastSquares(varLayout);
    withoutMa = new Estimate(varLayout);
    autoregression = new Estimate(layout);
    hannanRissanen = spec.q() == 0 ? null : new HannanRissanen(layout);
    twoStage = new Estimate(layout);
  }

  /** Fits the VAR, which refuses collinear columns; returns y with its gaps filled. */
  Mat load(Mat y, Mat x) {
    if (buffer.rows != y.rows) {
      buffer = Mat.zeros(y.rows, y.cols);
    }
    for (int i = 0; i < y.cols; i++) {
      interpolate(y, i);
    }
    leastSquares.estimate(buffer, x, withoutMa);
    Mat found = withoutMa.coefficients;
    for (int i = 0; i < layout.k; i++) {
      System.arraycopy(
          found.data, i * found.cols, autoregression.coefficients.data, i * layout.m, found.cols);
    }
    autoregression.sigma.copyFrom(withoutMa.sigma);
    return buffer;
  }

  /** Returns the Hannan-Rissanen estimate, or null if there is no MA part or no such estimate. */
  @Nullable Estimate twoStage(Mat x) {
    if (hannanRissanen == null) {
      return null;
    }
    try {
      hannanRissanen.start(buffer, x, twoStage);
      return twoStage;
    } catch (VarmaException tooShortForTheLongVar) {
      return null;
    }
  }

  /**
   * Multiplies both sides of a VAR by I − DL, dropping the lag past p. D is diagonal, with {@code
   * even} and {@code odd} in turn. Local maxima differ mostly in such nearly cancelling factors.
   */
  static void addCommonFactor(Coefficients var, int p, double even, double odd) {
    int k = var.sigma.rows;
    for (int i = 0; i < k; i++) {
      double root = i % 2 == 0 ? even : odd;
      var.ma.set(i, i, -root);
      for (int row = (p - 1) * k + i; row >= 0; row -= k) {
        for (int j = 0; j < k; j++) {
          var.ar.add(row, j, row >= k ? -root * var.ar.get(row - k, j) : i == j ? root : 0);
        }
      }
      for (int j = 0; p > 0 && j < var.fixed.cols; j++) {
        var.fixed.set(i, j, var.fixed.get(i, j) * (1 - root));
      }
    }
  }

  private void interpolate(Mat y, int series) {
    int present = 0;
    int last = -1;
    for (int t = 0; t < y.rows; t++) {
      double value = y.get(t, series);
      if (!Double.isNaN(value)) {
        double step = last < 0 || last == t - 1 ? 0 : (value - y.get(last, series)) / (t - last);
        for (int gap = last + 1; gap <= t; gap++) {
          buffer.set(gap, series, value - (t - gap) * step);
        }
        last = t;
        present++;
      }
    }
    if (present < y.rows) {
      requirePresent(series, present);
    }
    for (int gap = last + 1; gap < y.rows; gap++) {
      buffer.set(gap, series, y.get(last, series));
    }
  }

  private void requirePresent(int series, int present) {
    int needed = layout.k;
    for (int j = 0; j < layout.m; j++) {
      needed += layout.isFree(series, j) ? 1 : 0;
    }
    if (present < needed) {
      throw new InvalidInputException(
          String.format(
              "The series '%s' has too few values: its equation needs %d, and %d are present. Drop"
                  + " the series, or lower the orders.",
              layout.regressors.names().get(series), needed, present));
    }
  }
}
