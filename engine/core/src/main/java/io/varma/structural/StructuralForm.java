package io.varma.structural;

import io.varma.error.InvalidInputException;
import io.varma.internal.bridge.Dense;
import io.varma.internal.linalg.Mat;
import io.varma.internal.linalg.Triangular;
import io.varma.model.Matrix;
import io.varma.model.MatrixSequence;
import io.varma.model.VarmaModel;
import java.util.Arrays;
import java.util.List;

/**
 * The recursive form of a model. With Σ = TΔT′, T unit triangular and η_t = T⁻¹u_t,
 *
 * <pre>
 * T⁻¹y_t = T⁻¹c + T⁻¹δt + Σ T⁻¹A_i y_{t−i} + Σ T⁻¹B_j x_{t−j} + η_t + Σ T⁻¹M_jT η_{t−j}
 * </pre>
 *
 * <p>and the disturbances η_t are uncorrelated, with variances Δ. Rows and columns keep the model's
 * order of the series, whatever the causal ordering. Immutable.
 */
public final class StructuralForm {
  private static final String NAME = "the structural form";

  private final Matrix factor;
  private final Matrix contemporaneous;
  private final double[] variances;
  private final Matrix intercept;
  private final Matrix trend;
  private final MatrixSequence ar;
  private final MatrixSequence ma;
  private final MatrixSequence exog;

  private StructuralForm(VarmaModel model, List<String> leading) {
    int k = model.dimension();
    int[] order = Impact.ordering(model, leading);
    int[] place = new int[k];
    for (int i = 0; i < k; i++) {
      place[order[i]] = i;
    }
    Mat t = Impact.of(model, Identification.unitCholesky().withOrder(leading));
    Mat inverse =
        Triangular.solveUnitLower(t.select(order, order), Mat.identity(k)).select(place, place);
    factor = Dense.matrix(NAME, t);
    contemporaneous = Dense.matrix(NAME, inverse);
    Mat lower = Impact.of(model, Identification.cholesky().withOrder(leading));
    variances = Arrays.stream(lower.diagonal()).map(deviation -> deviation * deviation).toArray();
    intercept = Dense.matrix(NAME, inverse.times(Mat.column(model.intercept())));
    trend = Dense.matrix(NAME, inverse.times(Mat.column(model.trend())));
    ar = between(inverse, model.ar(), Mat.identity(k));
    ma = between(inverse, model.ma(), t);
    exog = between(inverse, model.exog(), Mat.identity(model.exog().columns()));
  }

  /** Returns the form in which each series depends on the current values of those before it. */
  public static StructuralForm of(VarmaModel model) {
    return of(model, List.of());
  }

  /**
   * Returns the form for a causal ordering. Series left out follow in the model's order.
   *
   * @throws InvalidInputException if a name is unknown or repeated
   */
  public static StructuralForm of(VarmaModel model, List<String> order) {
    return new StructuralForm(model, order);
  }

  private static MatrixSequence between(Mat left, MatrixSequence lags, Mat right) {
    Mat[] products = Dense.each(lags);
    Arrays.setAll(products, i -> left.times(products[i]).times(right));
    return Dense.sequence(NAME, left.rows, right.cols, products);
  }

  /** Returns T. */
  public Matrix factor() {
    return factor;
  }

  /** Returns T⁻¹, the coefficients of y_t on the left of the equations. */
  public Matrix contemporaneous() {
    return contemporaneous;
  }

  /** Returns the diagonal of Δ; it holds zeros if Σ is singular. */
  public double[] variances() {
    return variances.clone();
  }

  /** Returns T⁻¹c. */
  public double[] intercept() {
    return intercept.toFlatArray();
  }

  /** Returns T⁻¹δ. */
  public double[] trend() {
    return trend.toFlatArray();
  }

  /** Returns T⁻¹A_1 … T⁻¹A_p. */
  public MatrixSequence ar() {
    return ar;
  }

  /** Returns T⁻¹M_1T … T⁻¹M_qT, the coefficients of the lagged η. */
  public MatrixSequence ma() {
    return ma;
  }

  /** Returns T⁻¹B_0 … T⁻¹B_s. */
  public MatrixSequence exog() {
    return exog;
  }
}
