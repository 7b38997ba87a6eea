package io.varma.transform;

import io.varma.error.NoResultException;
import io.varma.internal.bridge.Dense;
import io.varma.internal.linalg.Cholesky;
import io.varma.internal.linalg.Mat;
import io.varma.internal.linalg.Semidefinite;
import io.varma.internal.statespace.Stability;
import io.varma.model.LagPolynomial;
import io.varma.model.Matrix;
import io.varma.model.MatrixSequence;
import io.varma.model.VarmaModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The algebra of {@link ExogenousSplit}, for a model whose blocks A_xy and M_xy are zero. */
final class BlockEquations {
  private static final String NAME = "the split model";

  /** A sum counts as zero below this share of the sizes of its terms. */
  private static final double CANCELLED = 1e-12;

  private final VarmaModel model;
  private final int[] own;
  private final int[] driver;

  /** C, the regression of u_y on u_x. */
  private final Mat regression;

  /** Cov(e). */
  private final Mat rest;

  BlockEquations(VarmaModel model, int[] y, int[] x) {
    this.model = model;
    own = y;
    driver = x;
    Mat sigma = Dense.of(model.sigma());
    // If Σ_xx is singular, a subset of the inputs' innovations carries all their information.
    int[] places = Semidefinite.of(sigma.select(x, x)).independent();
    int[] used = Arrays.stream(places).map(i -> x[i]).toArray();
    Cholesky factor = Cholesky.of(sigma.select(used, used), "the inputs' block of sigma");
    Mat cross = sigma.select(used, y);
    regression =
        factor
            .solve(cross)
            .transposed()
            .times(Mat.identity(x.length).select(places, all(x.length)));
    Mat explained = factor.whiten(cross);
    Mat whole = sigma.select(y, y);
    Mat root =
        Semidefinite.of(whole.minus(explained.transposed().times(explained)), whole.diagonal())
            .factor();
    rest = cross.maxAbs() == 0 ? whole : root.times(root.transposed());
  }

  static List<String> names(VarmaModel model, int[] series) {
    return Arrays.stream(series).mapToObj(model.names()::get).toList();
  }

  VarmaModel inputs() {
    VarmaModel.Builder builder =
        VarmaModel.builder(Dense.matrix(NAME, Dense.of(model.sigma()).select(driver, driver)))
            .names(names(model, driver))
            .intercept(pick(model.intercept(), driver).data)
            .trend(pick(model.trend(), driver).data)
            .ar(lags(ar(driver, driver), -1))
            .ma(lags(ma(driver, driver), 1));
    if (model.hasExog()) {
      builder.exog(exog(driver).coefficients()).exogNames(model.exogNames());
    }
    return builder.build();
  }

  VarmaModel varmax() {
    LagPolynomial scale = LagPolynomial.scalar(1);
    LagPolynomial quotient = exactQuotient();
    if (quotient == null) {
      if (!Stability.isInvertible(inputs())) {
        throw new NoResultException(
            "The inputs' MA part is not invertible, so their past does not reveal the innovations"
                + " that move the other series. Split the invertible equivalent of the model.");
      }
      scale = ma(driver, driver).determinant();
      quotient =
          ma(own, own)
              .times(LagPolynomial.of(Dense.matrix(NAME, regression)))
              .plus(ma(own, driver))
              .times(ma(driver, driver).adjugate());
    }
    LagPolynomial minusQuotient = quotient.times(LagPolynomial.scalar(-1));
    Mat terms = filteredTerms(scale.times(LagPolynomial.of(Matrix.identity(own.length))), own);
    terms.addScaled(1, filteredTerms(minusQuotient, driver));
    LagPolynomial minusCross = scale.times(ar(own, driver)).times(LagPolynomial.scalar(-1));
    LagPolynomial effects = quotient.times(ar(driver, driver)).plus(minusCross);
    List<String> inputNames = new ArrayList<>(names(model, driver));
    if (model.hasExog()) {
      inputNames.addAll(model.exogNames());
      LagPolynomial others = scale.times(exog(own)).plus(minusQuotient.times(exog(driver)));
      int width = inputNames.size();
      effects = widened(effects, 0, width).plus(widened(others, driver.length, width));
    }
    return VarmaModel.builder(Dense.matrix(NAME, rest))
        .names(names(model, own))
        .intercept(terms.block(0, 0, own.length, 1).toArray())
        .trend(terms.block(0, 1, own.length, 1).toArray())
        .ar(lags(scale.times(ar(own, own)), -1))
        .ma(lags(scale.times(ma(own, own)), 1))
        .exog(effects.trimmed().coefficients())
        .exogNames(inputNames)
        .build();
  }

  /** Returns Q if the long division leaves no remainder, that is, if q terms after lag q vanish. */
  private @Nullable LagPolynomial exactQuotient() {
    int q = model.q();
    Mat[] ma = Dense.each(model.ma());
    Mat[] terms = new Mat[2 * q + 1];
    terms[0] = regression;
    for (int j = 1; j <= 2 * q; j++) {
      Mat sum = j <= q ? ma[j - 1].select(own, driver) : Mat.zeros(own.length, driver.length);
      Mat size = absolute(sum);
      if (j <= q) {
        accumulate(sum, size, ma[j - 1].select(own, own), regression);
      }
      for (int i = 1; i <= Math.min(j, q); i++) {
        accumulate(sum, size, terms[j - i], ma[i - 1].select(driver, driver).scale(-1));
      }
      Arrays.setAll(
          sum.data, at -> Math.abs(sum.data[at]) <= CANCELLED * size.data[at] ? 0 : sum.data[at]);
      if (j > q && sum.maxAbs() != 0) {
        return null;
      }
      terms[j] = sum;
    }
    return LagPolynomial.of(Dense.sequence(NAME, own.length, driver.length, terms));
  }

  /**
   * Returns the constant and the slope of P(L)(c + δt), for the terms of some series, as columns.
   */
  private Mat filteredTerms(LagPolynomial filter, int[] series) {
    Mat result = Mat.zeros(own.length, 2);
    Mat slope = pick(model.trend(), series);
    Mat[] lags = Dense.each(filter.coefficients());
    for (int j = 0; j < lags.length; j++) {
      Mat constant = pick(model.intercept(), series).addScaled(-j, slope);
      result.block(0, 0, own.length, 1).addProduct(lags[j], constant);
      result.block(0, 1, own.length, 1).addProduct(lags[j], slope);
    }
    return result;
  }

  private LagPolynomial ar(int[] rows, int[] columns) {
    return block(LagPolynomial.ar(model).coefficients(), rows, columns);
  }

  private LagPolynomial ma(int[] rows, int[] columns) {
    return block(LagPolynomial.ma(model).coefficients(), rows, columns);
  }

  private LagPolynomial exog(int[] rows) {
    return block(model.exog(), rows, all(model.exogNames().size()));
  }

  private static LagPolynomial block(MatrixSequence lags, int[] rows, int[] columns) {
    Mat[] blocks =
        Arrays.stream(Dense.each(lags)).map(lag -> lag.select(rows, columns)).toArray(Mat[]::new);
    return LagPolynomial.of(Dense.sequence(NAME, rows.length, columns.length, blocks)).trimmed();
  }

  /** Returns the polynomial among zero columns, from column {@code first} of {@code width}. */
  private static LagPolynomial widened(LagPolynomial part, int first, int width) {
    Mat placement = Mat.identity(width).block(first, 0, part.columns(), width);
    return part.times(LagPolynomial.of(Dense.matrix(NAME, placement)));
  }

  /** Returns sign times the coefficients from lag 1. */
  private static Matrix[] lags(LagPolynomial monic, double sign) {
    MatrixSequence all = monic.times(LagPolynomial.scalar(sign)).trimmed().coefficients();
    return all.toList().stream().skip(1).toArray(Matrix[]::new);
  }

  private static void accumulate(Mat sum, Mat size, Mat left, Mat right) {
    sum.addProduct(left, right);
    size.addProduct(absolute(left), absolute(right));
  }

  private static Mat absolute(Mat matrix) {
    double[] sizes = Arrays.stream(matrix.toArray()).map(Math::abs).toArray();
    return Mat.wrap(sizes, 0, matrix.rows, matrix.cols);
  }

  private static Mat pick(double[] values, int[] series) {
    return Mat.column(Arrays.stream(series).mapToDouble(i -> values[i]).toArray());
  }

  private static int[] all(int count) {
    return IntStream.range(0, count).toArray();
  }
}
