package io.varma.cli.structure;

import static io.varma.testing.Close.assertClose;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.varma.cli.Cli;
import io.varma.estimate.FitSpec;
import io.varma.estimate.Trend;
import io.varma.model.MatrixSequence;
import io.varma.model.SeriesTransform;
import io.varma.model.TimeSeries;
import io.varma.montecarlo.Bands;
import io.varma.montecarlo.Bootstrap;
import io.varma.montecarlo.DeltaMethod;
import io.varma.montecarlo.Interval;
import io.varma.montecarlo.Quantity;
import io.varma.structural.Identification;
import io.varma.testing.Samples;
import java.util.List;
import org.junit.jupiter.api.Test;

class BandCommandsTest {
  private static final String DATA = " --data " + Cli.DATA;
  private static final TimeSeries LEVELS = Samples.usMacro("realgdp", "realcons");
  private static final TimeSeries GROWTH = LEVELS.transform(SeriesTransform.LOGDIFF);
  private static final String VAR = fit("--p 2");

  private static String fit(String flags) {
    return run("", "fit " + Cli.DATA + " --columns realgdp,realcons --transform logdiff " + flags)
        .succeeded()
        .out();
  }

  private static Cli run(String model, String line) {
    return Cli.pipe(model, (Object[]) (line + " --format json").split(" "));
  }

  @Test
  void theBootstrapRepeatsTheSpecificationInTheModelFile() {
    String model = fit("--p 3 --trend linear --exog realinv --exog-lags 1 --ar-lags 1,3");
    Cli done =
        run(
            model,
            "irf - --steps 3 --cumulative --bootstrap 50 --seed 7 --level 0.8 --block-length 4"
                + " --interval hall --bias-replicates 20 --replicate 9"
                + DATA);
    assertThat(done.succeeded().err()).isEmpty();
    FitSpec spec =
        FitSpec.var(3).withTrend(Trend.LINEAR).withExog(List.of("realinv"), 1).withArLags(1, 3);
    Bootstrap bootstrap =
        Bootstrap.of(
                Samples.usMacro("realgdp", "realcons", "realinv")
                    .transform(SeriesTransform.LOGDIFF),
                spec,
                7)
            .withLevel(0.8)
            .withBlocks(4)
            .withInterval(Interval.HALL)
            .withBiasCorrection(20);
    Quantity<MatrixSequence> quantity = Quantity.cumulativeResponses(3, Identification.cholesky());
    Bands<MatrixSequence> bands = bootstrap.job(quantity, 50).run();
    JsonNode result = done.tree();
    assertThat(Cli.numbers(result.get("lower"))).isEqualTo(bands.lower().toFlatArray());
    assertThat(Cli.numbers(result.get("corrected"))).isEqualTo(bands.estimate().toFlatArray());
    assertThat(Cli.numbers(result.get("replicate")))
        .isEqualTo(bootstrap.replay(quantity, 9).toFlatArray());
  }

  @Test
  void threadsChangeNoByte() {
    String line = "fevd - --steps 4 --bootstrap 300 --seed 1" + DATA + " --threads ";
    assertThat(run(VAR, line + 3).succeeded().out())
        .isEqualTo(run(VAR, line + 1).out())
        .contains("upper");
  }

  @Test
  void forecastsOfLevelsTakeTheirIntervalsFromTheBands() {
    JsonNode result =
        run(VAR, "forecast - " + Cli.DATA + " --steps 2 --delta --original-scale")
            .succeeded()
            .tree();
    assertClose(
        Cli.numbers(result.get("upper")),
        DeltaMethod.of(GROWTH, FitSpec.var(2))
            .bands(
                Quantity.forecast(2).onOriginalScale(SeriesTransform.LOGDIFF, LEVELS.row(202)),
                0.95)
            .upper()
            .toFlatArray(),
        1e-14);
  }

  @Test
  void failedReplicatesAndForeignDataAreReported() {
    String persistent = "{\"names\": [\"unemp\"], \"ar\": [[[0.9999]]], \"sigma\": [[0.1]]}";
    Cli done =
        run(persistent, "irf - --identify long-run --bootstrap 300 --seed 1" + DATA).succeeded();
    int failed = done.tree().get("failed").asInt();
    assertThat(failed).isPositive().isEqualTo(done.tree().get("unstable").asInt());
    assertThat(done.err()).contains(failed + " of 300 replicates failed");
    assertThat(run(VAR, "irf - --delta --columns realinv,realcons" + DATA).succeeded().err())
        .contains("not what these data give");
  }

  @Test
  void signsGiveTheRestrictedShocksOnly() {
    JsonNode result =
        run(
                VAR,
                "irf - --steps 2 --sign up:realgdp:+:0-2 --sign up:realcons:+ --rotations 999 --seed 1")
            .succeeded()
            .tree();
    assertThat(Cli.numbers(result.get("lower"))).hasSize(6);
    assertThat(result.get("acceptanceRate").asDouble())
        .isEqualTo(result.get("accepted").asInt() / 999.0);
    run(VAR, "fevd - --sign odd:realgdp:+:0-2 --sign odd:realcons:- --seed 1")
        .refused("None of the 10000");
    run(VAR, "irf - --sign up:realgdp").refused("SHOCK:SERIES:SIGN:STEPS");
  }

  @Test
  void refusesOptionsThatWouldDoNothingOrClash() {
    run(VAR, "irf - --bootstrap 10").refused("--data");
    run(VAR, "irf -" + DATA).refused("--bootstrap");
    run(VAR, "irf - --delta --interval hall" + DATA).refused("--bootstrap");
    run(VAR, "irf - --delta --bootstrap 9" + DATA).refused("one of them");
    run(VAR, "irf - --bootstrap 1" + DATA).refused("at least 2");
    run(VAR, "irf - --sign a:realgdp:+ --identify none").refused("--sign");
    run(VAR, "forecast - " + Cli.DATA + " --delta --pi-lags 3").refused("--pi-lags");
  }
}
