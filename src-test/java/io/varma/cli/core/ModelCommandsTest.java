package io.varma.cli.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.varma.cli.Cli;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The expected values are the closed forms of an ARMA(1,1) with a = 1/2 and m = 1/4. */
class ModelCommandsTest {
  private static final String ARMA =
      "{\"intercept\": [3], \"ar\": [[[0.5]]], \"ma\": [[[0.25]]], \"sigma\": [[3]]}";
  private static final String WALK = "{\"ar\": [[[1]]], \"sigma\": [[1]]}";

  @Test
  void rootsGivesTheMeanOnlyWhereThereIsOne() {
    JsonNode stable = run(ARMA, "roots -");
    assertThat(Cli.numbers(stable.get("mean"))).containsExactly(6);
    assertThat(Cli.numbers(stable.get("maEigenvalues"))).containsExactly(-0.25, 0, 0.25);
    JsonNode walk = run(WALK, "roots -");
    assertThat(walk.get("stable").booleanValue()).isFalse();
    assertThat(walk.has("mean")).isFalse();
    assertThat(run("{\"trend\": [1], \"sigma\": [[1]]}", "roots -").has("mean")).isFalse();
  }

  @Test
  void weights() {
    assertThat(run(ARMA, "psi - --lags 2").get("psi")).hasToString("[[[1.0]],[[0.75]],[[0.375]]]");
    assertThat(Cli.numbers(run(ARMA, "pi - --lags 2").get("pi"))).containsExactly(1, -0.75, 0.1875);
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "kronecker", "lyapunov"})
  void autocovariances(String method) {
    JsonNode result = run(ARMA, "autocov - --lags 1 --method " + method);
    assertThat(Cli.numbers(result.get("autocov")))
        .containsExactly(new double[] {5.25, 3.375}, within(1e-14));
    assertThat(Cli.numbers(result.get("autocorr")))
        .containsExactly(new double[] {1, 9.0 / 14}, within(1e-15));
    Cli.pipe(WALK, "autocov", "-", "--method", method).refused("not stable", "1.0");
  }

  @Test
  void powers() {
    assertThat(Cli.numbers(run(ARMA, "power - --exponent 2").get("power")))
        .containsExactly(0.25, 0.125, 0, 0);
    JsonNode far = run(WALK, "power - --psi-only --exponent " + Long.MAX_VALUE);
    assertThat(far.has("power")).isFalse();
    assertThat(Cli.numbers(far.get("psi"))).containsExactly(1);
  }

  private static JsonNode run(String model, String command) {
    return Cli.pipe(model, (Object[]) (command + " --format json").split(" ")).succeeded().tree();
  }
}
