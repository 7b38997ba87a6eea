package io.varma.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.varma.error.InvalidInputException;
import io.varma.error.NoResultException;
import io.varma.error.TooLargeException;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class LagPolynomialTest {
  @Test
  void determinantMatchesExactExpansionAtTenSeriesAndFourLags() {
    LagPolynomial a = random(10, 4, 0.15, true, 1);
    assertEachClose(a.determinant().entry(0, 0), minor(a, -1, -1), 1);
  }

  @Test
  void adjugateMatchesExactMinorsAtTenSeriesAndFourLags() {
    LagPolynomial a = random(10, 4, 0.15, true, 2);
    LagPolynomial adjugate = a.adjugate();
    assertThat(adjugate.degree()).isEqualTo(36);
    assertEachClose(adjugate.entry(2, 7), minor(a, 7, 2), -1);
    assertEachClose(adjugate.entry(4, 4), minor(a, 4, 4), 1);
  }

  @Test
  void anyLeadingCoefficientAndExplosiveRootsAreExact() {
    for (boolean monic : new boolean[] {false, true}) {
      LagPolynomial a = random(5, 3, 300, monic, 3);
      assertEachClose(a.determinant().entry(0, 0), minor(a, -1, -1), 1);
      assertEachClose(a.adjugate().entry(0, 3), minor(a, 3, 0), -1);
    }
    LagPolynomial shift =
        LagPolynomial.of(Matrix.of(2, 2, 0, 0, 0, 0), Matrix.of(2, 2, 1, 2, 3, 4));
    assertThat(shift.determinant().entry(0, 0)).containsExactly(0, 0, -2);
  }

  @Test
  void unitsDoNotHarmTheCofactors() {
    double[] unit = {1e13, 1, 1e-6, 3e4, 1e-6};
    double[] values = random(5, 3, 0.3, true, 4).coefficients().toFlatArray();
    Arrays.setAll(values, at -> values[at] * (unit[at / 5 % 5] / unit[at % 5]));
    LagPolynomial a = LagPolynomial.of(MatrixSequence.of(4, 5, 5, values));
    assertEachClose(a.determinant().entry(0, 0), minor(a, -1, -1), 1);
    assertEachClose(a.adjugate().entry(2, 0), minor(a, 0, 2), 1);
  }

  @Test
  void aRootOfHighMultiplicityGivesBinomialCoefficients() {
    int k = 60;
    double[] lag = Matrix.identity(k).toFlatArray();
    Arrays.setAll(lag, at -> -0.9 * lag[at]);
    double[] got =
        LagPolynomial.of(Matrix.identity(k), Matrix.of(k, k, lag)).determinant().entry(0, 0);
    double want = 1;
    for (int j = 0; j <= k; want *= -0.9 * (k - j) / ++j) {
      assertThat(got[j] / want).isCloseTo(1, within(1e-13));
    }
  }

  @Test
  void aSingularLastLagLeavesExactZeros() {
    LagPolynomial a =
        LagPolynomial.of(
            Matrix.identity(2),
            Matrix.of(2, 2, -.5, -.1, -.4, -.5),
            Matrix.of(2, 2, 0, 0, -.25, 0));
    assertThat(a.determinant().degree()).isEqualTo(4);
    assertThat(a.determinant().trimmed().entry(0, 0))
        .containsExactly(new double[] {1, -1, 0.21, -0.025}, within(1e-16));
  }

  @Test
  void adjugateTimesPolynomialIsTheDeterminant() {
    LagPolynomial a = random(17, 2, 0.15, true, 5);
    LagPolynomial scaledIdentity = a.determinant().times(LagPolynomial.of(Matrix.identity(17)));
    assertThat(a.adjugate().times(a).coefficients().toFlatArray())
        .containsExactly(scaledIdentity.coefficients().toFlatArray(), within(1e-14));
  }

  @Test
  void seriesInverseUndoesThePolynomial() {
    LagPolynomial a = random(3, 2, 0.2, false, 6).plus(LagPolynomial.of(Matrix.identity(3)));
    double[] product = a.times(a.seriesInverse(12)).coefficients().toFlatArray();
    assertThat(Arrays.copyOf(product, 13 * 9))
        .containsExactly(Arrays.copyOf(Matrix.identity(3).toFlatArray(), 13 * 9), within(1e-14));
  }

  @Test
  void productsKeepTheirOrderAndEvaluate() {
    LagPolynomial row = LagPolynomial.of(Matrix.of(1, 2, 1, 2), Matrix.of(1, 2, 0, 1));
    LagPolynomial column = LagPolynomial.of(Matrix.of(2, 1, 1, 0), Matrix.of(2, 1, 3, 1));
    assertThat(row.times(column)).isEqualTo(LagPolynomial.scalar(1, 5, 1));
    assertThat(column.times(row).at(2)).isEqualTo(Matrix.of(2, 2, 7, 28, 2, 8));
  }

  @Test
  void impossibleRequestsAreRefused() {
    LagPolynomial row = LagPolynomial.of(Matrix.of(1, 2, 1, 2));
    assertThatThrownBy(row::determinant).hasMessageContaining("square");
    assertThatThrownBy(() -> row.times(row)).isInstanceOf(InvalidInputException.class);
    assertThatThrownBy(() -> LagPolynomial.scalar(0, 1).seriesInverse(3))
        .isInstanceOf(NoResultException.class);
    assertThatThrownBy(() -> LagPolynomial.scalar(1, -10).seriesInverse(400))
        .hasMessageContaining("overflow");
    assertThatThrownBy(random(200, 4, 0.01, true, 7)::determinant)
        .isInstanceOf(TooLargeException.class);
  }

  private static LagPolynomial random(int k, int degree, double size, boolean monic, long seed) {
    Random random = new Random(seed);
    double[] values = new double[(degree + 1) * k * k];
    Arrays.setAll(values, at -> size * random.nextGaussian());
    if (monic) {
      Matrix.identity(k).copyTo(values, 0);
    }
    return LagPolynomial.of(MatrixSequence.of(degree + 1, k, k, values));
  }

  private static void assertEachClose(double[] got, BigDecimal[] exact, int sign) {
    assertThat(got).hasSameSizeAs(exact);
    for (int j = 0; j < got.length; j++) {
      double want = sign * exact[j].doubleValue();
      assertThat(got[j]).as("power %d", j).isCloseTo(want, within(1e-15 * Math.abs(want)));
    }
  }

  /** Expands by rows over the sets of used columns, leaving out one row and column, or none. */
  private static BigDecimal[] minor(LagPolynomial a, int skipRow, int skipColumn) {
    int n = a.rows() - (skipRow < 0 ? 0 : 1);
    BigDecimal[][] byColumns = new BigDecimal[1 << n][];
    byColumns[0] = new BigDecimal[] {BigDecimal.ONE};
    for (int used = 1; used < byColumns.length; used++) {
      int row = Integer.bitCount(used) - 1;
      BigDecimal[] sum = new BigDecimal[(row + 1) * a.degree() + 1];
      Arrays.fill(sum, BigDecimal.ZERO);
      for (int col = 0; col < n; col++) {
        if ((used >> col & 1) == 0) {
          continue;
        }
        double sign = Integer.bitCount(used >> col) % 2 == 1 ? 1 : -1;
        double[] entry = a.entry(skipping(row, skipRow), skipping(col, skipColumn));
        BigDecimal[] rest = byColumns[used ^ (1 << col)];
        for (int i = 0; i < entry.length; i++) {
          // A common scale spares the additions from rescaling.
          BigDecimal factor = new BigDecimal(sign * entry[i]).setScale(a.rows() == 10 ? 72 : 130);
          for (int j = 0; j < rest.length; j++) {
            sum[i + j] = sum[i + j].add(factor.multiply(rest[j]));
          }
        }
      }
      byColumns[used] = sum;
    }
    return byColumns[byColumns.length - 1];
  }

  private static int skipping(int index, int skipped) {
    return skipped >= 0 && index >= skipped ? index + 1 : index;
  }
}
