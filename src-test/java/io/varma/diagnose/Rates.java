package io.varma.diagnose;

import static org.assertj.core.api.Assertions.assertThat;

import io.varma.model.TimeSeries;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.apache.commons.statistics.distribution.BinomialDistribution;

/** Monte Carlo checks of tests, with binomial limits that a sound test breaks once in 10,000. */
public final class Rates {
  private static final double FALSE_ALARM = 1e-4;
  private static final double[] LEVELS = {0.05, 0.5};

  private Rates() {}

  /** Asserts that an event of the given probability could happen {@code count} times. */
  public static void assertRate(String what, long count, int trials, double probability) {
    BinomialDistribution law = BinomialDistribution.of(trials, probability);
    assertThat(count)
        .as("%s in %d trials, at the rate %s", what, trials, probability)
        .isBetween(
            (long) law.inverseCumulativeProbability(FALSE_ALARM / 2),
            (long) law.inverseSurvivalProbability(FALSE_ALARM / 2));
  }

  /** Asserts the size of each test at 5%, and at 50%, where wrong degrees of freedom show most. */
  static void assertSize(int trials, IntFunction<List<TestResult>> tests) {
    for (double[] pValues : pValues(trials, tests)) {
      for (double level : LEVELS) {
        assertRate(
            "rejections", Arrays.stream(pValues).filter(p -> p < level).count(), trials, level);
      }
    }
  }

  /** Asserts that each test rejects at 5% as often as one with power 0.95 would. */
  static void assertPower(int trials, IntFunction<List<TestResult>> tests) {
    int least = BinomialDistribution.of(trials, 0.95).inverseCumulativeProbability(FALSE_ALARM);
    for (double[] pValues : pValues(trials, tests)) {
      assertThat(Arrays.stream(pValues).filter(p -> p < 0.05).count())
          .isGreaterThanOrEqualTo(least);
    }
  }

  /** Returns the data with each series multiplied by its unit. */
  public static TimeSeries inUnits(TimeSeries data, double... units) {
    double[] values = data.toFlatArray();
    Arrays.setAll(values, i -> values[i] * units[i % units.length]);
    return TimeSeries.of(data.names(), values);
  }

  /** Spreads seeds, since the first draws of neighbouring ones are alike. */
  public static long seed(int trial) {
    return new java.util.SplittableRandom(trial).nextLong();
  }

  private static double[][] pValues(int trials, IntFunction<List<TestResult>> tests) {
    double[][] result = new double[tests.apply(0).size()][trials];
    for (int trial = 0; trial < trials; trial++) {
      List<TestResult> outcomes = tests.apply(trial);
      for (int i = 0; i < result.length; i++) {
        result[i][trial] = outcomes.get(i).pValue();
      }
    }
    return result;
  }
}
