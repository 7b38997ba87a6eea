package io.varma.structural;

import io.varma.analysis.Weights;
import io.varma.error.NoResultException;
import io.varma.error.NotStableException;
import io.varma.internal.bridge.Dense;
import io.varma.internal.check.Limits;
import io.varma.internal.linalg.Lu;
import io.varma.internal.linalg.Mat;
import io.varma.internal.statespace.ResponseArrays;
import io.varma.internal.statespace.Stability;
import io.varma.model.Matrix;
import io.varma.model.MatrixSequence;
import io.varma.model.VarmaModel;

/**
 * The effects of identified shocks over time, Θ_j = Ψ_j P. Entry (i, k) is the response of series i
 * to shock k. The model need not be stable. {@link ResponseWorkspace} serves hot loops.
 */
public final class ImpulseResponses {
  private ImpulseResponses() {}

  /**
   * Returns Θ_0 … Θ_steps, as [step][series][shock].
   *
   * @throws NoResultException as {@link Identification#impact} does, and on overflow
   */
  public static MatrixSequence of(VarmaModel model, int steps, Identification identification) {
    return freeze(model, steps, flat(model, steps, Impact.of(model, identification)));
  }

  /**
   * Returns Θ_0 + … + Θ_j for j = 0 … steps: the responses in levels, if the series are
   * differences.
   *
   * @throws NoResultException as {@link #of} does
   */
  public static MatrixSequence cumulative(
      VarmaModel model, int steps, Identification identification) {
    double[] responses = flat(model, steps, Impact.of(model, identification));
    ResponseArrays.cumulate(responses, model.dimension() * model.dimension());
    return freeze(model, steps, responses);
  }

  /**
   * Returns Ψ(1)P = A(1)⁻¹M(1)P, the limit of the cumulative responses, as [series][shock].
   *
   * @throws NotStableException if the model is not stable, as at a unit root
   */
  public static Matrix longRunGain(VarmaModel model, Identification identification) {
    Stability.require(model, "the long-run gain");
    Mat forcing = Dense.atOne(model.ma(), 1).times(Impact.of(model, identification));
    Mat gain = Lu.of(Dense.atOne(model.ar(), -1), "A(1)").solve(forcing);
    if (identification.kind() == Identification.Kind.LONG_RUN
        && identification.rotation().isEmpty()) {
      int[] order = Impact.ordering(model, identification.order());
      for (int i = 0; i < order.length; i++) {
        for (int later = i + 1; later < order.length; later++) {
          gain.set(order[i], order[later], 0);
        }
      }
    }
    return Dense.matrix("the long-run gain", gain);
  }

  static double[] flat(VarmaModel model, int steps, Mat impact) {
    Limits.horizon("steps", steps, 0);
    return Dense.stacked(Weights.psi(model, steps)).times(impact).data;
  }

  private static MatrixSequence freeze(VarmaModel model, int steps, double[] flat) {
    return Dense.sequence("the responses", steps + 1, model.dimension(), model.dimension(), flat);
  }
}
