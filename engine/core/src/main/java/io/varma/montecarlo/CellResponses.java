package io.varma.montecarlo;

import io.varma.error.NoResultException;
import io.varma.model.MatrixSequence;
import io.varma.model.VarmaModel;
import io.varma.structural.ResponseWorkspace;

/** Identifies one replicate's estimates afresh, and computes their responses. A workspace. */
final class CellResponses {
  private final CellValues out;
  private final ResponseWorkspace workspace;
  private final double[] ar;
  private final double[] ma;
  private final double[] sigma;
  private final double[] responses;

  CellResponses(CellValues out) {
    CellLayout layout = out.layout;
    StudyDesign design = layout.design;
    int k = layout.k;
    this.out = out;
    ar = new double[layout.span(Measure.AR).size()];
    ma = new double[layout.span(Measure.MA).size()];
    sigma = new double[k * k];
    VarmaModel shape =
        design.model.toBuilder()
            .ar(MatrixSequence.of(layout.spec.p(), k, k, ar))
            .ma(MatrixSequence.of(layout.spec.q(), k, k, ma))
            .build();
    workspace = ResponseWorkspace.of(shape, design.responses - 1, design.identification);
    responses = new double[workspace.length()];
  }

  void compute(int lane) {
    out.get(Measure.AR, lane, ar);
    out.get(Measure.MA, lane, ma);
    out.get(Measure.SIGMA, lane, sigma);
    try {
      workspace.responses(ar, ma, sigma, responses);
      out.put(Measure.RESPONSES, lane, responses);
    } catch (NoResultException e) {
      out.omit(Measure.RESPONSES, lane);
    }
  }
}
