package io.varma.testing;

import static org.assertj.core.api.Assertions.assertThat;

import io.varma.model.Matrix;
import io.varma.model.MatrixSequence;

/** Asserts max |actual − expected| ≤ tolerance · max |expected| (or tolerance, if that is 0). */
public final class Close {
  private Close() {}

  /** Compares flat arrays. */
  public static void assertClose(double[] actual, double[] expected, double tolerance) {
    assertThat(actual).hasSameSizeAs(expected);
    double error = 0;
    double scale = 0;
    for (int i = 0; i < expected.length; i++) {
      error = Math.max(error, Math.abs(actual[i] - expected[i]));
      scale = Math.max(scale, Math.abs(expected[i]));
    }
    double relative = error / (scale == 0 ? 1 : scale);
    assertThat(relative).as("relative error").isNotNaN().isLessThanOrEqualTo(tolerance);
  }

  /** Compares matrices. */
  public static void assertClose(Matrix actual, Matrix expected, double tolerance) {
    assertThat(actual.rows()).isEqualTo(expected.rows());
    assertClose(actual.toFlatArray(), expected.toFlatArray(), tolerance);
  }

  /** Compares sequences. */
  public static void assertClose(MatrixSequence actual, MatrixSequence expected, double tolerance) {
    assertThat(actual.size()).isEqualTo(expected.size());
    assertClose(actual.toFlatArray(), expected.toFlatArray(), tolerance);
  }
}
