package io.varma.internal.kernel;

/** Fused multiply-add, or a multiply and an add on processors that lack the instruction. */
public final class Fma {
  /** Whether {@link Math#fma} is one instruction. Emulated, it is 1,500 times slower. */
  public static final boolean HARDWARE =
      answersAtOnce() || VmOptions.get("UseFMA").map(Boolean::parseBoolean).orElse(false);

  private Fma() {}

  /** Returns a·b + c. */
  public static double fma(double a, double b, double c) {
    return HARDWARE ? Math.fma(a, b, c) : a * b + c;
  }

  /** Returns a·b − product exactly, where {@code product} is the rounded a·b. */
  public static double productError(double a, double b, double product) {
    if (HARDWARE) {
      return Math.fma(a, b, -product);
    }
    double aHigh = highHalf(a);
    double bHigh = highHalf(b);
    double aLow = a - aHigh;
    double bLow = b - bHigh;
    return aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow;
  }

  private static double highHalf(double x) {
    double spread = x * (0x1p27 + 1);
    return spread - (spread - x);
  }

  /**
   * Asking the JVM costs 30 ms. The emulation of these operands multiplies thousand-digit decimals,
   * so a quick answer proves the instruction; a slow one proves nothing, and then the JVM is asked.
   */
  private static boolean answersAtOnce() {
    for (int attempt = 0; attempt < 4; attempt++) {
      long start = System.nanoTime();
      double sum = 1e-300;
      for (int i = 0; i < 8; i++) {
        sum = Math.fma(1e-290 * (start | 1), 1e-30, sum);
      }
      long elapsed = System.nanoTime() - start;
      if (elapsed > 0 && elapsed < 4_000 && sum != 0) {
        return true;
      }
    }
    return false;
  }
}
