package io.varma.internal.check;

import io.varma.error.TooLargeException;

/** Size limits, checked before any memory is allocated. */
public final class Limits {
  /** The largest number of series, or of exogenous inputs. */
  public static final int SERIES = 2_000;

  /** The largest AR, MA or exogenous order. */
  public static final int ORDER = 10_000;

  /** The largest number of lags, steps or frequencies in a result. */
  public static final int HORIZON = 100_000_000;

  private static final long ARRAY = Integer.MAX_VALUE - 8;
  private static final long ALWAYS_FITS = 1 << 16;
  private static final double MIB = 1 << 20;

  private Limits() {}

  /** Returns {@code value}, or refuses it when above {@code limit}. */
  public static int atMost(String name, long value, int limit) {
    if (value > limit) {
      throw new TooLargeException(
          name + " is too large: " + value + "; the limit is " + limit + ".");
    }
    return (int) value;
  }

  /** Returns a number of lags or steps, or refuses it outside [least, {@link #HORIZON}]. */
  public static int horizon(String name, int value, int least) {
    return atMost(name, Require.atLeast(name, value, least), HORIZON);
  }

  /**
   * Returns the product of {@code extents}, as the length of a {@code double[]}.
   *
   * @throws TooLargeException if no array is that long, or the heap cannot hold three of them: the
   *     work, the immutable result and the caller's copy
   */
  public static int arrayLength(String name, long... extents) {
    double length = 1;
    for (long extent : extents) {
      length *= extent;
    }
    if (length > ARRAY) {
      throw new TooLargeException(
          String.format(
              "%s is too large: %.0f numbers; the limit is %d. Ask for less.",
              name, length, ARRAY));
    }
    doubles(name, 3 * length);
    return (int) length;
  }

  /** Refuses work that holds {@code count} doubles at once, if they exceed {@link #budget}. */
  public static void doubles(String name, double count) {
    if (count > ALWAYS_FITS && count * Double.BYTES > budget()) {
      throw new TooLargeException(
          String.format(
              "%s is too large: it needs %.0f MiB, and the limit on this heap is %.0f MiB."
                  + " Ask for less, or raise -Xmx.",
              name, count * Double.BYTES / MIB, budget() / MIB));
    }
  }

  /** Returns the bytes that one job may hold. Generational heaps keep a third for young objects. */
  public static long budget() {
    return Runtime.getRuntime().maxMemory() / 5 * 3;
  }
}
