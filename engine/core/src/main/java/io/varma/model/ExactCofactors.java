package io.varma.model;

import java.math.BigInteger;
import java.util.Arrays;

/**
 * The determinant and adjugate of any square polynomial, without rounding on the way. Each row is
 * scaled to integers by a power of two, and the Faddeev–LeVerrier recursion runs on polynomials:
 *
 * <pre>N_1 = I,    t_s = tr(C N_s) / s,    N_{s+1} = t_s I − C N_s;    det = t_K,  adj = N_K</pre>
 */
final class ExactCofactors {
  private static final double WORK_LIMIT = 3e8;
  private static final int FRACTION_BITS = 52;

  private ExactCofactors() {}

  static Cofactors of(double[] c, int k, int degree) {
    Cofactors.requireWork(Cofactors.nonZeros(c) * k * k * (k * degree / 2.0 + 1), WORK_LIMIT);
    int[] exponents = rowExponents(c, k);
    BigInteger[] integers = new BigInteger[c.length];
    Arrays.setAll(integers, at -> integer(c[at], exponents[at / k % k]));
    BigInteger[] adjugate = new BigInteger[k * k];
    Arrays.setAll(adjugate, at -> at / k == at % k ? BigInteger.ONE : BigInteger.ZERO);
    for (int step = 1; ; step++) {
      BigInteger[] next = negatedProduct(integers, adjugate, k);
      BigInteger[] trace = new BigInteger[next.length / (k * k)];
      for (int j = 0; j < trace.length; j++) {
        BigInteger sum = BigInteger.ZERO;
        for (int i = 0; i < k; i++) {
          sum = sum.subtract(next[(j * k + i) * k + i]);
        }
        trace[j] = sum.divide(BigInteger.valueOf(step));
        for (int i = 0; i < k; i++) {
          next[(j * k + i) * k + i] = next[(j * k + i) * k + i].add(trace[j]);
        }
      }
      if (step == k) {
        return rounded(trace, adjugate, exponents);
      }
      adjugate = next;
    }
  }

  /** Returns, for each row, the exponent of a power of two that divides all its entries. */
  private static int[] rowExponents(double[] c, int k) {
    int[] exponents = new int[k];
    for (int at = 0; at < c.length; at++) {
      if (c[at] != 0) {
        int row = at / k % k;
        exponents[row] = Math.min(exponents[row], Math.getExponent(c[at]) - FRACTION_BITS);
      }
    }
    return exponents;
  }

  private static BigInteger integer(double value, int exponent) {
    int own = Math.getExponent(value) - FRACTION_BITS;
    return BigInteger.valueOf((long) Math.scalb(value, -own)).shiftLeft(own - exponent);
  }

  private static BigInteger[] negatedProduct(BigInteger[] left, BigInteger[] right, int k) {
    int each = k * k;
    BigInteger[] product = new BigInteger[left.length + right.length - each];
    Arrays.fill(product, BigInteger.ZERO);
    for (int at = 0; at < left.length; at++) {
      for (int power = 0; power < right.length && left[at].signum() != 0; power += each) {
        int from = power + (at % k) * k;
        int to = power + at - at % k;
        for (int col = 0; col < k; col++) {
          product[to + col] = product[to + col].subtract(left[at].multiply(right[from + col]));
        }
      }
    }
    return product;
  }

  private static Cofactors rounded(BigInteger[] det, BigInteger[] adj, int[] exponents) {
    int total = Arrays.stream(exponents).sum();
    double[] determinant = new double[det.length];
    double[] adjugate = new double[adj.length];
    Arrays.setAll(determinant, j -> scaled(det[j], total));
    Arrays.setAll(adjugate, at -> scaled(adj[at], total - exponents[at % exponents.length]));
    return new Cofactors(determinant, adjugate);
  }

  private static double scaled(BigInteger value, int exponent) {
    int dropped = Math.max(0, value.bitLength() - 2 * Long.SIZE);
    return Math.scalb(value.shiftRight(dropped).doubleValue(), exponent + dropped);
  }
}
