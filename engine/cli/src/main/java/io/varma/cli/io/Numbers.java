package io.varma.cli.io;

/** Reads numbers. */
final class Numbers {
  private Numbers() {}

  static double plain(String text) {
    try {
      return Double.parseDouble(text);
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }
}
