package io.varma.analysis;

import static io.varma.testing.Close.assertClose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.varma.error.NotStableException;
import io.varma.error.TooLargeException;
import io.varma.model.Matrix;
import io.varma.model.VarmaModel;
import io.varma.testing.TestModels;
import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class SpectrumTest {
  private static final List<String> FIRST = List.of("y1");
  private static final List<String> SECOND = List.of("y2");

  private static VarmaModel arma(double ar, double ma) {
    return VarmaModel.builder(Matrix.of(1, 1, 2))
        .ar(Matrix.of(1, 1, ar))
        .ma(Matrix.of(1, 1, ma))
        .build();
  }

  /** The mean over the circle of an even function, given from 0 to π. */
  private static double mean(double[] values) {
    int last = values.length - 1;
    return (Arrays.stream(values).sum() - (values[0] + values[last]) / 2) / last;
  }

  @Test
  void matchesTheScalarArmaFormula() {
    Spectrum spectrum = Spectrum.of(arma(0.7, -0.4), 7);
    double[] expected =
        Arrays.stream(spectrum.frequencies())
            .map(w -> (1.16 - 0.8 * Math.cos(w)) / (1.49 - 1.4 * Math.cos(w)) / Math.PI)
            .toArray();
    assertClose(spectrum.real().toFlatArray(), expected, 1e-14);
    assertThat(spectrum.frequencies()).startsWith(0).endsWith(Math.PI);
  }

  @Property(tries = 30, seed = "2")
  void integratesToTheAutocovariances(
      @ForAll @IntRange(min = 1, max = 5) int k,
      @ForAll @IntRange(max = 3) int p,
      @ForAll @IntRange(max = 2) int q,
      @ForAll long seed) {
    VarmaModel model = TestModels.random(seed, k, p, q, 0.8, 0.6);
    Spectrum spectrum = Spectrum.of(model, 129);
    double[] w = spectrum.frequencies();
    double[] integrals = new double[3 * k * k];
    for (int at = 0; at < integrals.length; at++) {
      int lag = at / (k * k);
      double[] integrand = new double[w.length];
      for (int n = 0; n < w.length; n++) {
        integrand[n] =
            spectrum.real().get(n, at / k % k, at % k) * Math.cos(lag * w[n])
                - spectrum.imaginary().get(n, at / k % k, at % k) * Math.sin(lag * w[n]);
      }
      integrals[at] = 2 * Math.PI * mean(integrand);
    }
    assertClose(integrals, Moments.autocovariances(model, 2).toFlatArray(), 1e-11);
  }

  @Test
  void aNoisyDelayShowsInPhaseGainAndCoherence() {
    // y2 is three times y1 of two periods ago, plus noise of variance 1.
    VarmaModel model =
        VarmaModel.builder(Matrix.identity(2))
            .ma(Matrix.of(2, 2, 0, 0, 0, 0), Matrix.of(2, 2, 0, 0, 3, 0))
            .build();
    Spectrum spectrum = Spectrum.at(model, 0.4);
    assertClose(spectrum.phase().toFlatArray(), new double[] {0, 0.8, -0.8, 0}, 1e-14);
    assertClose(spectrum.gain().toFlatArray(), new double[] {1, 0.3, 3, 1}, 1e-14);
    assertClose(spectrum.coherence().toFlatArray(), new double[] {1, 0.9, 0.9, 1}, 1e-14);
    SpectralCausality geweke = SpectralCausality.at(model, FIRST, SECOND, 0.4);
    assertThat(geweke.causeToEffect()[0]).isCloseTo(Math.log(10), within(1e-14));
    assertThat(geweke.effectToCause()[0]).isZero();
    assertThat(geweke.instantaneous()[0]).isCloseTo(0, within(1e-14));
  }

  @Property(tries = 15, seed = "3")
  void unitsChangeNeitherCoherenceNorPhaseNorCausality(@ForAll long seed) {
    VarmaModel model = TestModels.random(seed, 3, 2, 1, 0.9, 0.6);
    VarmaModel rescaled = TestModels.rescaled(model, 1e13, 1, 1e-6);
    Spectrum plain = Spectrum.of(model, 9);
    assertClose(Spectrum.of(rescaled, 9).coherence(), plain.coherence(), 1e-11);
    assertClose(Spectrum.of(rescaled, 9).phase(), plain.phase(), 1e-11);
    List<String> others = List.of("y3", "y1");
    assertClose(
        SpectralCausality.of(rescaled, SECOND, others, 9).causeToEffect(),
        SpectralCausality.of(model, SECOND, others, 9).causeToEffect(),
        1e-10);
  }

  @Test
  void gewekesMeasureAveragesToTheLossFromIgnoringTheCause() {
    // y1 = 0.8 y2(−1) + u1 with y2 white: alone, y1 is an MA(1) with these autocovariances.
    VarmaModel model =
        VarmaModel.builder(Matrix.of(2, 2, 1, 0.3, 0.3, 2))
            .ar(Matrix.of(2, 2, 0, 0.8, 0, 0))
            .build();
    double variance = 1 + 0.64 * 2;
    double covariance = 0.8 * 0.3;
    double ownError = (variance + Math.sqrt(variance * variance - 4 * covariance * covariance)) / 2;
    SpectralCausality geweke = SpectralCausality.of(model, SECOND, FIRST, 65);
    assertThat(mean(geweke.causeToEffect())).isCloseTo(Math.log(ownError), within(1e-13));
    assertThat(mean(geweke.instantaneous())).isCloseTo(Math.log(2 / 1.91), within(1e-13));
    double coherence = Spectrum.of(model, 65).coherence().get(10, 0, 1);
    assertThat(geweke.total()[10]).isCloseTo(-Math.log(1 - coherence), within(1e-13));
  }

  @Test
  void aZeroOfTheSpectrumAndASingularSigmaGiveNumbers() {
    Spectrum spectrum = Spectrum.of(arma(0.5, 1), 3);
    assertThat(spectrum.real().get(2, 0, 0)).isZero();
    assertThat(spectrum.coherence().toFlatArray()).containsOnly(1);
    VarmaModel oneShock =
        TestModels.random(1, 2, 1, 1, 0.5, 0.6).toBuilder()
            .sigma(Matrix.of(2, 2, 1, 2, 2, 4))
            .build();
    assertThat(Spectrum.at(oneShock, 1).coherence().get(0, 0, 1)).isCloseTo(1, within(1e-14));
    assertThatThrownBy(() -> SpectralCausality.of(oneShock, FIRST, SECOND, 3))
        .hasMessageContaining("singular");
  }

  @Test
  void refusesWhatDoesNotExist() {
    assertThatThrownBy(() -> Spectrum.of(arma(1, 0), 5)).isInstanceOf(NotStableException.class);
    assertThatThrownBy(() -> Spectrum.of(arma(0, 0), 1)).hasMessageContaining("at least 2");
    assertThatThrownBy(() -> Spectrum.at(arma(0, 0), 4)).hasMessageContaining("radians");
    assertThatThrownBy(() -> Spectrum.of(arma(0, 0), Integer.MAX_VALUE))
        .isInstanceOf(TooLargeException.class);
    assertThatThrownBy(
            () -> SpectralCausality.of(TestModels.random(1, 3, 1, 0, 0.5, 0.6), FIRST, SECOND, 3))
        .hasMessageContaining("make up the system");
    VarmaModel reversed =
        VarmaModel.builder(Matrix.identity(2)).ma(Matrix.of(2, 2, 2, 1, 0, 0.5)).build();
    assertThatThrownBy(() -> SpectralCausality.of(reversed, FIRST, SECOND, 3))
        .hasMessageContaining("not invertible");
  }
}
