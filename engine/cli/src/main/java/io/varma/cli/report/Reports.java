package io.varma.cli.report;

import io.varma.cli.command.Pages;
import io.varma.cli.output.Digits;
import io.varma.cli.output.LabelledArray;
import io.varma.cli.output.Result;
import io.varma.cli.output.Spelling;
import io.varma.cli.output.TableRenderer;
import io.varma.cli.report.page.Page;
import io.varma.model.SeriesTransform;
import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.util.List;

/** The HTML pages. Every run creates one, so it holds no state. */
public final class Reports implements Pages {
  @Override
  public List<String> commands() {
    return List.of(
        "analyze", "irf", "fevd", "forecast", "simulate", "spectrum", "auto-allo", "study");
  }

  @Override
  public void write(String command, Result result, Writer out) throws IOException {
    StringWriter tables = new StringWriter();
    TableRenderer.write(result, tables, Digits.USUAL, false);
    page(command, result)
        .section("Numbers")
        .folded("Show the tables", tables.toString())
        .write(out);
  }

  private static Page page(String command, Result result) {
    if (command.equals("analyze")) {
      return AnalysisPage.of(result);
    }
    Page page =
        switch (command) {
          case "irf" -> start(result, "irf", "Responses to shocks");
          case "fevd" -> start(result, "fevd", "Forecast error variance decomposition");
          case "spectrum" -> start(result, "real", "The model in the frequency domain");
          case "auto-allo" -> start(result, "autoSpectrum", "Auto- and allo-innovations");
          case "forecast" -> start(result, "mean", "Forecasts from the model");
          default -> start(result, "mean", "Simulation of the model");
        };
    switch (command) {
      case "irf" -> ResponseFigures.responses(page, result);
      case "fevd" -> ResponseFigures.shares(page, result);
      case "spectrum" -> SpectralFigures.spectrum(page, result);
      case "auto-allo" -> SpectralFigures.autoAllo(page, result);
      case "forecast" ->
          page.section("Forecasts")
              .paragraph(
                  result.text("bands").isPresent()
                      ? ResponseFigures.bands(result).strip()
                      : "The intervals take the model as known.")
              .figure(PathFigures.forecast(result, scaleName(result)));
      default ->
          page.section("Fan chart")
              .paragraph(paths(result))
              .figure(PathFigures.fan(result, scaleName(result)));
    }
    return page;
  }

  /** Starts a page under the names on the second axis of an array. */
  private static Page start(Result result, String key, String subtitle) {
    LabelledArray array = result.array(key).orElseThrow();
    Page page = new Page(listed(Axes.shown(array, 1), Axes.size(array, 1)), subtitle);
    Axes.noteCut(page, Axes.size(array, 1));
    return page;
  }

  static String listed(List<String> names) {
    return listed(names.subList(0, Math.min(names.size(), Axes.MOST_SERIES)), names.size());
  }

  private static String listed(List<String> shown, int count) {
    return String.join(", ", shown)
        + (count > shown.size() ? " and " + (count - shown.size()) + " more" : "");
  }

  static String paths(Result simulation) {
    return simulation.text("paths").orElseThrow()
        + " simulated paths, from seed "
        + simulation.text("seed").orElseThrow()
        + ".";
  }

  static String scaleName(SeriesTransform transform) {
    return switch (transform) {
      case NONE -> "level";
      case LOG -> "logarithm";
      case DIFF -> "difference";
      case LOGDIFF -> "log difference";
    };
  }

  private static String scaleName(Result result) {
    for (SeriesTransform transform : SeriesTransform.values()) {
      if (result.text("transform").orElse("").equals(Spelling.of(transform))) {
        return scaleName(transform);
      }
    }
    return "value";
  }
}
