package io.varma.internal.kernel;

/** Fused multiply-add, or a multiply and an add on processors that lack the instruction. */
public final class Fma {
  /** Whether {@link Math#fma} is one instruction. Emulated, it is 1,500 times slower. */
  public static final boolean HARDWARE = !"false".equals(System.getProperty("varma.fma"));

  private Fma() {}

  /** Returns a·b + c. */
  public static double fma(double a, double b, double c) {
    return HARDWARE ? Math.fma(a, b, c) : a * b + c;
  }
}
