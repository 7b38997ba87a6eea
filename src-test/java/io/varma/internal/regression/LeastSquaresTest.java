package io.varma.internal.regression;

import static io.varma.testing.Close.assertClose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.varma.internal.linalg.Cholesky;
import io.varma.internal.linalg.Mat;
import io.varma.testing.TestModels;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class LeastSquaresTest {
  @Property(tries = 40, seed = "5")
  void agreesWithTheNormalEquationsForAnyLeadingRegressors(
      @ForAll @IntRange(min = 1, max = 70) int m,
      @ForAll @IntRange(min = 1, max = 4) int k,
      @ForAll @IntRange(min = 100, max = 400) int rows) {
    Mat data = Mat.wrap(TestModels.normals(new Random(rows), rows * (m + k)), 0, rows, m + k);
    LeastSquares solver = solverOf(data, k);
    int leading = (m + 1) / 2 + rows % (m / 2 + 1);
    Mat x = data.block(0, 0, rows, leading);
    Mat y = data.block(0, m, rows, k);
    Cholesky gram = Cholesky.of(x.transposed().times(x), "X'X");
    Mat b = gram.solve(x.transposed().times(y));
    Mat u = y.minus(x.times(b));

    assertClose(
        solver.coefficients(leading, Mat.zeros(k, leading)).data, b.transposed().data, 1e-11);
    assertClose(
        solver.residualProducts(leading, Mat.zeros(k, k)).data,
        u.transposed().times(u).data,
        1e-12);
    assertClose(
        solver.inverseGram(leading, Mat.zeros(leading, leading)).data, gram.inverse().data, 1e-11);
  }

  /** Wampler's first problem: the normal equations would lose twice the digits. */
  @Test
  void recoversAnExactQuintic() {
    Mat data = Mat.zeros(21, 7);
    for (int t = 0; t < 21; t++) {
      for (int power = 0; power < 6; power++) {
        data.set(t, power, Math.pow(t, power));
        data.add(t, 6, Math.pow(t, power));
      }
    }
    double[] found = solverOf(data, 1).coefficients(6, Mat.zeros(1, 6)).data;
    assertClose(found, new double[] {1, 1, 1, 1, 1, 1}, 1e-8);
  }

  @Test
  void namesOnlyTheColumnsThatAreCollinearInAnyUnits() {
    Random random = new Random(1);
    Mat data = Mat.zeros(300, 5);
    for (int t = 0; t < data.rows; t++) {
      double a = 1e9 + random.nextGaussian();
      double b = 1e9 + random.nextGaussian();
      double[] row = {1e13 * a, random.nextGaussian(), 1e-6 * b, a - b, random.nextGaussian()};
      System.arraycopy(row, 0, data.data, 5 * t, 5);
    }
    LeastSquares solver = solverOf(data, 1);
    assertThat(solver.firstDependent(3)).isEqualTo(-1);
    assertThatThrownBy(() -> solver.requireIndependent(5, j -> "column" + j))
        .hasMessageContaining(
            "collinear: column3 is an exact linear function of column0, column2.");
  }

  private static LeastSquares solverOf(Mat data, int responses) {
    LeastSquares solver = new LeastSquares(data.cols - responses, responses);
    for (int t = 0; t < data.rows; t++) {
      solver.add(Arrays.copyOfRange(data.data, t * data.cols, (t + 1) * data.cols));
    }
    return solver;
  }
}
