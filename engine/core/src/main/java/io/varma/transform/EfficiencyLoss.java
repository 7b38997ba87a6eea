package io.varma.transform;

import io.varma.analysis.Roots;
import io.varma.error.InvalidInputException;
import io.varma.error.NoResultException;
import io.varma.internal.bridge.Dense;
import io.varma.internal.check.Limits;
import io.varma.internal.linalg.Mat;
import io.varma.internal.linalg.Riccati;
import io.varma.internal.statespace.Stability;
import io.varma.model.Matrix;
import io.varma.model.MatrixSequence;
import io.varma.model.VarmaModel;
import java.util.List;

/**
 * What forecasts of a derived process z lose when they use only its own past, and not that of every
 * series in every period. Both forecasts know the parameters, the infinite past and any exogenous
 * inputs. Index 0 of each result is horizon 1, counted in periods of z.
 */
public final class EfficiencyLoss {
  private static final String RESULT = "the forecast MSE";
  private static final double ACCEPTABLE = 1e-7;
  private static final int CHECKED_LAGS = 8;
  private static final double ON_THE_CIRCLE = 1 + 1e-12;

  private final List<String> names;
  private final MatrixSequence direct;
  private final MatrixSequence disaggregate;

  private EfficiencyLoss(List<String> names, MatrixSequence direct, MatrixSequence disaggregate) {
    this.names = names;
    this.direct = direct;
    this.disaggregate = disaggregate;
  }

  /**
   * Compares the two forecasts at horizons 1 … {@code steps}.
   *
   * @throws InvalidInputException if steps is below 1, or the derivation does not fit the model
   * @throws NoResultException if the model is not stable, or z has an MA root on the unit circle
   */
  public static EfficiencyLoss of(VarmaModel model, Derivation derivation, int steps) {
    Limits.horizon("steps", steps, 1);
    // The past of y reveals u_t only if no MA root lies inside the unit circle.
    boolean revealed = Stability.isInvertible(model) || Roots.of(model).maRadius() <= ON_THE_CIRCLE;
    DerivedProcess process =
        new DerivedProcess(revealed ? model : Transforms.invertible(model), derivation);
    Limits.arrayLength("The forecast MSE", 3L * steps, process.map.rows, process.map.rows);
    Riccati innovations = process.innovations();
    LinearSystem wold = process.wold(innovations).fedWith(innovations.root());
    Mat[] wanted = process.shocks.autocovariances(CHECKED_LAGS);
    if (!(DerivedProcess.covarianceGap(wold.autocovariances(CHECKED_LAGS), wanted) <= ACCEPTABLE)) {
      throw DerivedModel.illConditioned();
    }
    return new EfficiencyLoss(
        derivation.namesFor(model),
        mse(wold, process.units, steps),
        mse(process.shocks, process.units, steps));
  }

  /** Returns the names of the M derived series. */
  public List<String> names() {
    return names;
  }

  /** Returns Σ_z(h), the M × M MSE of the best forecast from the past of z. */
  public MatrixSequence direct() {
    return direct;
  }

  /** Returns the MSE of the best forecast from the past of y: F Σ_y(h) F′ without aggregation. */
  public MatrixSequence disaggregate() {
    return disaggregate;
  }

  /** Returns {@link #direct} less {@link #disaggregate}: positive semidefinite, up to rounding. */
  public MatrixSequence loss() {
    Mat loss = Dense.stacked(direct).minus(Dense.stacked(disaggregate));
    return Dense.sequence(RESULT, direct.size(), names.size(), names.size(), loss.data);
  }

  /**
   * Returns the share of each series' direct MSE that the past of y would save, as steps × M. It
   * lies in [0, 1], and is 0 where the direct forecast is exact.
   */
  public Matrix share() {
    Mat share = Mat.zeros(direct.size(), names.size());
    for (int h = 0; h < share.rows; h++) {
      for (int i = 0; i < share.cols; i++) {
        double own = direct.get(h, i, i);
        share.set(h, i, own > 0 ? Math.max(0, 1 - disaggregate.get(h, i, i) / own) : 0);
      }
    }
    return Dense.matrix(RESULT, share);
  }

  private static MatrixSequence mse(LinearSystem filter, double[] units, int steps) {
    int m = units.length;
    double[] inverse = Units.reciprocals(units);
    Mat result = Mat.zeros(steps * m, m);
    Mat sum = Mat.zeros(m, m);
    Mat weight = filter.d();
    Mat reach = filter.h();
    for (int h = 0; h < steps; h++) {
      sum.addProduct(weight, weight.transposed());
      result.block(h * m, 0, m, m).copyFrom(Units.restore(sum, units, inverse).symmetrize());
      weight = reach.times(filter.g());
      reach = reach.times(filter.f());
    }
    return Dense.sequence(RESULT, steps, m, m, result.data);
  }
}
