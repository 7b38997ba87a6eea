package io.varma.cli.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Opens pages in headless Chromium, all in one launch, and returns what a probe saw in each. */
final class Browser {
  private static final Path PROBE = Path.of("src-test/resources/report/probe.js");
  private static final String HOST =
      """
      <!DOCTYPE html><output></output><script>
      const seen = {};
      addEventListener('message', ({data}) => {
        seen[data.page] = data;
        document.querySelector('output').textContent = encodeURIComponent(JSON.stringify(seen));
      });
      </script>
      """;

  private Browser() {}

  /** Returns the findings for each of the folder's pages, under its file name. */
  static JsonNode inspect(Path folder, List<String> pages)
      throws IOException, InterruptedException {
    Optional<Path> chromium = find();
    if (chromium.isEmpty()) {
      assertThat(System.getenv("CI")).as("CI needs Chromium").isNull();
    }
    assumeTrue(chromium.isPresent(), "Chromium is not installed");
    StringBuilder host = new StringBuilder(HOST);
    String probe = "<script>" + Files.readString(PROBE) + "</script>";
    for (String name : pages) {
      Path page = folder.resolve(name);
      Files.writeString(
          page,
          Files.readString(page)
              .replaceFirst("</head>", Matcher.quoteReplacement(probe + "</head>")));
      host.append("<iframe width=1280 height=100 src=\"").append(name).append("\"></iframe>");
    }
    List<String> command = new ArrayList<>(List.of(chromium.get().toString(), "--headless"));
    if (System.getProperty("user.name").equals("root")) {
      command.add("--no-sandbox");
    }
    command.addAll(
        List.of(
            "--disable-gpu",
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync",
            "--no-first-run",
            "--host-resolver-rules=MAP * ~NOTFOUND",
            "--user-data-dir=" + folder.resolve("profile"),
            "--virtual-time-budget=5000",
            "--dump-dom",
            Files.writeString(folder.resolve("host.html"), host).toUri().toString()));
    Path dom = folder.resolve("dom.txt");
    Path log = folder.resolve("log.txt");
    Process process =
        new ProcessBuilder(command)
            .redirectOutput(dom.toFile())
            .redirectError(log.toFile())
            .start();
    try {
      assertThat(process.waitFor(5, TimeUnit.MINUTES)).as("Chromium ends").isTrue();
    } finally {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
    }
    Matcher output = Pattern.compile("<output>([^<]+)</output>").matcher(Files.readString(dom));
    assertThat(output.find()).as(Files.readString(log)).isTrue();
    return new ObjectMapper().readTree(URLDecoder.decode(output.group(1), StandardCharsets.UTF_8));
  }

  private static Optional<Path> find() {
    return Stream.of(System.getenv("PATH").split(File.pathSeparator))
        .flatMap(
            dir ->
                Stream.of("chromium", "chromium-browser", "google-chrome")
                    .map(name -> Path.of(dir, name)))
        .filter(Files::isExecutable)
        .findFirst();
  }
}
