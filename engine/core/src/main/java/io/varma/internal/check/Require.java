package io.varma.internal.check;

import io.varma.error.InvalidInputException;
import io.varma.error.NoResultException;

/** Checks of arguments and results, with messages that name the value. */
public final class Require {
  private Require() {}

  /** Returns {@code value}, or refuses it when below {@code least}. */
  public static int atLeast(String name, int value, int least) {
    return (int) atLeast(name, (long) value, least);
  }

  /** Returns {@code value}, or refuses it when below {@code least}. */
  public static long atLeast(String name, long value, long least) {
    if (value < least) {
      throw new InvalidInputException(
          name + " must be at least " + least + ", but is " + value + ".");
    }
    return value;
  }

  /** Returns {@code value}, or refuses it unless strictly between 0 and 1. */
  public static double probability(String name, double value) {
    if (!(value > 0 && value < 1)) {
      throw new InvalidInputException(
          name + " must lie strictly between 0 and 1, as 0.95 does, but is " + value + ".");
    }
    return value;
  }

  /** Refuses an array that does not have the length that a shape calls for. */
  public static void length(String name, int length, long expected) {
    if (length != expected) {
      throw new InvalidInputException(
          name + " must hold " + expected + " numbers, but holds " + length + ".");
    }
  }

  /** Refuses an input that holds a NaN or an infinity. */
  public static void finiteInput(String name, double... values) {
    for (double value : values) {
      if (!Double.isFinite(value)) {
        throw new InvalidInputException(
            name + " holds " + value + "; every entry must be a finite number.");
      }
    }
  }

  /** Refuses a result that holds a NaN or an infinity, as an overflow. */
  public static void finiteResult(String name, double... values) {
    finiteResult(name, values, 0, values.length);
  }

  /** As {@link #finiteResult(String, double...)}, for the range [from, to). */
  public static void finiteResult(String name, double[] values, int from, int to) {
    for (int i = from; i < to; i++) {
      if (!Double.isFinite(values[i])) {
        throw overflow(name);
      }
    }
  }

  /** Returns the refusal of a result that does not fit a {@code double}. */
  public static NoResultException overflow(String name) {
    return new NoResultException(
        "Numerical overflow in "
            + name
            + ": a value is beyond 1.8e308. Use a shorter horizon, a stable model or smaller units.");
  }
}
