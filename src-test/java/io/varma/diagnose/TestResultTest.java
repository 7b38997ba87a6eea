package io.varma.diagnose;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;

class TestResultTest {
  @Test
  void pValuesMatchClosedFormsFarInTheTail() {
    for (double x : new double[] {0.01, 3, 80, 1300}) {
      assertThat(TestResult.chiSquared(x, 4).pValue())
          .isCloseTo((1 + x / 2) * Math.exp(-x / 2), withinPercentage(1e-10));
      assertThat(TestResult.chiSquared(x, 2).asF(300).pValue())
          .isCloseTo(Math.pow(1 + x / 300, -150), withinPercentage(1e-10));
    }
  }

  @Test
  void extremeStatisticsGiveZeroAndOne() {
    assertThat(TestResult.chiSquared(1e9, 3).pValue()).isZero();
    assertThat(TestResult.chiSquared(0, 3).asF(10).pValue()).isOne();
  }
}
