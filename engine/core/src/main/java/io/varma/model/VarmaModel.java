package io.varma.model;

import io.varma.error.InvalidInputException;
import io.varma.internal.check.Limits;
import io.varma.internal.check.Require;
import io.varma.internal.linalg.Mat;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An immutable VARMA(p, q) model of K series, with an optional trend and d exogenous inputs:
 *
 * <pre>
 * y_t = c + δt + A_1 y_{t−1} + … + A_p y_{t−p} + B_0 x_t + … + B_s x_{t−s}
 *         + u_t + M_1 u_{t−1} + … + M_q u_{t−q},      Cov(u_t) = Σ
 * </pre>
 *
 * <p>t is 1 on the first row of the data. Σ may be singular, and the model need not be stable.
 */
public final class VarmaModel implements Serializable {
  private static final long serialVersionUID = 1L;

  private final List<String> names;
  private final List<String> exogNames;
  private final double[] intercept;
  private final double[] trend;
  private final MatrixSequence ar;
  private final MatrixSequence ma;
  private final MatrixSequence exog;
  private final Matrix sigma;

  private VarmaModel(Builder given) {
    Mat covariance = Covariance.checked(given.sigma);
    int k = covariance.rows;
    int d = given.exog.isEmpty() ? 0 : given.exog.get(0).columns();
    Limits.atMost("The number of exogenous inputs", d, Limits.SERIES);
    names = given.names == null ? Names.numbered("y", k) : Names.checked("names", given.names, k);
    exogNames =
        given.exogNames == null
            ? Names.numbered("x", d)
            : Names.checked("exogNames", given.exogNames, d);
    double[] c = term("intercept", given.intercept, k);
    double[] slope = term("trend", given.trend, k);
    MatrixSequence a = lags("ar", given.ar, k, k);
    MatrixSequence m = lags("ma", given.ma, k, k);
    MatrixSequence b = lags("exog", d == 0 ? List.of() : given.exog, k, d);
    if (given.convention == Convention.POLYNOMIAL) {
      PolynomialForm form = new PolynomialForm(a, m);
      a = form.ar(a);
      m = form.ma(m);
      b = form.exog(b);
      c = form.term(c);
      slope = form.term(slope);
      covariance = form.sigma(covariance);
    } else if (given.convention == Convention.BOX_JENKINS) {
      m =
          MatrixSequence.of(
              m.size(), k, k, Arrays.stream(m.toFlatArray()).map(v -> 0 - v).toArray());
    }
    intercept = c;
    trend = slope;
    ar = a;
    ma = m;
    exog = b;
    sigma = new Matrix(k, k, covariance.data);
  }

  /** Starts a model with innovation covariance {@code sigma}, K × K: white noise until added to. */
  public static Builder builder(Matrix sigma) {
    return new Builder(sigma);
  }

  /** Returns a builder that holds this model, in the standard convention. */
  public Builder toBuilder() {
    Builder builder =
        new Builder(sigma).names(names).intercept(intercept).trend(trend).ar(ar).ma(ma);
    return hasExog() ? builder.exog(exog).exogNames(exogNames) : builder;
  }

  /** Returns K, the number of series. */
  public int dimension() {
    return names.size();
  }

  /** Returns the AR order. */
  public int p() {
    return ar.size();
  }

  /** Returns the MA order. */
  public int q() {
    return ma.size();
  }

  /** Returns the names of the series. */
  public List<String> names() {
    return names;
  }

  /**
   * Returns the positions of the named series. Letter case and outer spaces are ignored where that
   * leaves one match.
   *
   * @throws InvalidInputException if a name is unknown or repeated
   */
  public int[] indicesOf(List<String> series) {
    return Names.indicesOf(names, series);
  }

  /** Returns a copy of c. */
  public double[] intercept() {
    return intercept.clone();
  }

  /** Returns c for one series. */
  public double intercept(int series) {
    return intercept[series];
  }

  /** Returns δ for one series. */
  public double trend(int series) {
    return trend[series];
  }

  /** Returns a copy of δ, which is zero without a trend. */
  public double[] trend() {
    return trend.clone();
  }

  /** Returns whether δ is not zero. */
  public boolean hasTrend() {
    for (double slope : trend) {
      if (slope != 0) {
        return true;
      }
    }
    return false;
  }

  /** Returns A_1 … A_p; index 0 is lag 1. */
  public MatrixSequence ar() {
    return ar;
  }

  /** Returns M_1 … M_q; index 0 is lag 1. */
  public MatrixSequence ma() {
    return ma;
  }

  /** Returns B_0 … B_s, each K × d; index 0 is lag 0. It is empty without inputs. */
  public MatrixSequence exog() {
    return exog;
  }

  /** Returns the names of the d exogenous inputs. */
  public List<String> exogNames() {
    return exogNames;
  }

  /** Returns whether the model has exogenous inputs. */
  public boolean hasExog() {
    return !exogNames.isEmpty();
  }

  /** Returns Σ, exactly symmetric. */
  public Matrix sigma() {
    return sigma;
  }

  private static double[] term(String name, double @Nullable [] given, int k) {
    if (given == null) {
      return new double[k];
    }
    Require.length(name, given.length, k);
    Require.finiteInput(name, given);
    return given.clone();
  }

  private static MatrixSequence lags(String name, List<Matrix> given, int rows, int columns) {
    Limits.atMost("The order of " + name, given.size(), Limits.ORDER);
    return MatrixSequence.of(name, given, rows, columns);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof VarmaModel that
        && names.equals(that.names)
        && exogNames.equals(that.exogNames)
        && Arrays.equals(intercept, that.intercept)
        && Arrays.equals(trend, that.trend)
        && ar.equals(that.ar)
        && ma.equals(that.ma)
        && exog.equals(that.exog)
        && sigma.equals(that.sigma);
  }

  @Override
  public int hashCode() {
    return Objects.hash(names, ar, ma, sigma);
  }

  @Override
  public String toString() {
    return (hasExog() ? "VARMAX(" : "VARMA(") + p() + ", " + q() + ") of " + names;
  }

  /** Collects the parts of a model. Each call replaces the part that it names. Not thread-safe. */
  public static final class Builder {
    private Matrix sigma;
    private Convention convention = Convention.STANDARD;
    private List<Matrix> ar = List.of();
    private List<Matrix> ma = List.of();
    private List<Matrix> exog = List.of();
    private @Nullable List<String> names;
    private @Nullable List<String> exogNames;
    private double @Nullable [] intercept;
    private double @Nullable [] trend;

    private Builder(Matrix sigma) {
      this.sigma = sigma;
    }

    /** Sets Σ. */
    public Builder sigma(Matrix covariance) {
      sigma = covariance;
      return this;
    }

    /** Sets how the coefficients are read; {@link Convention#STANDARD} by default. */
    public Builder convention(Convention reading) {
      convention = reading;
      return this;
    }

    /** Sets the AR matrices, lowest lag first. */
    public Builder ar(Matrix... lags) {
      ar = List.of(lags);
      return this;
    }

    /** Sets the AR matrices, lowest lag first. */
    public Builder ar(MatrixSequence lags) {
      ar = lags.toList();
      return this;
    }

    /** Sets the MA matrices, lowest lag first. */
    public Builder ma(Matrix... lags) {
      ma = List.of(lags);
      return this;
    }

    /** Sets the MA matrices, lowest lag first. */
    public Builder ma(MatrixSequence lags) {
      ma = lags.toList();
      return this;
    }

    /** Sets B_0 … B_s, each K × d. */
    public Builder exog(Matrix... lags) {
      exog = List.of(lags);
      return this;
    }

    /** Sets B_0 … B_s, each K × d. */
    public Builder exog(MatrixSequence lags) {
      exog = lags.toList();
      return this;
    }

    /** Sets c; zero by default. */
    public Builder intercept(double... c) {
      intercept = c.clone();
      return this;
    }

    /** Sets δ; zero by default. */
    public Builder trend(double... slope) {
      trend = slope.clone();
      return this;
    }

    /** Names the series; y1, y2, … by default. */
    public Builder names(List<String> series) {
      names = new ArrayList<>(series);
      return this;
    }

    /** Names the exogenous inputs; x1, x2, … by default. */
    public Builder exogNames(List<String> inputs) {
      exogNames = new ArrayList<>(inputs);
      return this;
    }

    /**
     * Returns the model, converted to the standard convention.
     *
     * @throws InvalidInputException if a shape does not fit Σ, a name is repeated, or Σ is not
     *     symmetric and positive semidefinite
     */
    public VarmaModel build() {
      return new VarmaModel(this);
    }
  }
}
