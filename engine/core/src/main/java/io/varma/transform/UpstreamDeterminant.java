package io.varma.transform;

import io.varma.internal.bridge.Dense;
import io.varma.internal.linalg.Mat;
import io.varma.model.LagPolynomial;
import io.varma.model.VarmaModel;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.stream.IntStream;

/**
 * The determinant of A(L) over the series that feed one combination. Where nothing cancels it is
 * that combination's AR polynomial, and unlike a fitted one it is right to the last digit.
 */
final class UpstreamDeterminant {
  /** In larger blocks something always cancels to rounding, so the work would be wasted. */
  private static final int MAX_DEGREE = 64;

  private UpstreamDeterminant() {}

  /** Returns a_1 … a_n of the determinant if it has as many lags as {@code fitted}, else those. */
  static Mat[] orElse(VarmaModel model, Mat weights, Mat[] fitted) {
    int[] block = upstream(model, weights);
    if (block.length > 1 && block.length * model.p() > MAX_DEGREE) {
      return fitted;
    }
    Mat[] lags = Dense.each(LagPolynomial.ar(model).coefficients());
    Arrays.setAll(lags, i -> lags[i].select(block, block));
    double[] determinant =
        LagPolynomial.of(Dense.sequence("A(L)", block.length, block.length, lags))
            .determinant()
            .trimmed()
            .entry(0, 0);
    if (determinant.length != fitted.length + 1) {
      return fitted;
    }
    return Arrays.stream(determinant).skip(1).mapToObj(d -> Mat.column(-d)).toArray(Mat[]::new);
  }

  private static int[] upstream(VarmaModel model, Mat weights) {
    int k = model.dimension();
    boolean[] feeds = new boolean[k];
    Deque<Integer> open = new ArrayDeque<>();
    IntStream.range(0, k).filter(j -> weights.get(0, j) != 0).forEach(open::add);
    while (!open.isEmpty()) {
      int i = open.remove();
      if (!feeds[i]) {
        feeds[i] = true;
        for (int at = 0; at < model.p() * k; at++) {
          if (model.ar().get(at / k, i, at % k) != 0 && !feeds[at % k]) {
            open.add(at % k);
          }
        }
      }
    }
    return IntStream.range(0, k).filter(j -> feeds[j]).toArray();
  }
}
