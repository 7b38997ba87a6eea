package io.varma.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.varma.testing.Sandbox;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.ExecutionException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommonRulesTest {
  @TempDir private Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "autcov|Did you mean 'autocov'",
        "--format json psi|The command comes before",
        "psi|MODEL",
        "psi absent.json|absent.json",
        "psi examples|folder",
        "psi MODEL --lag 2|--lags",
        "psi MODEL --lags 2.5|not a whole number",
        "psi MODEL --lags -1|lags",
        "psi MODEL --lags 1e10|too large",
        "psi MODEL --lags 1e999999999|too large",
        "psi MODEL --lags 1e-999999999|not a whole number",
        "psi MODEL --digits 0|from 1 to 17",
        "psi MODEL --format xml|table, json, csv",
        "psi MODEL -o absent/psi.json|Cannot write",
        "psi MODEL -o examples|Cannot write",
        "psi MODEL --format html|no HTML page",
        "forecast - - --steps 1|standard input",
        "irf MODEL --impact 1,2;3|differ in length",
        "irf MODEL --impact 1,NaN;0,1|not a number",
        "causality MODEL --cause gdp, --effect cons|empty name"
      })
  void badUsageGetsOneMessage(String command, String words) {
    Cli.run((Object[]) command.replace("MODEL", Cli.MODEL).split(" ")).refused(words);
  }

  @Test
  void valuesMayBeSpeltFreely() {
    assertThat(Cli.json("autocov", Cli.MODEL, "--lags=1e1", "--method", "KRONECKER").get("autocov"))
        .hasSize(11);
    assertThat(Cli.numbers(Cli.json("irf", Cli.MODEL, "--impact", "-1, 1;0,2").get("impact")))
        .containsExactly(-1, 1, 0, 2);
    String model = "{\"names\": [\"a,b\", \"@c\"], \"sigma\": [[1, 0], [0, 1]]}";
    Cli.pipe(model, "causality", "-", "--cause", "\"a,b\"", "--effect", "@c").succeeded();
  }

  @ParameterizedTest
  @CsvSource({"a.json,json", "a.CSV,csv", "a.txt,table", "a,json"})
  void theExtensionChoosesTheFormat(String name, String format) throws IOException {
    Path file = folder.resolve(name);
    assertThat(Cli.run("roots", Cli.MODEL, "-o", file)).isEqualTo(new Cli(0, "", ""));
    assertThat(file).hasContent(Cli.run("roots", Cli.MODEL, "--format", format).out());
    assertThat(folder.toFile().list()).containsExactly(name);
  }

  @Test
  void anInputIsNeverOverwritten() throws IOException {
    Path model = Files.copy(Path.of(Cli.MODEL), folder.resolve("model.json"));
    Path link = Files.createSymbolicLink(folder.resolve("link.json"), model);
    Cli.run("psi", model, "-o", link).refused("also an input");
    assertThat(model).hasSameBinaryContentAs(Path.of(Cli.MODEL));
  }

  @Test
  void aRefusalLeavesTheOlderFile() throws IOException {
    Path file = Files.writeString(folder.resolve("psi.json"), "older");
    Cli.pipe("{\"ar\": [[[9]]], \"sigma\": [[1]]}", "psi", "-", "--lags", 999, "-o", file)
        .refused("overflow");
    assertThat(file).hasContent("older");
    assertThat(folder.toFile().list()).hasSize(1);
  }

  @Test
  void theLocaleChangesNothing() {
    Cli expected = Cli.run("autocov", Cli.MODEL, "--format", "TABLE");
    Locale original = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag("tr-TR"));
    try {
      assertThat(Cli.run("autocov", Cli.MODEL, "--format", "TABLE")).isEqualTo(expected);
    } finally {
      Locale.setDefault(original);
    }
  }

  @Test
  void exhaustedMemoryIsARefusalAndABugIsNot() {
    var bytes = new ByteArrayOutputStream();
    var err = new PrintStream(bytes, true, StandardCharsets.UTF_8);
    assertThat(Failures.report(new ExecutionException(new OutOfMemoryError()), err)).isEqualTo(2);
    assertThat(Failures.report(new IllegalStateException("bug"), err)).isEqualTo(1);
    assertThat(bytes.toString(StandardCharsets.UTF_8))
        .hasLineCount(2)
        .contains("too large", "-Xmx", "Internal error");
  }

  @Test
  void aClosedPipeEndsQuietly() throws IOException {
    String script = "varma psi examples/bivariate.json --lags 100000 --format csv | head -n 1";
    assertThat(new Sandbox(folder).shell(script))
        .isEqualTo(new Sandbox.Outcome(0, "quantity,lag,series,shock,value\n", ""));
  }

  @Test
  void theProcessHasItsKernelsAndACleanStandardError() throws IOException {
    Sandbox sandbox = new Sandbox(folder);
    Sandbox.Outcome doctor = sandbox.shell("varma doctor --format csv").succeeded();
    assertThat(doctor.out()).contains("kernels,,vector");
    assertThat(doctor.err()).isEmpty();
    Sandbox.Outcome forced =
        sandbox.shell("JAVA_OPTS='-Dvarma.kernels=vector -Xint' varma psi examples/bivariate.json");
    assertThat(forced.status()).isEqualTo(2);
    assertThat(forced.err()).hasLineCount(1).contains("cannot be met");
  }

  @Test
  void aJobPastTheHeapIsRefused() throws IOException {
    Sandbox.Outcome outcome =
        new Sandbox(folder).shell("JAVA_OPTS=-Xmx64m varma psi examples/bivariate.json --lags 1e7");
    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.err()).hasLineCount(1).contains("too large");
  }
}
