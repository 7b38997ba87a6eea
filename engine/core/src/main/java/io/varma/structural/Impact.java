package io.varma.structural;

import io.varma.error.InvalidInputException;
import io.varma.error.NoResultException;
import io.varma.internal.bridge.Dense;
import io.varma.internal.linalg.Cholesky;
import io.varma.internal.linalg.Lu;
import io.varma.internal.linalg.Mat;
import io.varma.internal.linalg.Rotations;
import io.varma.internal.linalg.Semidefinite;
import io.varma.internal.statespace.Stability;
import io.varma.model.Matrix;
import io.varma.model.VarmaModel;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Works out the impact matrix of an identification, again and again for models of one shape. */
final class Impact {
  /** The share of its terms below which an entry is only their rounding. */
  private static final double ROUNDING = 0x1p-47;

  private final Identification rule;
  private final List<String> names;
  private final int k;
  private final int[] order;
  private final @Nullable Mat given;
  private final @Nullable Mat rotation;
  private final Mat factor;
  private final Mat impact;

  Impact(VarmaModel shape, Identification rule) {
    this.rule = rule;
    names = shape.names();
    k = shape.dimension();
    order = ordering(shape, rule.order());
    given = square("impact matrix", rule.givenImpact());
    rotation = square("rotation", rule.rotation().orElse(null));
    factor = Mat.zeros(k, k);
    impact = Mat.zeros(k, k);
  }

  /** Returns P as the rule scales it. */
  static Mat of(VarmaModel model, Identification rule) {
    return of(model, rule, false);
  }

  /** Returns P for shocks of one standard deviation, which is what decompositions need. */
  static Mat standard(VarmaModel model, Identification rule) {
    return of(model, rule, true);
  }

  private static Mat of(VarmaModel model, Identification rule, boolean standard) {
    Impact impact = new Impact(model, rule);
    if (rule.kind() == Identification.Kind.LONG_RUN) {
      Stability.require(model, "the long-run identification");
    }
    return impact.identify(
        model.ar().toFlatArray(), model.ma().toFlatArray(), model.sigma().toFlatArray(), standard);
  }

  /** Returns the positions of the leading series, then those of the rest. */
  static int[] ordering(VarmaModel model, List<String> leading) {
    return IntStream.concat(
            IntStream.of(model.indicesOf(leading)), IntStream.range(0, model.dimension()))
        .distinct()
        .toArray();
  }

  /** Returns P, valid until the next call. Only the long-run scheme and a singular Σ allocate. */
  Mat identify(double[] ar, double[] ma, double[] sigma, boolean standard) {
    switch (rule.kind()) {
      case NONE -> diagonal(sigma, standard);
      case CHOLESKY, UNIT_CHOLESKY -> restoreOrder(orderedFactor(sigma));
      case GENERALIZED -> generalized(sigma);
      case LONG_RUN -> longRun(ar, ma, orderedFactor(sigma));
      case GIVEN -> impact.copyFrom(Objects.requireNonNull(given));
    }
    if (rotation != null) {
      impact.setProduct(factor.copyFrom(impact), rotation);
    }
    if (!standard && (rule.hasUnitImpact() || rule.kind() == Identification.Kind.UNIT_CHOLESKY)) {
      scaleToUnitDiagonal();
    }
    return impact;
  }

  private @Nullable Mat square(String name, @Nullable Matrix matrix) {
    if (matrix != null && (matrix.rows() != k || matrix.columns() != k)) {
      throw new InvalidInputException(
          String.format(
              "The %s is %d x %d, but the model has %d series. Give a %d x %d matrix.",
              name, matrix.rows(), matrix.columns(), k, k, k));
    }
    return matrix == null ? null : Dense.of(matrix);
  }

  private void diagonal(double[] sigma, boolean standard) {
    impact.fill(0);
    for (int i = 0; i < k; i++) {
      impact.set(i, i, standard ? Math.sqrt(sigma[i * k + i]) : 1);
    }
  }

  private Mat orderedFactor(double[] sigma) {
    for (int i = 0; i < k; i++) {
      for (int j = 0; j <= i; j++) {
        factor.set(i, j, sigma[order[i] * k + order[j]]);
      }
    }
    if (Cholesky.factorInPlace(factor) < 0) {
      return factor;
    }
    return Semidefinite.lowerFactor(Mat.wrap(sigma, 0, k, k).select(order, order));
  }

  private void restoreOrder(Mat ordered) {
    for (int i = 0; i < k; i++) {
      for (int j = 0; j < k; j++) {
        impact.set(order[i], order[j], ordered.get(i, j));
      }
    }
  }

  private void generalized(double[] sigma) {
    for (int j = 0; j < k; j++) {
      double deviation = Math.sqrt(sigma[j * k + j]);
      for (int i = 0; i < k; i++) {
        impact.set(i, j, deviation > 0 ? sigma[i * k + j] / deviation : 0);
      }
    }
  }

  /** Rotates L until Ψ(1)L is triangular. Factoring Ψ(1)ΣΨ(1)′ would fail near a unit root. */
  private void longRun(double[] ar, double[] ma, Mat lower) {
    Mat maAtOne = orderedSum(ma, 1);
    requireNoUnitRoot(ma, maAtOne);
    Mat stack = Mat.zeros(2 * k, k);
    stack.block(0, 0, k, k).copyFrom(Lu.of(orderedSum(ar, -1), "A(1)").solve(maAtOne.times(lower)));
    stack.block(k, 0, k, k).copyFrom(lower);
    restoreOrder(Rotations.triangularize(stack, k).block(k, 0, k, k));
  }

  private Mat orderedSum(double[] lags, double sign) {
    Mat sum = Mat.identity(k);
    for (int at = 0; at < lags.length; at += k * k) {
      sum.addScaled(sign, Mat.wrap(lags, at, k, k));
    }
    return sum.select(order, order);
  }

  /** M(1) is singular if the rounding of its terms can move its determinant by all its size. */
  private void requireNoUnitRoot(double[] ma, Mat maAtOne) {
    if (ma.length == 0) {
      return;
    }
    Lu lu = Lu.tryOf(maAtOne);
    double sensitivity = Double.POSITIVE_INFINITY;
    if (lu != null) {
      Mat terms = orderedSum(Arrays.stream(ma).map(Math::abs).toArray(), 1);
      Mat inverse = lu.inverse();
      sensitivity = 0;
      for (int at = 0; at < k * k; at++) {
        sensitivity += Math.abs(inverse.get(at % k, at / k)) * terms.data[at];
      }
    }
    if (!(sensitivity * ROUNDING < 1)) {
      throw new NoResultException(
          "The long-run identification does not exist: the MA part has a unit root, so the"
              + " long-run gain is singular. Do not overdifference, or use cholesky.");
    }
  }

  private void scaleToUnitDiagonal() {
    for (int j = 0; j < k; j++) {
      double own = impact.get(j, j);
      if (own == 0 && rule.kind() == Identification.Kind.UNIT_CHOLESKY) {
        // Σ = TΔT′ holds with Δ_jj = 0 and any column here.
        impact.set(j, j, 1);
        continue;
      }
      double largest = 0;
      boolean rounded = rotation != null || rule.kind() == Identification.Kind.LONG_RUN;
      for (int other = 0; rounded && other < k; other++) {
        largest = Math.max(largest, Math.abs(impact.get(j, other)));
      }
      if (!(Math.abs(own) > ROUNDING * largest)) {
        throw new NoResultException(
            "Shock "
                + (j + 1)
                + " has no impact on the series '"
                + names.get(j)
                + "', so it cannot be scaled to unit impact. Reorder the shocks, or leave them"
                + " unscaled.");
      }
      for (int i = 0; i < k; i++) {
        impact.set(i, j, impact.get(i, j) / own + 0.0);
      }
    }
  }
}
