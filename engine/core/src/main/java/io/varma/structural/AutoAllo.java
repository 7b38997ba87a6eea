package io.varma.structural;

import io.varma.analysis.Spectrum;
import io.varma.error.InvalidInputException;
import io.varma.error.NotStableException;
import io.varma.internal.bridge.Dense;
import io.varma.internal.check.Require;
import io.varma.internal.linalg.Mat;
import io.varma.internal.linalg.Triangular;
import io.varma.model.Matrix;
import io.varma.model.MatrixSequence;
import io.varma.model.VarmaModel;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Splits a block b of series into the part driven by its own innovations u_b and the part driven by
 * what is uncorrelated with them in the other innovations, η = u_r − Σ_rb Σ_bb⁻¹ u_b:
 *
 * <pre>
 * y_b = {Ψ_bb(L) + Ψ_br(L) Σ_rb Σ_bb⁻¹} u_b + Ψ_br(L) η
 * </pre>
 *
 * <p>The two parts are uncorrelated at all lags, so their variances and spectra add up to those of
 * y_b. Where Σ_bb is singular, innovations that earlier ones determine are left out of its inverse.
 * Immutable; each method computes its result when called.
 */
public final class AutoAllo {
  private static final String NAME = "the auto- and allo-innovations";

  private final VarmaModel model;
  private final int[] all;
  private final int[] block;
  private final int[] rest;
  private final Mat autoColumns;
  private final Mat alloColumns;

  private AutoAllo(VarmaModel model, List<String> series) {
    this.model = model;
    int size = Require.atLeast("The number of series in the block", series.size(), 1);
    int[] order = Impact.ordering(model, series);
    all = IntStream.range(0, order.length).toArray();
    block = Arrays.copyOf(order, size);
    rest = Arrays.copyOfRange(order, size, order.length);
    Mat lower = Impact.of(model, Identification.cholesky().withOrder(series));
    autoColumns = lower.select(all, block);
    alloColumns = lower.select(all, rest);
  }

  /**
   * Returns the split for the named block; results follow the order of these names.
   *
   * @throws InvalidInputException if there is no name, or one is unknown or repeated
   */
  public static AutoAllo of(VarmaModel model, List<String> series) {
    return new AutoAllo(model, series);
  }

  /** Returns the names of the block. */
  public List<String> series() {
    return IntStream.of(block).mapToObj(model.names()::get).toList();
  }

  /** Returns the names of the other series, in the model's order; they index η. */
  public List<String> others() {
    return IntStream.of(rest).mapToObj(model.names()::get).toList();
  }

  /** Returns Σ_bb, the covariance of the auto-innovations. */
  public Matrix autoCovariance() {
    return Dense.matrix(NAME, Dense.of(model.sigma()).select(block, block));
  }

  /** Returns Σ_rr − Σ_rb Σ_bb⁻¹ Σ_br, the covariance of the allo-innovations. */
  public Matrix alloCovariance() {
    return Dense.matrix(NAME, Dense.of(alloModel().sigma()).select(rest, rest));
  }

  /** Returns the weights of u_b at lags 0 … {@code lags}, as [lag][block][block]. */
  public MatrixSequence autoFilter(int lags) {
    Mat t = Impact.of(model, Identification.unitCholesky().withOrder(series()));
    Mat inverse = Triangular.solveUnitLower(t.select(block, block), Mat.identity(block.length));
    return filter(lags, t.select(all, block).times(inverse));
  }

  /** Returns the weights of η at lags 0 … {@code lags}, as [lag][block][others]. */
  public MatrixSequence alloFilter(int lags) {
    return filter(lags, Mat.identity(all.length).select(all, rest));
  }

  /** Returns the zero-mean model of all K series under the auto-innovations alone. */
  public VarmaModel autoModel() {
    return ShockVariances.drivenBy(model, autoColumns);
  }

  /** Returns the zero-mean model of all K series under the allo-innovations alone. */
  public VarmaModel alloModel() {
    return ShockVariances.drivenBy(model, alloColumns);
  }

  /**
   * Returns the variance that the auto-innovations give each series of the block.
   *
   * @throws NotStableException if the model is not stable
   */
  public double[] autoVariance() {
    return variance(autoColumns);
  }

  /** As {@link #autoVariance}, for the allo-innovations. */
  public double[] alloVariance() {
    return variance(alloColumns);
  }

  /**
   * Returns the spectra of the auto part at {@link Spectrum#frequencies(int)}, as
   * [frequency][block].
   *
   * @throws NotStableException if the model is not stable
   */
  public Matrix autoSpectrum(int points) {
    return spectrum(autoModel(), points);
  }

  /** As {@link #autoSpectrum}, for the allo part. */
  public Matrix alloSpectrum(int points) {
    return spectrum(alloModel(), points);
  }

  private MatrixSequence filter(int lags, Mat loading) {
    Require.atLeast("lags", lags, 0);
    double[] weights = ImpulseResponses.flat(model, lags, loading);
    int width = loading.cols;
    double[] kept = new double[(lags + 1) * block.length * width];
    for (int row = 0; row < (lags + 1) * block.length; row++) {
      int source = row / block.length * all.length + block[row % block.length];
      System.arraycopy(weights, source * width, kept, row * width, width);
    }
    return Dense.sequence(NAME, lags + 1, block.length, width, kept);
  }

  private double[] variance(Mat columns) {
    double[] variances = ShockVariances.ofColumns(model, columns);
    return IntStream.of(block).mapToDouble(i -> variances[i]).toArray();
  }

  private Matrix spectrum(VarmaModel part, int points) {
    MatrixSequence density = Spectrum.of(part, points).real();
    Mat result = Mat.zeros(points, block.length);
    for (int at = 0; at < result.data.length; at++) {
      int series = block[at % block.length];
      result.data[at] = density.get(at / block.length, series, series);
    }
    return Dense.matrix(NAME, result);
  }
}
