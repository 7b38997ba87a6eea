package io.varma.montecarlo;

import io.varma.error.InvalidInputException;
import io.varma.error.NoResultException;
import io.varma.estimate.Coefficient;
import io.varma.estimate.Fit;
import io.varma.estimate.FitSpec;
import io.varma.estimate.Method;
import io.varma.estimate.Term;
import io.varma.internal.bridge.Dense;
import io.varma.internal.check.Limits;
import io.varma.internal.check.Require;
import io.varma.internal.linalg.Mat;
import io.varma.internal.linalg.Semidefinite;
import io.varma.model.TimeSeries;
import io.varma.model.VarmaModel;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;
import org.apache.commons.statistics.distribution.NormalDistribution;

/**
 * Asymptotic normal bands, with no random numbers: the variance of a quantity g is J V J′, with J
 * its Jacobian and V the covariance of the estimates. That of Σ is the Gaussian one, (σ_ik σ_jl +
 * σ_il σ_jk) / T. A forecast adds the variance of its future shocks. Immutable.
 *
 * <pre>{@code
 * Bands<MatrixSequence> bands =
 *     DeltaMethod.of(data, FitSpec.var(4)).bands(Quantity.responses(20, cholesky), 0.9);
 * }</pre>
 *
 * <p>J is taken by central differences along the columns of a factor of V, which gives about eight
 * digits in any units.
 */
public final class DeltaMethod {
  /** The step of the differences, in standard errors. */
  private static final double STEP = 0x1p-15;

  private static final int MOST_COEFFICIENTS = 20_000;
  private static final int MOST_COUPLED = 3_000;

  private final FittedSample sample;
  private final Fit fit;

  private DeltaMethod(FittedSample sample, Fit fit) {
    this.sample = sample;
    this.fit = fit;
  }

  /** Fits the data as {@link Fit#of} does, and prepares bands around that fit. */
  public static DeltaMethod of(TimeSeries data, FitSpec spec) {
    Fit fit = Fit.of(data, spec);
    return new DeltaMethod(FittedSample.of(fit.model(), data, spec), fit);
  }

  /**
   * Prepares bands around a model that was fitted earlier. V comes from fitting the data again.
   *
   * @param data columns under the names of the model's series and the specification's inputs
   * @throws InvalidInputException if the model has other orders or terms than the specification
   */
  public static DeltaMethod of(VarmaModel model, TimeSeries data, FitSpec spec) {
    FittedSample sample = FittedSample.of(model, data, spec);
    return new DeltaMethod(sample, Fit.of(sample.table(), spec));
  }

  /**
   * Returns the estimate ± z standard errors. Bands of shares are cut to [0, 1], and those of a
   * forecast with logarithms undone are lognormal.
   *
   * @throws NoResultException if the model has no such quantity, or the fit no standard errors
   */
  public <T> Bands<T> bands(Quantity<T> quantity, double level) {
    double tail = (1 - Require.probability("level", level)) / 2;
    double z = -NormalDistribution.of(0, 1).inverseCumulativeProbability(tail);
    int k = sample.model().dimension();
    Quantity.Evaluator evaluator = quantity.evaluator(sample);
    ModelParameters parameters = new ModelParameters(sample.model());
    double[] centre = new double[quantity.length(k)];
    evaluator.evaluate(parameters, centre);
    double[] variances =
        evaluator instanceof FuturePaths paths
            ? paths.errorVariances(parameters)
            : new double[centre.length];
    Slopes slopes = new Slopes(evaluator, parameters, variances);
    varyCoefficients(slopes, evaluator instanceof FuturePaths);
    varySigma(slopes);
    double[] errors = Arrays.stream(variances).map(Math::sqrt).toArray();
    T estimate = quantity.shape(shifted(quantity, centre, 0, errors), k);
    T lower = quantity.shape(shifted(quantity, centre, -z, errors), k);
    T upper = quantity.shape(shifted(quantity, centre, z, errors), k);
    if (quantity.isExponential()) {
      Arrays.setAll(
          errors,
          at ->
              StrictMath.exp(centre[at] + variances[at] / 2)
                  * Math.sqrt(StrictMath.expm1(variances[at])));
    }
    return new Bands<>(level, estimate, lower, upper, quantity.shape(errors, k));
  }

  private static double[] shifted(
      Quantity<?> quantity, double[] centre, double z, double[] errors) {
    double[] values = new double[centre.length];
    for (int at = 0; at < values.length; at++) {
      double value = centre[at] + z * errors[at];
      values[at] = quantity.isExponential() ? StrictMath.exp(value) : quantity.clip(value);
    }
    return values;
  }

  private void varyCoefficients(Slopes slopes, boolean deterministicToo) {
    List<Coefficient> free =
        fit.coefficients().stream()
            .filter(c -> deterministicToo || c.term() == Term.AR || c.term() == Term.MA)
            .toList();
    int k = sample.model().dimension();
    // Least squares on shared regressors has V = Σ ⊗ G, which need not be formed.
    boolean kronecker = fit.spec().method() == Method.OLS && fit.spec().zeros().isEmpty();
    Limits.atMost(
        "The number of coefficients for the delta method",
        free.size(),
        kronecker ? MOST_COEFFICIENTS : MOST_COUPLED);
    if (free.isEmpty()) {
      return;
    }
    Mat across =
        kronecker ? Semidefinite.lowerFactor(Dense.of(fit.model().sigma())) : Mat.identity(1);
    int size = kronecker ? free.size() / k : free.size();
    Mat within = Semidefinite.of(Dense.of(fit.covariance(free.subList(0, size)))).factor();
    ModelParameters parameters = slopes.parameters;
    int[] places = free.stream().mapToInt(c -> place(parameters, c)).toArray();
    double[] base = new double[parameters.count()];
    double[] direction = new double[base.length];
    parameters.copyCoefficients(base);
    for (int a = 0; a < across.cols; a++) {
      for (int b = 0; b < within.cols; b++) {
        for (int i = 0; i < places.length; i++) {
          direction[places[i]] =
              across.get(i / size, a) / across.get(0, 0) * within.get(i % size, b);
        }
        slopes.add(step -> parameters.setCoefficients(base, step, direction));
      }
    }
  }

  private int place(ModelParameters parameters, Coefficient coefficient) {
    VarmaModel model = sample.model();
    Term term = coefficient.term();
    int equation = model.names().indexOf(coefficient.equation());
    if (term == Term.INTERCEPT || term == Term.TREND) {
      return parameters.start(term) + equation;
    }
    List<String> variables = term == Term.EXOG ? fit.model().exogNames() : model.names();
    int lag = term == Term.EXOG ? coefficient.lag() : coefficient.lag() - 1;
    return parameters.start(term)
        + (lag * model.dimension() + equation) * variables.size()
        + variables.indexOf(coefficient.variable());
  }

  /**
   * With Σ = LL′, the entries of L⁻¹Σ̂L⁻ᵀ are uncorrelated, with variance 1/T, or 2/T if diagonal.
   */
  private void varySigma(Slopes slopes) {
    Mat sigma = Dense.of(sample.model().sigma());
    Mat lower = Semidefinite.lowerFactor(sigma);
    int k = sigma.rows;
    Mat varied = Mat.wrap(slopes.parameters.sigma, 0, k, k);
    for (int i = 0; i < k; i++) {
      for (int j = 0; j <= i; j++) {
        Mat direction = lower.block(0, i, k, 1).times(lower.block(0, j, k, 1).transposed());
        direction.symmetrize().scale(Math.sqrt((i == j ? 2.0 : 4.0) / fit.nobs()));
        slopes.add(step -> varied.copyFrom(sigma).addScaled(step, direction));
      }
    }
  }

  /** Sums the squared derivatives of a quantity along uncorrelated directions. */
  private static final class Slopes {
    final ModelParameters parameters;
    private final Quantity.Evaluator evaluator;
    private final double[] variances;
    private final double[] ahead;
    private final double[] behind;

    Slopes(Quantity.Evaluator evaluator, ModelParameters parameters, double[] variances) {
      this.evaluator = evaluator;
      this.parameters = parameters;
      this.variances = variances;
      ahead = new double[variances.length];
      behind = new double[variances.length];
    }

    /** Takes what moves the parameters a given number of standard errors along one direction. */
    void add(DoubleConsumer move) {
      move.accept(STEP);
      evaluator.evaluate(parameters, ahead);
      move.accept(-STEP);
      evaluator.evaluate(parameters, behind);
      move.accept(0);
      for (int at = 0; at < variances.length; at++) {
        double slope = (ahead[at] - behind[at]) / (2 * STEP);
        variances[at] += slope * slope;
      }
    }
  }
}
