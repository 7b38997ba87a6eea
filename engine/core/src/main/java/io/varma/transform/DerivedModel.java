package io.varma.transform;

import io.varma.analysis.Moments;
import io.varma.error.NoResultException;
import io.varma.internal.bridge.Dense;
import io.varma.internal.linalg.Lu;
import io.varma.internal.linalg.Mat;
import io.varma.internal.linalg.Riccati;
import io.varma.internal.linalg.Semidefinite;
import io.varma.internal.statespace.Stability;
import io.varma.model.VarmaModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds the VARMA model of a derived process: the Kalman filter gives its Wold weights, and a
 * {@link Denominator} splits them into AR and MA parts. No candidate is returned until it has
 * reproduced the autocovariances of the process.
 */
final class DerivedModel {
  /** What counts as a common factor; the later ones serve only where the first fails the check. */
  private static final double[] TOLERANCES = {1e-12, 1e-14, 1e-10, 1e-8, 1e-18};

  private static final double GOOD = 1e-10;
  private static final double ACCEPTABLE = 1e-7;
  private static final double MAX_ALLOWANCE = 1e-4;
  private static final int MAX_CHECKED_LAGS = 200;

  private final VarmaModel model;
  private final Derivation derivation;
  private final DerivedProcess process;
  private final int[] bounds;
  private final Mat[] autocovariances;

  private DerivedModel(VarmaModel model, Derivation derivation) {
    this.model = model;
    this.derivation = derivation;
    process = new DerivedProcess(model, derivation);
    bounds = bounds();
    int lags = Math.min(bounds[0] + bounds[1], MAX_CHECKED_LAGS);
    int blocks = process.shocks.f().rows / model.dimension();
    autocovariances = process.shocks.autocovariances(Math.max(lags, blocks) + 2);
  }

  static VarmaModel of(VarmaModel model, Derivation derivation) {
    if (model.hasExog() && derivation.periods() > 1) {
      throw new NoResultException(
          "A model with exogenous inputs has no temporal aggregate: it would need the inputs of"
              + " every short period. Remove exog, or make the inputs series of the model.");
    }
    DerivedModel search = new DerivedModel(model, derivation);
    List<String> names = derivation.namesFor(model);
    VarmaModel found = search.best();
    return MeanTerms.carry(model, derivation, found.toBuilder().names(names).build());
  }

  static NoResultException illConditioned() {
    return new NoResultException(
        "The derived model is too ill-conditioned: no coefficients in double precision reproduce"
            + " its autocovariances. Either its series are nearly collinear, or its roots are"
            + " clustered or at the unit circle. Drop a nearly redundant row of F, or work with"
            + " the original model.");
  }

  private int[] bounds() {
    int k = model.dimension();
    int p = model.p();
    if (derivation.periods() > 1) {
      long excess = model.q() - p + (derivation.window() - 1L);
      return new int[] {k * p, k * p + (int) Math.floorDiv(excess, derivation.periods())};
    }
    int lost = (k - process.map.rows) * p;
    return model.hasExog()
        ? new int[] {lost + p, lost + model.q(), lost + model.exog().size() - 1}
        : new int[] {lost + p, lost + model.q()};
  }

  private VarmaModel best() {
    if (derivation.periods() == 1
        && process.map.rows == model.dimension()
        && process.map.rows > 1) {
      VarmaModel similar = similar();
      if (similar != null && covarianceError(similar) <= GOOD) {
        return similar;
      }
    }
    Riccati innovations = process.innovations();
    List<LinearSystem> filters = new ArrayList<>();
    filters.add(process.wold(innovations).fedWith(innovations.root()));
    if (model.hasExog()) {
      filters.add(process.inputs());
    }
    List<WeightTails> tails = filters.stream().map(WeightTails::new).toList();
    double allowance = allowance(tails.get(0));
    VarmaModel best = null;
    double least = ACCEPTABLE + allowance;
    for (double tolerance : TOLERANCES) {
      VarmaModel candidate = assemble(new Denominator(tails, bounds, tolerance), innovations);
      double error =
          candidate == null
              ? Double.POSITIVE_INFINITY
              : Math.max(covarianceError(candidate), weightError(candidate, innovations, filters));
      if (error <= least) {
        best = candidate;
        least = error;
      }
      if (least <= GOOD + allowance) {
        break;
      }
    }
    if (best == null) {
      throw illConditioned();
    }
    return best;
  }

  /** Returns how far the mere rounding of coefficients moves autocovariances near a unit root. */
  private static double allowance(WeightTails tails) {
    double spread = Arrays.stream(tails.norms()).max().orElseThrow();
    return Math.min(MAX_ALLOWANCE, 0x1p-50 * spread * Math.sqrt(tails.horizon()));
  }

  /** A square F only changes the coordinates: A_i becomes F A_i F⁻¹. */
  private @Nullable VarmaModel similar() {
    Mat f = process.map;
    Lu lu = Lu.tryOf(f);
    if (lu == null) {
      return null;
    }
    Mat inverse = lu.inverse();
    Mat[] ar = Dense.each(model.ar());
    Mat[] ma = Dense.each(model.ma());
    Mat[] exog = Dense.each(model.exog());
    Arrays.setAll(ar, i -> f.times(ar[i]).times(inverse));
    Arrays.setAll(ma, i -> f.times(ma[i]).times(inverse));
    Arrays.setAll(exog, i -> f.times(exog[i]));
    Mat sigma = f.sandwich(Dense.of(model.sigma()));
    if (!Semidefinite.of(sigma).reproducesMatrix()) {
      return null;
    }
    VarmaModel similar = build(ar, ma, exog, sigma);
    return Stability.isStable(similar) ? Transforms.invertible(similar) : null;
  }

  private @Nullable VarmaModel assemble(Denominator denominator, Riccati innovations) {
    double[] units = process.units;
    Mat[] ar = denominator.lags();
    if (units.length == 1 && derivation.periods() == 1) {
      ar = UpstreamDeterminant.orElse(model, process.map, ar);
    }
    Mat[] ma = Denominator.numerator(ar, process.wold(innovations), denominator.degree(0));
    Mat[] exog = {};
    if (model.hasExog()) {
      exog = Denominator.numerator(ar, process.inputs(), denominator.degree(1));
      exog = Units.restore(exog, units, process.inputUnits());
    }
    Mat root = Units.restore(innovations.root(), units, Units.ones(1));
    VarmaModel candidate =
        build(
            Units.restore(ar, units, units),
            Units.restore(Arrays.copyOfRange(ma, 1, ma.length), units, units),
            exog,
            root.times(root.transposed()).symmetrize());
    // The fit leaves the MA part free on innovations that are always zero.
    return Stability.isStable(candidate) ? Transforms.tryInvertible(candidate) : null;
  }

  private VarmaModel build(Mat[] ar, Mat[] ma, Mat[] exog, Mat sigma) {
    return VarmaModel.builder(Dense.matrix("the derived model", sigma))
        .ar(Transforms.trimmed(ar, 0))
        .ma(Transforms.trimmed(ma, 0))
        .exog(Transforms.trimmed(exog, 1))
        .exogNames(model.exogNames())
        .build();
  }

  private double covarianceError(VarmaModel candidate) {
    Mat[] got;
    try {
      got = Dense.each(Moments.autocovariances(candidate, autocovariances.length - 1));
    } catch (NoResultException uncomputable) {
      return Double.POSITIVE_INFINITY;
    }
    return DerivedProcess.covarianceGap(
        Units.remove(got, process.units, Units.reciprocals(process.units)), autocovariances);
  }

  /** Checks the responses too: near a unit root, autocovariances hide the short run. */
  private double weightError(VarmaModel candidate, Riccati innovations, List<LinearSystem> wanted) {
    double[] units = process.units;
    double error =
        distance(LinearSystem.of(candidate, units).fedWith(innovations.root()), wanted.get(0));
    if (model.hasExog()) {
      LinearSystem inputs =
          LinearSystem.of(
              Units.remove(Dense.each(candidate.ar()), units, units),
              Units.remove(Dense.each(candidate.exog()), units, process.inputUnits()));
      error = Math.max(error, distance(inputs, wanted.get(1)));
    }
    return error;
  }

  private double distance(LinearSystem got, LinearSystem wanted) {
    return got.distanceTo(wanted, autocovariances.length + model.exog().size());
  }
}
