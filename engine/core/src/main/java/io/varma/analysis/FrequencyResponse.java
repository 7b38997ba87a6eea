package io.varma.analysis;

import io.varma.internal.bridge.Dense;
import io.varma.internal.linalg.Lu;
import io.varma.internal.linalg.Mat;
import io.varma.model.VarmaModel;

/** Evaluates H(ω) = Ψ(e^{−iω})F for a fixed real K × m matrix F. Not thread-safe. */
final class FrequencyResponse {
  private final int k;

  /** I, −A_1, …, −A_p, one flattened matrix a row. */
  private final Mat denominator;

  /** F, M_1F, …, M_qF, likewise. */
  private final Mat numerator;

  private final Mat powers;

  FrequencyResponse(VarmaModel model, Mat loading) {
    k = model.dimension();
    Mat left = Mat.zeros((model.p() + 1) * k, k);
    left.block(0, 0, k, k).copyFrom(Mat.identity(k));
    left.block(k, 0, model.p() * k, k).addScaled(-1, Dense.stacked(model.ar()));
    denominator = Mat.wrap(left.data, 0, model.p() + 1, k * k);
    Mat right = Mat.zeros((model.q() + 1) * k, loading.cols);
    right.block(0, 0, k, loading.cols).copyFrom(loading);
    right.block(k, 0, model.q() * k, loading.cols).setProduct(Dense.stacked(model.ma()), loading);
    numerator = Mat.wrap(right.data, 0, model.q() + 1, k * loading.cols);
    powers = Mat.zeros(2, Math.max(model.p(), model.q()) + 1);
  }

  /** Returns the real part of H above its imaginary part, 2K × m. */
  Mat at(double frequency) {
    // The double nearest π stands for π, where the response is real.
    boolean real = Math.abs(frequency) == Math.PI;
    for (int lag = 0; lag < powers.cols; lag++) {
      powers.set(0, lag, StrictMath.cos(lag * frequency));
      powers.set(1, lag, real ? 0 : -StrictMath.sin(lag * frequency));
    }
    Mat forcing = evaluate(numerator);
    if (denominator.rows == 1) {
      return forcing;
    }
    return Lu.of(embed(evaluate(denominator)), "the AR polynomial on the unit circle")
        .solve(forcing);
  }

  /** Returns [R, −I; I, R] for a complex matrix held as [R; I]. It multiplies as that one does. */
  static Mat embed(Mat stacked) {
    int rows = stacked.rows / 2;
    int cols = stacked.cols;
    Mat result = Mat.zeros(2 * rows, 2 * cols);
    result.block(0, 0, 2 * rows, cols).copyFrom(stacked);
    result.block(0, cols, rows, cols).addScaled(-1, stacked.block(rows, 0, rows, cols));
    result.block(rows, cols, rows, cols).copyFrom(stacked.block(0, 0, rows, cols));
    return result;
  }

  private Mat evaluate(Mat coefficients) {
    Mat value = powers.block(0, 0, 2, coefficients.rows).times(coefficients);
    return Mat.wrap(value.data, 0, 2 * k, coefficients.cols / k);
  }
}
