package io.varma.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.varma.analysis.Roots;
import io.varma.model.Matrix;
import io.varma.model.TimeSeries;
import io.varma.model.VarmaModel;
import io.varma.testing.Samples;
import io.varma.testing.TestModels;
import java.util.List;
import java.util.Random;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.junit.jupiter.api.Test;

class MaximumLikelihoodSamplingTest {
  private static final FitSpec ARMA = FitSpec.varma(1, 1);

  /** Two-sided 6 × 10⁻⁵ a comparison, so under 0.4% for all that a test makes. */
  private static final double Z = 4;

  private static final double TAIL = 3e-5;

  @Test
  void recoversTheTruthAndItsIntervalsCover() {
    VarmaModel truth =
        VarmaModel.builder(Matrix.of(2, 2, 1, 0.4, 0.4, 2))
            .intercept(1, -2)
            .ar(Matrix.of(2, 2, 0.5, 0.2, -0.1, 0.4))
            .ma(Matrix.of(2, 2, 0.4, 0.1, 0.3, 0.5))
            .build();
    checkSampling(truth, 200, 0);
    checkSampling(truth, 40, 0.05);
  }

  @Test
  void shortWhiteNoiseAndRandomWalksGetHonestStatuses() {
    for (int k = 1; k <= 2; k++) {
      int samples = k == 1 ? 200 : 20;
      int convergedNoise = 0;
      for (int seed = 0; seed < samples; seed++) {
        convergedNoise += checkedStatus(draw(k, seed, false)) == FitStatus.CONVERGED ? 1 : 0;
        assertThat(checkedStatus(draw(k, seed, true))).isNotEqualTo(FitStatus.NOT_CONVERGED);
      }
      // White noise identifies no ARMA(1,1), and most fits must say so.
      assertThat(convergedNoise).isLessThan(samples / 2);
    }
  }

  private static FitStatus checkedStatus(TimeSeries data) {
    Fit fit = Fit.of(data, ARMA);
    Roots roots = Roots.of(fit.model());
    assertThat(roots.isStable() && roots.isInvertible()).isTrue();
    assertThat(fit.loglik()).isCloseTo(Likelihood.of(fit.model(), data), within(1e-5));
    assertThat(fit.loglik())
        .isGreaterThan(Fit.of(data, FitSpec.var(1).withMethod(Method.MLE)).loglik() - 1e-6);
    boolean atEdge = Math.max(roots.arRadius(), roots.maRadius()) > 1 - 0.01 / data.rows();
    if (fit.status() != FitStatus.NOT_CONVERGED) {
      assertThat(fit.status() == FitStatus.BOUNDARY).isEqualTo(atEdge);
    }
    return fit.status();
  }

  private static TimeSeries draw(int k, long seed, boolean walk) {
    double[] values = TestModels.normals(new Random(seed * 0x9E3779B97F4A7C15L), 40 * k);
    for (int i = k; walk && i < values.length; i++) {
      values[i] += values[i - k];
    }
    return TimeSeries.of(List.of("a", "b").subList(0, k), values);
  }

  /** Each t ratio should be standard normal: its mean 0, and 95% of them within 1.96. */
  private static void checkSampling(VarmaModel truth, int replicates, double gaps) {
    Fitter fitter = Fitter.of(ARMA, truth.names());
    double[] sums = new double[14];
    double[] covered = new double[14];
    double[] expected = new double[14];
    System.arraycopy(truth.intercept(), 0, expected, 0, 2);
    truth.ar().copyTo(expected, 2);
    truth.ma().copyTo(expected, 6);
    truth.sigma().copyTo(expected, 10);
    for (int seed = 0; seed < replicates; seed++) {
      Fit fit = fitter.fit(LikelihoodCase.withGaps(Samples.of(truth, 1000, seed), gaps, seed));
      assertThat(fit.status()).isEqualTo(FitStatus.CONVERGED);
      double[] estimates = new double[14];
      double[] errors = new double[14];
      int at = 0;
      for (Term term : List.of(Term.INTERCEPT, Term.AR, Term.MA)) {
        fitter.copyEstimates(term, estimates, at);
        fitter.copyStandardErrors(term, errors, at);
        at += fitter.size(term);
      }
      fitter.copySigma(estimates, at);
      fit.standardErrors().sigma().copyTo(errors, at);
      for (int i = 0; i < 14; i++) {
        double ratio = (estimates[i] - expected[i]) / errors[i];
        sums[i] += ratio;
        covered[i] += Math.abs(ratio) < 1.96 ? 1 : 0;
      }
    }
    for (int i = 0; i < 14; i++) {
      assertThat(sums[i] / replicates).isCloseTo(0, within(Z / Math.sqrt(replicates)));
      BinomialDistribution hits = BinomialDistribution.of(replicates, 0.95);
      assertThat((int) covered[i])
          .isBetween(
              hits.inverseCumulativeProbability(TAIL), hits.inverseSurvivalProbability(TAIL));
    }
  }
}
