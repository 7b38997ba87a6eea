package io.varma.transform;

import io.varma.analysis.Roots;
import io.varma.error.TooLargeException;
import io.varma.internal.bridge.Dense;
import io.varma.internal.check.Limits;
import io.varma.internal.linalg.Gramian;
import io.varma.internal.linalg.Mat;
import io.varma.internal.linalg.PivotedLq;
import io.varma.internal.statespace.Stability;
import io.varma.model.Matrix;
import io.varma.model.VarmaModel;

/**
 * A model in innovations state-space form, around its deterministic path μ_t:
 *
 * <pre>x_{t+1} = F x_t + G u_t,    y_t − μ_t = H x_t + u_t,    Cov(u_t) = Σ</pre>
 *
 * <p>So Ψ_j = H F^{j−1} G for j ≥ 1. The model need not be stable or invertible.
 */
public final class StateSpaceForm {
  private static final String RESULT = "the state-space form";
  private static final double[] UNREACHED = {1e-12, 1e-14};
  private static final double ACCEPTABLE = 1e-10;

  private final Matrix transition;
  private final Matrix gain;
  private final Matrix observation;
  private final Matrix sigma;

  private StateSpaceForm(Mat f, Mat g, Mat h, Matrix sigma) {
    transition = Dense.matrix(RESULT, f);
    gain = Dense.matrix(RESULT, g);
    observation = Dense.matrix(RESULT, h);
    this.sigma = sigma;
  }

  /**
   * Returns the companion form, with K · max(p, q, 1) states. F has the A_i down its first block
   * column and identities above the diagonal, G stacks the A_i + M_i, and H = [I 0 … 0].
   */
  public static StateSpaceForm innovations(VarmaModel model) {
    Limits.arrayLength("The transition matrix", states(model), states(model));
    LinearSystem system = LinearSystem.of(model, Units.ones(model.dimension()));
    return new StateSpaceForm(system.f(), system.g(), system.h(), model.sigma());
  }

  /**
   * Returns a form with the fewest states that give the model's Psi weights: none for white noise.
   * A state counts as unreached below 10⁻¹² of the series' own scales. Where every state is needed,
   * this is {@link #innovations}; otherwise the basis of the state has no meaning of its own.
   *
   * @throws TooLargeException if K · max(p, q) is above 1,000
   */
  public static StateSpaceForm minimal(VarmaModel model) {
    int n = Limits.atMost("The state, K max(p, q),", states(model), DerivedProcess.STATE_LIMIT);
    double[] units = Units.of(model);
    double[] one = Units.ones(1);
    boolean stable = Stability.isStable(model);
    double damping = stable ? 1 : 1 / Math.max(1, Roots.of(model).arRadius());
    LinearSystem full = LinearSystem.of(model, units);
    Mat reached = LinearSystem.reached(damped(full, damping).f(), full.g(), n);
    // The companion form is observable, so only states that no shock reaches can go.
    for (double unreached : UNREACHED) {
      double floor = unreached * Math.max(1, reached.maxAbs());
      Mat lower = PivotedLq.of(reached, n, floor).lower();
      if (lower.cols == n) {
        break;
      }
      Mat basis = orthonormalBasis(lower);
      Mat back = basis.transposed();
      LinearSystem reduced =
          new LinearSystem(
              back.times(full.f()).times(basis),
              back.times(full.g()),
              full.h().times(basis),
              full.d());
      if (damped(reduced, damping).distanceTo(damped(full, damping), 2 * n) <= ACCEPTABLE
          && (!stable || Gramian.tryOf(reduced.f(), reduced.g()) != null)) {
        return new StateSpaceForm(
            reduced.f(),
            Units.restore(reduced.g(), one, units),
            Units.restore(reduced.h(), units, one),
            model.sigma());
      }
    }
    return innovations(model);
  }

  /** Returns n, the number of states. */
  public int order() {
    return transition.rows();
  }

  /** Returns F, n × n. */
  public Matrix transition() {
    return transition;
  }

  /** Returns G, n × K. */
  public Matrix gain() {
    return gain;
  }

  /** Returns H, K × n. */
  public Matrix observation() {
    return observation;
  }

  /** Returns Σ, K × K. */
  public Matrix sigma() {
    return sigma;
  }

  private static long states(VarmaModel model) {
    return (long) model.dimension() * Math.max(1, Math.max(model.p(), model.q()));
  }

  private static Mat orthonormalBasis(Mat columns) {
    Mat stacked = PivotedLq.above(columns.transposed(), Mat.identity(columns.rows));
    Mat lower = PivotedLq.of(stacked, columns.cols, 0).lower();
    return lower.block(columns.cols, 0, columns.rows, lower.cols);
  }

  private static LinearSystem damped(LinearSystem system, double damping) {
    return new LinearSystem(system.f().copy().scale(damping), system.g(), system.h(), system.d());
  }
}
