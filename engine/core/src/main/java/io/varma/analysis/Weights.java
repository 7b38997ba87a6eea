package io.varma.analysis;

import io.varma.internal.check.Limits;
import io.varma.internal.check.Require;
import io.varma.internal.statespace.LagRecursion;
import io.varma.model.MatrixSequence;
import io.varma.model.VarmaModel;
import java.util.Arrays;

/**
 * The weights of Ψ(L) = A(L)⁻¹M(L) and of Π(L) = M(L)⁻¹A(L), so that Ψ_0 = Π_0 = I and the VAR(∞)
 * coefficients are −Π_j. They exist for any model; a result that overflows is refused with a {@link
 * io.varma.error.NoResultException}.
 *
 * <p>An instance is one of the two recursions, ready for repeated use. It is immutable.
 */
public final class Weights {
  private final String name;
  private final int k;
  private final int order;
  private final LagRecursion recursion;
  private final double[] forcing;

  private Weights(String name, MatrixSequence feedback, MatrixSequence numerator, double sign) {
    this.name = name;
    k = feedback.rows();
    order = feedback.size();
    recursion = new LagRecursion(feedback, sign);
    forcing = new double[(numerator.size() + 1) * k * k];
    numerator.copyTo(forcing, k * k);
    for (int i = k * k; i < forcing.length; i++) {
      forcing[i] = sign * forcing[i] + 0.0;
    }
    for (int i = 0; i < k; i++) {
      forcing[i * k + i] = 1;
    }
  }

  /** Returns Ψ_0 … Ψ_lags, each K × K. */
  public static MatrixSequence psi(VarmaModel model, int lags) {
    return psi(model).upTo(lags);
  }

  /** Returns Π_0 … Π_lags, each K × K. */
  public static MatrixSequence pi(VarmaModel model, int lags) {
    return pi(model).upTo(lags);
  }

  /** Prepares the recursion Ψ_j = M_j + ΣA_iΨ_{j−i}. */
  public static Weights psi(VarmaModel model) {
    return new Weights("the Psi weights", model.ar(), model.ma(), 1);
  }

  /** Prepares the recursion Π_j = −A_j − ΣM_iΠ_{j−i}. */
  public static Weights pi(VarmaModel model) {
    return new Weights("the Pi weights", model.ma(), model.ar(), -1);
  }

  /**
   * Writes the weights of lags 0 … {@code lags} to the caller's array, allocating nothing.
   *
   * @param result exactly (lags + 1)K² numbers, ordered [lag][row][column]
   */
  public void writeTo(double[] result, int lags) {
    int size = k * k;
    Require.length("The result", result.length, (Limits.horizon("lags", lags, 0) + 1L) * size);
    int forced = Math.min(forcing.length, result.length);
    System.arraycopy(forcing, 0, result, 0, forced);
    if (order == 0) {
      Arrays.fill(result, forced, result.length, 0);
      return;
    }
    recursion.run(result, 0, k, 1, forced / size, lags + 1);
    // An infinity or a NaN spreads down its column to every later weight.
    Require.finiteResult(name, result, lags * size, result.length);
  }

  private MatrixSequence upTo(int lags) {
    int count = Limits.horizon("lags", lags, 0) + 1;
    double[] result = new double[Limits.arrayLength("The list of weights", count, k, k)];
    writeTo(result, lags);
    return MatrixSequence.of(count, k, k, result);
  }
}
