package io.varma.cli.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.varma.cli.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LoglikCommandTest {
  @TempDir Path folder;

  @Test
  void givesTheDensityAndScoreOfThePresentValues() throws IOException {
    Path model = write("model.json", "{\"sigma\": [[4]], \"intercept\": [1], \"ar\": [[[0]]]}");
    JsonNode result = Cli.json("loglik", model, write("data.csv", "y\n3\nNA\n5\n"), "--gradient");
    assertThat(result.get("loglik").asDouble())
        .isCloseTo(-Math.log(8 * Math.PI) - 2.5, within(1e-13));
    assertThat(result.get("missing").asInt()).isEqualTo(1);
    assertThat(result.at("/gradient/intercept/0").asDouble()).isCloseTo(1.5, within(1e-13));
    assertThat(result.at("/gradient/sigma/0/0").asDouble()).isCloseTo(0.375, within(1e-13));
  }

  @Test
  void refusesAnUnstableModel() throws IOException {
    Path model = write("model.json", "{\"sigma\": [[1]], \"ar\": [[[1]]]}");
    Cli.run("loglik", model, write("data.csv", "y\n3\n5\n")).refused("not stable");
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }
}
