package io.varma.internal.kernel;

/** The matrix product. Each output sums its terms in order of the inner index, by FMA. */
public final class Product {
  /** What happens to the product A·B. */
  public enum Mode {
    SET,
    ADD,
    SUBTRACT
  }

  private Product() {}

  /** Sets C to, adds to C or subtracts from C the product A·B. C must not overlap A or B. */
  public static void multiply(Mode mode, Block a, Block b, Block c) {
    double sign = mode == Mode.SUBTRACT ? -1 : 1;
    for (int i = 0; i < c.rows; i++) {
      for (int j = 0; j < c.cols; j++) {
        double sum = mode == Mode.SET ? 0 : c.get(i, j);
        for (int k = 0; k < a.cols; k++) {
          sum = Fma.fma(sign * a.get(i, k), b.get(k, j), sum);
        }
        c.set(i, j, sum);
      }
    }
  }
}
