package io.varma.internal.linalg;

import static io.varma.testing.Close.assertClose;
import static org.assertj.core.api.Assertions.assertThat;

import io.varma.Backends;
import io.varma.internal.lapack.Lapack;
import io.varma.testing.TestModels;
import java.util.Objects;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class FactorisationTest {
  private static Mat random(long seed, int rows, int cols) {
    return Mat.wrap(TestModels.normals(new Random(seed), rows * cols), 0, rows, cols);
  }

  @Property(seed = "6")
  void solversRecoverAKnownSolution(@ForAll long seed, @ForAll @IntRange(min = 1, max = 70) int n) {
    Mat a = random(seed, n, n);
    Mat x = random(seed + 1, n, 1);
    Mat definite = a.times(a.transposed()).plus(Mat.identity(n));
    assertClose(Lu.of(a, "a").solve(a.times(x)).data, x.data, 1e-10);
    assertClose(Cholesky.of(definite, "s").solve(definite.times(x)).data, x.data, 1e-11);
    var solver = Objects.requireNonNull(Lapack.backend().solver(a.toArray(), n));
    assertClose(solver.apply(a.times(x).data), x.data, 1e-10);
  }

  @Property(seed = "7")
  void aSingularMatrixIsFactoredAtItsRank(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 8) int rank,
      @ForAll @IntRange(min = 1, max = 8) int more) {
    Mat root = random(seed, rank + more, rank);
    Mat s = root.times(root.transposed());
    Mat lower = Semidefinite.lowerFactor(s);
    assertThat(Semidefinite.of(s).rank()).isEqualTo(rank);
    assertClose(lower.times(lower.transposed()).data, s.data, 1e-12);
    assertThat(lower.block(0, 1, 1, lower.cols - 1).maxAbs()).isZero();
    assertThat(Cholesky.tryOf(s)).isNull();
  }

  @Property(seed = "8")
  void theSvdMultipliesBack(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 9) int rows,
      @ForAll @IntRange(min = 1, max = 9) int cols) {
    Mat a = random(seed, rows, cols);
    Svd svd = Svd.of(a);
    Mat scaled = svd.vt().copy();
    for (int i = 0; i < scaled.rows; i++) {
      scaled.block(i, 0, 1, cols).scale(svd.values()[i]);
      assertThat(svd.values()[i]).isBetween(0.0, svd.values()[Math.max(0, i - 1)]);
    }
    assertClose(svd.u().times(scaled).data, a.data, 1e-13);
    assertClose(svd.u().transposed().times(svd.u()).data, Mat.identity(scaled.rows).data, 1e-13);
  }

  @Test
  void aSingularMatrixHasNoLuInAnyUnits() {
    assertThat(Lu.tryOf(Mat.wrap(new double[] {0.1, 0.3e13, 0.7e-13, 2.1}, 0, 2, 2))).isNull();
    assertThat(Lu.tryOf(Mat.wrap(new double[] {0.1, 0.3e13, 0.7e-13, 2.2}, 0, 2, 2))).isNotNull();
  }

  @Test
  void ciRunsOnJblasUnlessToldOtherwise() {
    boolean demanded = System.getenv("CI") != null && System.getProperty("varma.lapack") == null;
    String allowed = demanded ? "jblas" : System.getProperty("varma.lapack", "jblas|java");
    assertThat(Backends.lapack()).matches(allowed);
  }
}
