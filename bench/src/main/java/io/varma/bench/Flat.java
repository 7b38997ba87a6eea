package io.varma.bench;

import java.util.Arrays;

/** Lays results end to end. */
final class Flat {
  private Flat() {}

  static double[] join(double[]... parts) {
    return Arrays.stream(parts).flatMapToDouble(Arrays::stream).toArray();
  }
}
