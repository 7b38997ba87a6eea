package io.varma.cli.structure;

import static io.varma.testing.Close.assertClose;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.varma.cli.Cli;
import io.varma.model.SeriesTransform;
import io.varma.testing.Samples;
import org.junit.jupiter.api.Test;

class StructureCommandsTest {
  private static final String HALVING =
      "{\"ar\": [[[0.5, 0], [0, 0.5]]], \"sigma\": [[4, 2], [2, 10]]}";
  private static final String WALK = "{\"ar\": [[[1]]], \"sigma\": [[1]]}";

  private static Cli run(String model, String line) {
    return Cli.pipe(model, (Object[]) (line + " --format json").split(" "));
  }

  private static void assertKey(String line, String key, double... expected) {
    assertClose(Cli.numbers(run(HALVING, line).succeeded().tree().at("/" + key)), expected, 1e-13);
  }

  @Test
  void irfTakesEveryPartOfAnIdentification() {
    assertKey("irf - --steps 1 --cumulative", "irf", 2, 0, 1, 3, 3, 0, 1.5, 4.5);
    assertKey("irf - --order y2 --unit-impact", "impact", 1, 0.2, 0, 1);
    assertKey("irf - --rotation 0,1;1,0", "impact", 0, 2, 3, 1);
    assertKey("irf - --impact 1,1;0,2 --long-run-gain", "longRunGain", 2, 2, 0, 4);
    run(HALVING, "irf - --impact 1,1;0,2 --identify none").refused("one of them");
    run(WALK, "irf - --long-run-gain").refused("not stable");
  }

  @Test
  void fevdAddsUnconditionalSharesOnlyWhenStable() {
    assertKey("fevd - --steps 1", "unconditional", 1, 0, 0.1, 0.9);
    assertKey("fevd - --steps 2 --by-lag", "byLag", 0.8, 0.8, 0.2, 0.2);
    assertThat(run(WALK, "fevd - --by-lag").succeeded().tree().has("unconditional")).isFalse();
    assertThat(run(HALVING, "fevd - --impact 1,1;0,2").err()).contains("is not sigma");
    assertThat(run(HALVING, "fevd - --impact 2,0;1,3").err()).isEmpty();
    assertThat(run("{\"sigma\": [[1, 0], [0, 0]]}", "fevd -").err())
        .contains("no shock moves 'y2'");
  }

  @Test
  void historyAddsUpToTheTransformedData() {
    JsonNode result =
        run(HALVING, "history - " + Cli.DATA + " --columns realgdp,realcons --transform logdiff")
            .succeeded()
            .tree();
    double[] sums = Cli.numbers(result.get("baseline"));
    double[] parts = Cli.numbers(result.get("contribution"));
    for (int at = 0; at < parts.length; at++) {
      sums[at / 2] += parts[at];
    }
    assertClose(
        sums,
        Samples.usMacro("realgdp", "realcons")
            .transform(SeriesTransform.LOGDIFF)
            .slice(1, 202)
            .toFlatArray(),
        1e-13);
  }

  @Test
  void theOtherCommandsReachTheLibrary() {
    assertKey("structural-form - --order y2", "contemporaneous", 1, -0.2, 0, 1);
    assertKey("spectrum - --frequencies 1", "coherence", 1, 0.1, 0.1, 1);
    assertKey("spectrum - --frequencies 1", "gain", 1, 0.2, 0.5, 1);
    assertKey("auto-allo - --series y2 --lags 2", "autoFilter", 1, 0.5, 0.25);
    assertKey("auto-allo - --series y2", "autoVariance", 40.0 / 3);
    assertKey("causality - --cause y1 --effect y2 --frequencies 1", "geweke/total", -Math.log(0.9));
    assertThat(run(HALVING, "causality - --cause y1 --effect y2").tree().toString())
        .isEqualTo("{\"granger\":false,\"impulse\":false,\"instantaneous\":true}");
    run(WALK, "spectrum -").refused("not stable");
  }
}
