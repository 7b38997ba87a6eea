package io.varma.transform;

import io.varma.analysis.Causality;
import io.varma.error.InvalidInputException;
import io.varma.error.NoResultException;
import io.varma.model.MatrixSequence;
import io.varma.model.VarmaModel;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * A model of (y, x) in which x evolves on its own, split into a model of x and a VARMAX model of y
 * whose innovations are uncorrelated with x at all leads and lags.
 *
 * <p>With C = Σ_yx Σ_xx⁻¹, e = u_y − C u_x and Q(L) = (M_yy C + M_yx) M_xx⁻¹, the parts are
 *
 * <pre>
 * A_xx x = M_xx u_x,      A_yy y = (Q A_xx − A_yx) x + M_yy e
 * </pre>
 *
 * <p>If Q is no polynomial, the second equation is multiplied by det M_xx(L). If x is exogenous
 * only because AR and MA terms cancel, the {@link FinalForm} is split. Both raise the orders.
 * Constants and trends carry over. So do the model's own inputs, which follow x in the VARMAX.
 */
public final class ExogenousSplit {
  private final VarmaModel inputs;
  private final VarmaModel varmax;

  private ExogenousSplit(VarmaModel inputs, VarmaModel varmax) {
    this.inputs = inputs;
    this.varmax = varmax;
  }

  /**
   * Splits off the named series as x, in the given order.
   *
   * @throws InvalidInputException if a name is unknown, or none or all of the series are named
   * @throws NoResultException if an innovation of y ever moves x, or if Q is no polynomial and M_xx
   *     is not invertible
   */
  public static ExogenousSplit of(VarmaModel model, List<String> exogenous) {
    int[] x = model.indicesOf(exogenous);
    int[] y =
        IntStream.range(0, model.dimension())
            .filter(i -> Arrays.stream(x).noneMatch(j -> i == j))
            .toArray();
    if (x.length == 0 || y.length == 0) {
      throw new InvalidInputException(
          "Name at least one of the series " + model.names() + " as exogenous, but not all.");
    }
    VarmaModel triangular = model;
    if (!isZero(model.ar(), x, y) || !isZero(model.ma(), x, y)) {
      requireNoFeedback(model, BlockEquations.names(model, y), BlockEquations.names(model, x));
      triangular = FinalForm.of(model).model();
    }
    BlockEquations equations = new BlockEquations(triangular, y, x);
    return new ExogenousSplit(equations.inputs(), equations.varmax());
  }

  /** Returns the model of y given x. */
  public VarmaModel varmax() {
    return varmax;
  }

  /** Returns the model of x. */
  public VarmaModel inputs() {
    return inputs;
  }

  private static void requireNoFeedback(VarmaModel model, List<String> y, List<String> x) {
    OptionalInt lag = Causality.of(model, y, x).impulseLag();
    if (lag.isPresent()) {
      throw new NoResultException(
          String.format(
              "The series %s are not exogenous: an innovation in %s moves them at lag %d. Choose"
                  + " another block, or fit the model with those coefficients held at zero.",
              x, y, lag.getAsInt()));
    }
  }

  private static boolean isZero(MatrixSequence lags, int[] rows, int[] columns) {
    for (int lag = 0; lag < lags.size(); lag++) {
      for (int i : rows) {
        for (int j : columns) {
          if (lags.get(lag, i, j) != 0) {
            return false;
          }
        }
      }
    }
    return true;
  }
}
