package io.varma.cli.hpc;

import static org.assertj.core.api.Assertions.assertThat;

import io.varma.cli.Cli;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Files of format 1, which every release must read. Never remake them. With JOB as below, they came
 * from these commands; the limit on size stops the last one midway.
 *
 * <pre>
 * varma JOB --paths 20000 --seed 7 --shard 0/2 -o shard-1.0
 * varma JOB --paths 20000 --seed 7 --shard 1/2 -o shard-1.1
 * ulimit -f 2
 * varma JOB --paths 200 --seed 7 --threads 1 --checkpoint checkpoint-1 --checkpoint-interval 0
 * </pre>
 */
class StoredFormatsTest {
  private static final String JOB = "simulate examples/bivariate.json --steps 1 --quantiles 0.5";
  private static final Path FORMATS = Path.of("src-test/resources/formats");
  private static final int BLOCKS_LEFT_AT = 60;

  @Test
  void storedShardsMerge() {
    assertThat(Cli.json("merge", FORMATS.resolve("shard-1.1"), FORMATS.resolve("shard-1.0")))
        .isEqualTo(Cli.json((Object[]) (JOB + " --paths 20000 --seed 7").split(" ")));
  }

  @Test
  void aStoredCheckpointResumesWithItsSeed(@TempDir Path folder) throws IOException {
    Path copy = Files.copy(FORMATS.resolve("checkpoint-1"), folder.resolve("saved"));
    assertThat(ByteBuffer.wrap(Files.readAllBytes(copy)).getLong(BLOCKS_LEFT_AT)).isBetween(1L, 6L);
    assertThat(Cli.json((Object[]) (JOB + " --paths 200 --checkpoint " + copy).split(" ")))
        .isEqualTo(Cli.json((Object[]) (JOB + " --paths 200 --seed 7").split(" ")));
  }
}
