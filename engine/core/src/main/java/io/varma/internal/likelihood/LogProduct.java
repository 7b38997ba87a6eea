package io.varma.internal.likelihood;

/** The logarithm of a long product of positive numbers, with one call of the logarithm. */
final class LogProduct {
  private static final double LOG_TWO = 0.6931471805599453;

  private double mantissa = 1;
  private long exponent;

  void clear() {
    mantissa = 1;
    exponent = 0;
  }

  /** Takes in a factor between 2⁻⁶⁰⁰ and 2⁶⁰⁰, as the square root of any double is. */
  void multiply(double factor) {
    mantissa *= factor;
    if (mantissa > 0x1p400 || mantissa < 0x1p-400) {
      int shift = Math.getExponent(mantissa);
      mantissa = Math.scalb(mantissa, -shift);
      exponent += shift;
    }
  }

  double log() {
    return StrictMath.log(mantissa) + exponent * LOG_TWO;
  }
}
