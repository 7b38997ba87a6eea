package io.varma.transform;

import io.varma.analysis.CompanionPower;
import io.varma.internal.bridge.Dense;
import io.varma.internal.check.Limits;
import io.varma.internal.linalg.Mat;
import io.varma.internal.linalg.PivotedLq;
import io.varma.model.VarmaModel;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Writes a model as a VAR(1) of its lagged series and innovations. */
final class FirstOrderForm {
  private static final String RESULT = "the VAR(1) form";

  private FirstOrderForm() {}

  static VarmaModel of(VarmaModel model) {
    int k = model.dimension();
    int lagged = Math.max(model.p(), 1);
    int n = Limits.atMost("The VAR(1) state", (long) k * (lagged + model.q()), Limits.SERIES);
    Mat impact = Mat.zeros(n, k);
    impact.block(0, 0, k, k).copyFrom(Mat.identity(k));
    if (model.q() > 0) {
      impact.block(lagged * k, 0, k, k).copyFrom(Mat.identity(k));
    }
    int inputs = model.exogNames().size();
    Mat[] exog = Dense.each(model.exog());
    Arrays.setAll(exog, j -> PivotedLq.above(exog[j], Mat.zeros(n - k, inputs)));
    return VarmaModel.builder(Dense.matrix(RESULT, impact.sandwich(Dense.of(model.sigma()))))
        .names(names(model, lagged))
        .ar(CompanionPower.of(model, 1).matrix())
        .intercept(Arrays.copyOf(model.intercept(), n))
        .trend(Arrays.copyOf(model.trend(), n))
        .exog(Dense.sequence(RESULT, n, inputs, exog))
        .exogNames(model.exogNames())
        .build();
  }

  private static List<String> names(VarmaModel model, int lagged) {
    Set<String> names = new LinkedHashSet<>();
    for (int block = 0; block < lagged + model.q(); block++) {
      int lag = block < lagged ? block : block - lagged;
      for (String series : model.names()) {
        String name = (block < lagged ? "" : "u.") + series + (lag == 0 ? "" : ".l" + lag);
        while (!names.add(name)) {
          name += "_";
        }
      }
    }
    return List.copyOf(names);
  }
}
