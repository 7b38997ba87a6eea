package io.varma.structural;

import io.varma.error.InvalidInputException;
import io.varma.error.NoResultException;
import io.varma.internal.check.Limits;
import io.varma.internal.check.Require;
import io.varma.internal.linalg.Mat;
import io.varma.internal.statespace.ResponseArrays;
import io.varma.model.VarmaModel;
import java.util.Arrays;

/**
 * Impulse responses of many models of one shape, from flat coefficient arrays into the caller's
 * array. Calls allocate nothing, except under the long-run scheme or with a singular Σ. Stability
 * is not checked. A workspace belongs to one thread.
 *
 * <p>{@code ar} is [p][K][K], {@code ma} is [q][K][K] and {@code sigma} is [K][K], all flattened.
 */
public final class ResponseWorkspace {
  private final int k;
  private final int p;
  private final int q;
  private final int length;
  private final Impact impact;
  private final Mat reversedAr;
  private final Mat maStack;
  private final Mat maResponses;

  /** p zero blocks, then the responses, so that every step is one product of one shape. */
  private final Mat padded;

  private final Mat[] pasts;
  private final Mat[] targets;

  private ResponseWorkspace(VarmaModel shape, int steps, Identification identification) {
    k = shape.dimension();
    p = shape.p();
    q = shape.q();
    length = Limits.arrayLength("The responses", Limits.horizon("steps", steps, 0) + 1L, k, k);
    Limits.doubles("The responses", length + 10.0 * steps);
    impact = new Impact(shape, identification);
    reversedAr = Mat.zeros(k, p * k);
    maStack = Mat.zeros(Math.min(q, steps) * k, k);
    padded = Mat.zeros((p + steps + 1) * k, k);
    maResponses = padded.block((p + 1) * k, 0, maStack.rows, k);
    pasts = new Mat[steps + 1];
    targets = new Mat[steps + 1];
    Arrays.setAll(pasts, j -> padded.block(j * k, 0, p * k, k));
    Arrays.setAll(targets, j -> padded.block((p + j) * k, 0, k, k));
  }

  /**
   * Returns a workspace for steps 0 … {@code steps} of models with the names and orders of {@code
   * shape}.
   *
   * @throws InvalidInputException if the identification does not fit that shape
   */
  public static ResponseWorkspace of(VarmaModel shape, int steps, Identification identification) {
    return new ResponseWorkspace(shape, steps, identification);
  }

  /** Returns (steps + 1)K², the length of the array that {@link #responses} fills. */
  public int length() {
    return length;
  }

  /**
   * Writes P to {@code out}, as [series][shock].
   *
   * @throws NoResultException as {@link Identification#impact} does
   */
  public void impact(double[] ar, double[] ma, double[] sigma, double[] out) {
    Require.length("The output", out.length, (long) k * k);
    System.arraycopy(identify(ar, ma, sigma, false).data, 0, out, 0, k * k);
  }

  /**
   * Writes Ψ_j P to {@code out}, as [step][series][shock].
   *
   * @throws NoResultException as {@link Identification#impact} does, and on overflow
   */
  public void responses(double[] ar, double[] ma, double[] sigma, double[] out) {
    propagate(ar, ma, identify(ar, ma, sigma, false), out);
    Require.finiteResult("the responses", out);
  }

  /**
   * Writes the shares of {@link VarianceDecomposition#byShock} to {@code out}, for horizons 1 …
   * steps + 1.
   *
   * @throws NoResultException as {@link #responses} does
   */
  public void varianceShares(double[] ar, double[] ma, double[] sigma, double[] out) {
    propagate(ar, ma, identify(ar, ma, sigma, true), out);
    ResponseArrays.toShares(out, k);
    Require.finiteResult("the variance decomposition", out);
  }

  private void propagate(double[] ar, double[] ma, Mat first, double[] out) {
    Require.length("The output", out.length, length);
    for (int row = 0; row < p * k; row++) {
      System.arraycopy(ar, row * k, reversedAr.data, (row % k * p + p - 1 - row / k) * k, k);
    }
    System.arraycopy(ma, 0, maStack.data, 0, maStack.data.length);
    Arrays.fill(padded.data, 0);
    targets[0].copyFrom(first);
    if (maStack.rows > 0) {
      maResponses.setProduct(maStack, first);
    }
    for (int j = 1; p > 0 && j < targets.length; j++) {
      targets[j].addProduct(reversedAr, pasts[j]);
    }
    System.arraycopy(padded.data, p * k * k, out, 0, length);
  }

  private Mat identify(double[] ar, double[] ma, double[] sigma, boolean standard) {
    Require.length("ar", ar.length, (long) p * k * k);
    Require.length("ma", ma.length, (long) q * k * k);
    Require.length("sigma", sigma.length, (long) k * k);
    return impact.identify(ar, ma, sigma, standard);
  }
}
