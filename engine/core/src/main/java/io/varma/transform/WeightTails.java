package io.varma.transform;

import io.varma.internal.linalg.Gramian;
import io.varma.internal.linalg.Mat;
import io.varma.internal.linalg.PivotedLq;
import java.util.ArrayList;
import java.util.List;

/**
 * The tails (Ψ_j, Ψ_{j+1}, …) of a stable filter's weights, in finite coordinates that keep their
 * inner products. a(L)Ψ(L) has degree q exactly when the tail from q + 1 is the a-weighted sum of
 * the tails from q, q − 1, …
 */
final class WeightTails {
  private final LinearSystem system;
  private final Gramian gramian;
  private final List<Mat> weights = new ArrayList<>();
  private final List<Mat> rests = new ArrayList<>();
  private Mat reach;

  WeightTails(LinearSystem system) {
    Gramian summed = Gramian.tryOf(system.f(), system.g());
    if (summed == null) {
      throw DerivedModel.illConditioned();
    }
    this.system = system;
    gramian = summed;
    reach = system.h();
    weights.add(system.d());
  }

  int outputs() {
    return system.outputs();
  }

  /** Returns the number of lags over which the weights die out. */
  double horizon() {
    return gramian.horizon();
  }

  /** Returns the root sum of squares of each output's weights. */
  double[] norms() {
    return PivotedLq.rowNorms(tails(1, 0).block(0, 0, outputs(), width(1, 0)));
  }

  /** Returns the tails from q, q − 1, …, q + 1 − p and lastly q + 1, one above the other. */
  Mat tails(int p, int q) {
    int k = outputs();
    int inputs = system.d().cols;
    int spelled = Math.max(0, p - q);
    extendTo(q + 1 + spelled);
    Mat result = Mat.zeros((p + 1) * k, width(p, q));
    for (int i = 0; i <= p; i++) {
      int start = i == p ? q + 1 : q - i;
      for (int j = Math.max(0, -start); j < spelled; j++) {
        result.block(i * k, j * inputs, k, inputs).copyFrom(weights.get(start + j));
      }
      result
          .block(i * k, spelled * inputs, k, gramian.factor().cols)
          .copyFrom(rests.get(start + spelled - 1));
    }
    return result;
  }

  private int width(int p, int q) {
    return Math.max(0, p - q) * system.d().cols + gramian.factor().cols;
  }

  private void extendTo(int lag) {
    while (weights.size() <= lag) {
      weights.add(reach.times(system.g()));
      rests.add(reach.times(gramian.factor()));
      reach = reach.times(system.f());
    }
  }
}
