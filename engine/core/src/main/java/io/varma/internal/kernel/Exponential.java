package io.varma.internal.kernel;

import static io.varma.internal.kernel.Fma.fma;

/**
 * e^x within two units in the last place, with the same bits everywhere, quicker than StrictMath.
 */
public final class Exponential {
  private static final double LOG2_E = 1.4426950408889634;
  private static final double LN_2_HIGH = 0x1.62e42fefa3800p-1;
  private static final double LN_2_LOW = 0x1.ef35793c7673p-45;

  /** Adding this rounds a small number to an integer, and leaves it in the low bits. */
  private static final double ROUNDER = 0x1.8p52;

  private static final double NORMAL_RANGE = 700;

  private Exponential() {}

  /** Writes x = n·ln 2 + r, and sums the Taylor series of e^r in its even and odd halves. */
  public static double of(double x) {
    if (!(Math.abs(x) < NORMAL_RANGE)) {
      return StrictMath.exp(x);
    }
    double shifted = fma(x, LOG2_E, ROUNDER);
    double n = shifted - ROUNDER;
    double r = fma(n, -LN_2_LOW, fma(n, -LN_2_HIGH, x));
    double w = r * r;
    double even = fma(fma(fma(w, 1.0 / 479001600, 1.0 / 3628800), w, 1.0 / 40320), w, 1.0 / 720);
    double odd =
        fma(fma(fma(w, 1.0 / 6227020800L, 1.0 / 39916800), w, 1.0 / 362880), w, 1.0 / 5040);
    even = fma(fma(even, w, 1.0 / 24), w, 1.0 / 2);
    odd = fma(fma(odd, w, 1.0 / 120), w, 1.0 / 6);
    double series = 1 + fma(fma(odd, r, even), w, r);
    return series * Double.longBitsToDouble(Double.doubleToRawLongBits(shifted) + 1023 << 52);
  }
}
