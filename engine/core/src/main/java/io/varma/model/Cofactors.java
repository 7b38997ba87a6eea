package io.varma.model;

import io.varma.error.TooLargeException;
import io.varma.internal.check.Limits;
import io.varma.internal.kernel.Fma;
import java.util.Arrays;

/**
 * The determinant d(z) and the adjugate B(z) of a K × K polynomial C(z) of degree n.
 *
 * <p>With C_0 = I, the identities CB = dI and d′ = tr(C′B) give both, one power at a time:
 *
 * <pre>j d_j = Σ i tr(C_i B_{j−i}),    B_j = d_j I − Σ C_i B_{j−i}</pre>
 *
 * <p>Every sum adds terms of one unit, so units do not matter. The recursion amplifies rounding, so
 * it runs on pairs of doubles. It also checks itself, since B_j must vanish past (K − 1)n.
 */
final class Cofactors {
  private static final double WORK_LIMIT = 1e10;
  private static final double CANCELLED = 0x1p-96;
  private static final double ACCURATE = 0x1p-56;
  private static final double SPLITTER = 0x1p27 + 1;

  private final double[] determinant;
  private final double[] adjugate;

  Cofactors(double[] determinant, double[] adjugate) {
    this.determinant = determinant;
    this.adjugate = adjugate;
  }

  /** Takes the coefficients as [power][row][column]. */
  static Cofactors of(double[] c, int k, int degree) {
    if (k == 1) {
      return new Cofactors(c, new double[] {1});
    }
    requireWork(nonZeros(c) * k * k * degree, WORK_LIMIT);
    int length = Limits.arrayLength("The adjugate", (long) k * degree + 1, k, k);
    if (Arrays.equals(c, 0, k * k, Matrix.identity(k).toFlatArray(), 0, k * k)) {
      Sums d = new Sums(k * degree + 1);
      Sums b = new Sums(length);
      recur(c, k, degree, d, b);
      int kept = ((k - 1) * degree + 1) * k * k;
      if (vanishesPast(b.high, kept, k * k)) {
        return new Cofactors(d.high, Arrays.copyOf(b.high, kept));
      }
    }
    return ExactCofactors.of(c, k, degree);
  }

  double[] determinant() {
    return determinant;
  }

  double[] adjugate() {
    return adjugate;
  }

  static double nonZeros(double[] c) {
    return (double) Arrays.stream(c).filter(value -> value != 0).count();
  }

  static void requireWork(double operations, double limit) {
    if (operations > limit) {
      throw new TooLargeException(
          String.format(
              "The determinant is too large: it takes %.1e operations; the limit is %.0e."
                  + " Use fewer series or lags.",
              operations, limit));
    }
  }

  private static void recur(double[] c, int k, int degree, Sums d, Sums b) {
    int each = k * k;
    d.high[0] = 1;
    System.arraycopy(c, 0, b.high, 0, each);
    double[] size = new double[each];

    for (int j = 1; j <= k * degree; j++) {
      Arrays.fill(size, 0);
      double traceSize = 0;
      Sums weighted = new Sums(1);
      Sums trace = new Sums(1);
      for (int i = 1; i <= Math.min(j, degree); i++) {
        trace.high[0] = 0;
        trace.low[0] = 0;
        for (int at = 0; at < each; at++) {
          double factor = c[i * each + at];
          if (factor != 0) {
            int row = at / k;
            int from = (j - i) * each + (at % k) * k;
            traceSize += i * trace.add(0, factor, b, from + row);
            for (int col = 0; col < k; col++) {
              size[row * k + col] += b.add(j * each + row * k + col, -factor, b, from + col);
            }
          }
        }
        weighted.add(0, i, trace, 0);
      }
      weighted.settle(0, traceSize);
      d.high[j] = weighted.high[0] / j;
      weighted.add(0, -j, d, j);
      d.low[j] = (weighted.high[0] + weighted.low[0]) / j;
      d.settle(j, 0);
      for (int at = 0; at < each; at++) {
        if (at / k == at % k) {
          size[at] += b.add(j * each + at, 1, d, j);
        }
        b.settle(j * each + at, size[at]);
      }
    }
  }

  private static boolean vanishesPast(double[] b, int kept, int each) {
    double[] largest = new double[each];
    for (int at = 0; at < b.length; at++) {
      if (at < kept) {
        largest[at % each] = Math.max(largest[at % each], Math.abs(b[at]));
      } else if (!(Math.abs(b[at]) <= ACCURATE * largest[at % each])) {
        return false;
      }
    }
    return true;
  }

  /** Numbers held as high + low, with about 106 bits. */
  private static final class Sums {
    final double[] high;
    final double[] low;

    Sums(int length) {
      high = new double[length];
      low = new double[length];
    }

    /** Adds factor · source[from] to entry {@code at}, and returns the size of that term. */
    double add(int at, double factor, Sums source, int from) {
      double value = source.high[from];
      double product = factor * value;
      double sum = high[at] + product;
      low[at] +=
          sumError(high[at], product, sum)
              + productError(factor, value, product)
              + factor * source.low[from];
      high[at] = sum;
      return Math.abs(product);
    }

    /** Rounds the entry into its high part. What cancelled to noise becomes an exact zero. */
    void settle(int at, double terms) {
      double sum = high[at] + low[at];
      boolean cancelled = Math.abs(sum) <= CANCELLED * terms;
      low[at] = cancelled ? 0 : sumError(high[at], low[at], sum);
      high[at] = cancelled ? 0 : sum;
    }

    private static double sumError(double a, double b, double sum) {
      double part = sum - a;
      return (a - (sum - part)) + (b - part);
    }

    private static double productError(double a, double b, double product) {
      if (Fma.HARDWARE) {
        return Math.fma(a, b, -product);
      }
      double a1 = SPLITTER * a - (SPLITTER * a - a);
      double b1 = SPLITTER * b - (SPLITTER * b - b);
      return ((a1 * b1 - product) + a1 * (b - b1) + (a - a1) * b1) + (a - a1) * (b - b1);
    }
  }
}
