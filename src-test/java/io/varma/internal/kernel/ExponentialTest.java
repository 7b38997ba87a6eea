package io.varma.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;

class ExponentialTest {
  @Test
  void agreesWithStrictMathOverTheWholeRange() {
    Random random = new Random(1);
    for (int i = 0; i < 50_000; i++) {
      double x = Math.scalb(random.nextDouble() * 1450 - 745, -(i % 14));
      double expected = StrictMath.exp(x);
      assertThat(Math.abs(Exponential.of(x) - expected) / Math.ulp(expected))
          .isLessThanOrEqualTo(1);
    }
    assertThat(Exponential.of(0)).isEqualTo(1);
    assertThat(Exponential.of(710)).isInfinite();
  }
}
