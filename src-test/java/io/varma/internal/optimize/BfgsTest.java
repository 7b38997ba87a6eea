package io.varma.internal.optimize;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.varma.internal.linalg.Mat;
import org.junit.jupiter.api.Test;

class BfgsTest {
  /** Rosenbrock's valley, cut off just past its minimum at (1, 1). */
  private static final Objective VALLEY =
      new Objective() {
        @Override
        public double value(double[] x) {
          double across = x[1] - x[0] * x[0];
          return x[0] > 1.01 ? Double.NaN : 100 * across * across + (1 - x[0]) * (1 - x[0]);
        }

        @Override
        public void gradient(double[] x, double[] gradient) {
          gradient[1] = 200 * (x[1] - x[0] * x[0]);
          gradient[0] = -2 * x[0] * gradient[1] - 2 * (1 - x[0]);
        }
      };

  @Test
  void followsACurvedValleyInsideItsDomain() {
    Bfgs bfgs = new Bfgs(VALLEY, 2);
    assertThat(bfgs.start(new double[] {2, 0})).isFalse();
    assertThat(bfgs.start(new double[] {-1.2, 1})).isTrue();
    int steps = 0;
    while (bfgs.step(1e-16)) {
      steps++;
    }
    assertThat(bfgs.point).containsExactly(new double[] {1, 1}, within(1e-6));
    assertThat(steps).isLessThan(60);
  }

  @Test
  void noStepExceedsTheReach() {
    Bfgs bfgs = new Bfgs(VALLEY, 2);
    bfgs.reach[0] = 0.01;
    bfgs.start(new double[] {-1.2, 1});
    assertThat(bfgs.step(0)).isTrue();
    assertThat(bfgs.point[0]).isCloseTo(-1.2, within(0.0100001));
  }

  @Test
  void hessianMatchesTheClosedForm() {
    Hessian hessian = new Hessian(VALLEY, 2);
    assertThat(hessian.compute(new double[] {1, 1}, Mat.identity(2).scale(500))).isTrue();
    assertThat(hessian.matrix.data)
        .containsExactly(new double[] {802, -400, -400, 200}, within(1e-3));
  }
}
