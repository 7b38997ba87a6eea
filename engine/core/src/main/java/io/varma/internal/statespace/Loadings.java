package io.varma.internal.statespace;

import io.varma.internal.kernel.Fma;
import io.varma.internal.linalg.Mat;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A covariance LL′, held as the loadings of some variables on a stack of independent standard
 * normal sources. Only orthogonal changes of the sources are made, so no variance can turn
 * negative.
 *
 * <p>Each source is an array of its own: every loop then runs across variables with one index,
 * which the JIT vectorises without changing a bit.
 */
final class Loadings {
  /** Hears of every change of the sources, so that a smoother can undo them. */
  interface Tape {
    /** A source was put on top of the stack. */
    void pushed();

    /** The top source was taken off, with this mean and variance given the data. */
    void popped(double mean, double variance);

    void swapped(int first, int second);

    /** The lowest {@code size} sources were multiplied by I − vv′. */
    void reflected(double[] v, int size);
  }

  private final int variables;
  private final double[] combination;
  private double[][] sources = new double[0][];
  private double[] reflector = new double[0];
  private int count;
  private @Nullable Tape tape;

  Loadings(int variables) {
    this.variables = variables;
    this.combination = new double[variables];
  }

  /** Returns a copy with room for {@code width} variables; new ones have no variance. */
  Loadings copy(int width) {
    Loadings result = new Loadings(width);
    for (int s = 0; s < count; s++) {
      System.arraycopy(sources[s], 0, result.push(), 0, Math.min(width, variables));
    }
    return result;
  }

  void recordOn(Tape listener) {
    tape = listener;
  }

  int count() {
    return count;
  }

  double[] source(int index) {
    return sources[index];
  }

  /**
   * Adds a source and returns its loadings, all zero. Arrays are reused once the stack has grown.
   */
  double[] push() {
    if (count == sources.length) {
      sources = Arrays.copyOf(sources, count + count / 4 + 4);
      reflector = new double[sources.length];
      for (int s = count; s < sources.length; s++) {
        sources[s] = new double[variables];
      }
    }
    if (tape != null) {
      tape.pushed();
    }
    Arrays.fill(sources[count], 0);
    return sources[count++];
  }

  /** Removes the top source, which the data have shown to equal {@code value}. */
  void popKnown(double value) {
    count--;
    if (tape != null) {
      tape.popped(value, 0);
    }
  }

  /** Makes the variable load on the top source alone; returns false if it has no variance. */
  boolean isolate(int variable) {
    return isolate(variable, count);
  }

  /** Leaves at most one source for each variable, with the same covariance. */
  void compress() {
    int open = count;
    for (int variable = 0; variable < variables && open > 0; variable++) {
      open -= isolate(variable, open) ? 1 : 0;
    }
    dropUnused();
  }

  /** Removes the sources on which nothing loads. */
  void dropUnused() {
    for (int s = count - 1; s >= 0; s--) {
      if (isZero(sources[s])) {
        double[] unused = sources[s];
        sources[s] = sources[--count];
        sources[count] = unused;
        if (tape != null) {
          tape.swapped(s, count);
          tape.popped(0, 1);
        }
      }
    }
  }

  /** Writes the variance of every variable. */
  void variances(double[] target) {
    Arrays.fill(target, 0);
    for (int s = 0; s < count; s++) {
      double[] source = sources[s];
      for (int i = 0; i < variables; i++) {
        target[i] = Fma.fma(source[i], source[i], target[i]);
      }
    }
  }

  /** Returns the loadings of {@code size} variables, as variables × sources. */
  Mat factor(int from, int size) {
    Mat result = Mat.zeros(size, count);
    for (int s = 0; s < count; s++) {
      for (int i = 0; i < size; i++) {
        result.set(i, s, sources[s][from + i]);
      }
    }
    return result;
  }

  /** Adds factor · source to target, over the length of source. */
  static void addScaled(double[] target, double factor, double[] source) {
    for (int i = 0; i < source.length; i++) {
      target[i] = Fma.fma(factor, source[i], target[i]);
    }
  }

  /** One Householder reflection of the lowest {@code size} sources. */
  private boolean isolate(int variable, int size) {
    double largest = 0;
    for (int s = 0; s < size; s++) {
      largest = Math.max(largest, Math.abs(sources[s][variable]));
    }
    if (largest == 0) {
      return false;
    }
    double squares = 0;
    for (int s = 0; s < size; s++) {
      reflector[s] = sources[s][variable] / largest;
      squares = Fma.fma(reflector[s], reflector[s], squares);
    }
    double norm = Math.copySign(Math.sqrt(squares), reflector[size - 1]);
    reflector[size - 1] += norm;
    double scale = 1 / Math.sqrt(norm * reflector[size - 1]);
    Arrays.fill(combination, 0);
    for (int s = 0; s < size; s++) {
      reflector[s] *= scale;
      if (reflector[s] != 0) {
        addScaled(combination, reflector[s], sources[s]);
      }
    }
    for (int s = 0; s < size; s++) {
      if (reflector[s] != 0) {
        addScaled(sources[s], -reflector[s], combination);
      }
      sources[s][variable] = 0;
    }
    sources[size - 1][variable] = -norm * largest;
    if (tape != null) {
      tape.reflected(reflector, size);
    }
    return true;
  }

  private static boolean isZero(double[] source) {
    for (double loading : source) {
      if (loading != 0) {
        return false;
      }
    }
    return true;
  }
}
