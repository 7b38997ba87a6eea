package io.varma.testing;

import static org.assertj.core.api.Assertions.assertThat;

import io.varma.cli.Main;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * A scratch folder that looks like the repository's root, in which scripts run as a user's would.
 * Both {@code ./varma} and {@code varma} start the code under test.
 */
public final class Sandbox {
  private static final int PATIENCE_SECONDS = 300;

  /** What a process did. */
  public record Outcome(int status, String out, String err) {
    /** Asserts exit status 0. */
    public Outcome succeeded() {
      assertThat(status).as(err).isZero();
      return this;
    }
  }

  private final Path folder;

  /** Fills {@code folder}, which it creates if need be. */
  public Sandbox(Path folder) throws IOException {
    this.folder = Files.createDirectories(folder.resolve("root"));
    for (String shipped : List.of("examples", "native-config")) {
      try (Stream<Path> files = Files.walk(Path.of(shipped))) {
        for (Path file : files.filter(f -> !f.toString().contains("/target")).toList()) {
          Files.copy(file, this.folder.resolve(file));
        }
      }
    }
    Path launcher = Files.writeString(this.folder.resolve("varma"), launcher());
    assertThat(launcher.toFile().setExecutable(true)).isTrue();
  }

  /** Returns the folder in which scripts start. */
  public Path folder() {
    return folder;
  }

  /** Runs a script in bash. It stops at the first command that fails, also within a pipe. */
  public Outcome shell(String script) {
    return run("bash", "-e", "-o", "pipefail", "-c", script);
  }

  /** Runs a program. */
  public Outcome run(String... command) {
    File out = folder.resolveSibling("out").toFile();
    File err = folder.resolveSibling("err").toFile();
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    builder.redirectOutput(out).redirectError(err);
    builder.environment().merge("PATH", folder.toString(), (old, own) -> own + ":" + old);
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    builder.environment().remove("JAVA_OPTS");
    try {
      Process process = builder.start();
      process.getOutputStream().close();
      if (!process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
        process.descendants().forEach(ProcessHandle::destroyForcibly);
        process.destroyForcibly();
        throw new AssertionError("No end to " + String.join(" ", command));
      }
      return new Outcome(
          process.exitValue(), Files.readString(out.toPath()), Files.readString(err.toPath()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new AssertionError(e);
    }
  }

  /** The real launcher serves where this build has packaged it; before that phase, plain java. */
  private static String launcher() {
    if (Main.class.getProtectionDomain().getCodeSource().getLocation().getPath().endsWith(".jar")) {
      Path packaged = Path.of("engine/cli/target/dist/bin/varma").toAbsolutePath();
      return "#!/bin/sh\nexec sh " + quoted(packaged.toString()) + " \"$@\"\n";
    }
    return "#!/bin/sh\nexec \"$JAVA_HOME/bin/java\" -XX:-UsePerfData"
        + " --add-exports java.base/jdk.internal.module=ALL-UNNAMED"
        + " --enable-native-access=ALL-UNNAMED $JAVA_OPTS -cp "
        + quoted(System.getProperty("java.class.path"))
        + " io.varma.cli.Main \"$@\"\n";
  }

  private static String quoted(String word) {
    return "'" + word.replace("'", "'\\''") + "'";
  }
}
