package io.varma.diagnose;

import io.varma.internal.check.Require;
import java.io.Serializable;
import java.util.Locale;
import java.util.OptionalLong;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.apache.commons.statistics.distribution.FDistribution;

/** The immutable outcome of a test whose statistic is χ² or F under the null hypothesis. */
public final class TestResult implements Serializable {
  private static final long serialVersionUID = 1L;

  private final double statistic;
  private final long df;

  /** Zero for a χ² test. */
  private final long denominatorDf;

  private TestResult(double statistic, long df, long denominatorDf) {
    Require.finiteResult("the test statistic", statistic);
    this.statistic = statistic;
    this.df = df;
    this.denominatorDf = denominatorDf;
  }

  static TestResult chiSquared(double statistic, long df) {
    return new TestResult(statistic, df, 0);
  }

  /** Returns this χ² statistic over its degrees of freedom, as an F test. */
  TestResult asF(long denominator) {
    return new TestResult(statistic / (double) df, df, denominator);
  }

  /** Returns the value of the statistic. */
  public double statistic() {
    return statistic;
  }

  /** Returns the degrees of freedom; for an F test, those of the numerator. */
  public long df() {
    return df;
  }

  /** Returns the denominator's degrees of freedom for an F test, and nothing for a χ² test. */
  public OptionalLong denominatorDf() {
    return denominatorDf == 0 ? OptionalLong.empty() : OptionalLong.of(denominatorDf);
  }

  /**
   * Returns the probability of a larger statistic under the null hypothesis. It is computed from
   * the upper tail, so it keeps its relative accuracy down to about 1e-300.
   */
  public double pValue() {
    return denominatorDf == 0
        ? ChiSquaredDistribution.of((double) df).survivalProbability(statistic)
        : FDistribution.of((double) df, (double) denominatorDf).survivalProbability(statistic);
  }

  /** Returns whether the p-value is below {@code size}, such as 0.05. */
  public boolean rejects(double size) {
    return pValue() < Require.probability("The size of a test", size);
  }

  @Override
  public String toString() {
    String law = denominatorDf == 0 ? "chi2(" + df : "F(" + df + ", " + denominatorDf;
    return String.format(Locale.ROOT, "%s) = %.6g, p = %.4g", law, statistic, pValue());
  }
}
