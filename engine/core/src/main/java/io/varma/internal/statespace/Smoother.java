package io.varma.internal.statespace;

import io.varma.internal.linalg.Mat;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;

/**
 * Smooths by running a filter's changes of sources backwards. At the end of the pass the sources
 * are standard normal given all the data; undoing each orthogonal change gives the mean and
 * covariance of the earlier sources. Nothing is inverted, and time and memory are linear in the
 * steps.
 */
final class Smoother implements Loadings.Tape {
  /** Receives the distribution, given all the data, of the sources at a bookmark. */
  @FunctionalInterface
  interface Visitor {
    void visit(Mat mean, Mat covariance);
  }

  private final Deque<Runnable> undo = new ArrayDeque<>();
  private int count;
  private int most;
  private double[] mean = new double[0];
  private Mat covariance = Mat.zeros(0, 0);

  Smoother(int sources) {
    count = sources;
    most = sources;
  }

  /** Asks {@link #rewind} to call the visitor when it is back at this point. */
  void bookmark(Visitor visitor) {
    undo.push(
        () -> visitor.visit(Mat.wrap(mean, 0, count, 1), covariance.block(0, 0, count, count)));
  }

  /** Undoes all changes, the last first. */
  void rewind() {
    mean = new double[most];
    covariance = Mat.identity(most);
    while (!undo.isEmpty()) {
      undo.pop().run();
    }
  }

  @Override
  public void pushed() {
    most = Math.max(most, ++count);
    undo.push(() -> count--);
  }

  @Override
  public void popped(double value, double variance) {
    count--;
    undo.push(() -> restore(value, variance));
  }

  @Override
  public void swapped(int first, int second) {
    undo.push(() -> swap(first, second));
  }

  @Override
  public void reflected(double[] v, int size) {
    double[] kept = Arrays.copyOf(v, size);
    undo.push(() -> reflect(kept));
  }

  private void restore(double value, double variance) {
    for (int s = 0; s < count; s++) {
      covariance.set(s, count, 0);
      covariance.set(count, s, 0);
    }
    covariance.set(count, count, variance);
    mean[count++] = value;
  }

  private void swap(int first, int second) {
    swap(mean, first, second);
    for (int s = 0; s < count; s++) {
      swap(covariance.data, s * most + first, s * most + second);
    }
    for (int s = 0; s < count; s++) {
      swap(covariance.data, first * most + s, second * most + s);
    }
  }

  private static void swap(double[] values, int first, int second) {
    double kept = values[first];
    values[first] = values[second];
    values[second] = kept;
  }

  private void reflect(double[] v) {
    Mat column = Mat.column(v);
    Mat row = Mat.wrap(v, 0, 1, v.length);
    Mat means = Mat.wrap(mean, 0, v.length, 1);
    means.subtractProduct(column, row.times(means));
    Mat top = covariance.block(0, 0, v.length, count);
    top.subtractProduct(column, row.times(top));
    Mat left = covariance.block(0, 0, count, v.length);
    left.subtractProduct(left.times(column), row);
  }
}
