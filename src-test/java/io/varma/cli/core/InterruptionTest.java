package io.varma.cli.core;

import static org.assertj.core.api.Assertions.assertThat;

import io.varma.testing.Sandbox;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InterruptionTest {
  @Test
  void aLongJobShowsItsProgressAndASignalLeavesNoPartialFile(@TempDir Path folder)
      throws IOException {
    // The JVM ends on TERM as it does on Ctrl-C, which a script's background jobs ignore.
    String script =
        """
        mkdir saved && echo older > saved/paths.csv && touch bar
        JAVA_OPTS=-Dvarma.terminal=true varma simulate examples/bivariate.json --steps 100 \\
          --paths 200000 --seed 1 --save saved/paths.csv 2> bar &
        until grep -q 200000 bar; do kill -0 $!; sleep 0.05; done
        kill -TERM $!
        wait $! || echo "status $?"
        ls -A saved && cat saved/paths.csv && cat bar >&2
        """;
    Sandbox.Outcome outcome = new Sandbox(folder).shell(script).succeeded();
    assertThat(outcome.out().lines()).containsExactly("status 143", "paths.csv", "older");
    assertThat(outcome.err()).startsWith("\rsimulate").contains("%").endsWith("   \r");
  }
}
