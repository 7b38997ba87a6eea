package io.varma.internal.linalg;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class InvertibleMaTest {
  @Test
  void aRootInsideTheCircleIsReflected() {
    for (double m : new double[] {2, -1.25, 1e6, 1 + 1e-9}) {
      InvertibleMa flipped = requireNonNull(scalar(m));
      assertThat(flipped.ma().get(0).get(0, 0) * m).isCloseTo(1, within(1e-14));
      assertThat(flipped.sigma().get(0, 0) / (m * m)).isCloseTo(1, within(1e-14));
    }
  }

  @Test
  void onlyTheOffendingRootMoves() {
    // (1 − 2L)(1 − 0.25L) becomes (1 − 0.5L)(1 − 0.25L).
    InvertibleMa flipped = requireNonNull(scalar(-2.25, 0.5));
    assertThat(flipped.ma().get(0).get(0, 0)).isCloseTo(-0.75, within(1e-15));
    assertThat(flipped.ma().get(1).get(0, 0)).isCloseTo(0.125, within(1e-15));
  }

  @Test
  void rootsOnTheCircleHaveNoFactor() {
    double[][] cases = {{1}, {-1}, {-2, 1}, {-3, 3, -1}, {0, 1}, {-3, 2}, {0, 0, 0, -1}, {-0.6, 1}};
    for (double[] ma : cases) {
      assertThat(scalar(ma)).as(Arrays.toString(ma)).isNull();
    }
  }

  private static @Nullable InvertibleMa scalar(double... ma) {
    return InvertibleMa.tryOf(
        Arrays.stream(ma).mapToObj(Mat::column).toArray(Mat[]::new), Mat.identity(1));
  }
}
