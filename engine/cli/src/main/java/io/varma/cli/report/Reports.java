package io.varma.cli.report;

import io.varma.cli.command.Pages;
import io.varma.cli.output.Digits;
import io.varma.cli.output.LabelledArray;
import io.varma.cli.output.Result;
import io.varma.cli.output.Spelling;
import io.varma.cli.output.TableRenderer;
import io.varma.cli.report.page.Page;
import io.varma.model.SeriesTransform;
import io.varma.montecarlo.StudyResult;
import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.util.List;

/** The HTML pages. Every run creates one, so it holds no state. */
public final class Reports implements Pages {
  /** The pages of one figure or a few, each known by an array that no earlier kind has. */
  private enum Kind {
    RESPONSES("irf", "Responses to shocks"),
    SHARES("fevd", "Forecast error variance decomposition"),
    SPECTRUM("real", "The model in the frequency domain"),
    AUTO_ALLO("autoSpectrum", "Auto- and allo-innovations"),
    FORECAST("lower", "Forecasts from the model"),
    SIMULATION("mean", "Simulation of the model");

    final String key;
    final String subtitle;

    Kind(String key, String subtitle) {
      this.key = key;
      this.subtitle = subtitle;
    }
  }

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

  /** Goes by what the result holds, since a single replicate of a study has nothing to draw. */
  private static Page page(String command, Result result) {
    StudyResult study = result.attachment(StudyResult.class).orElse(null);
    if (study != null) {
      return StudyFigures.page(result, study);
    } else if (result.attachment(Analysis.Context.class).isPresent()) {
      return AnalysisPage.of(result);
    }
    for (Kind kind : Kind.values()) {
      if (result.array(kind.key).isPresent()) {
        Page page = start(result, kind.key, kind.subtitle);
        draw(kind, page, result);
        return page;
      }
    }
    return new Page("varma " + command, "This result has tables, but no charts");
  }

  private static void draw(Kind kind, Page page, Result result) {
    switch (kind) {
      case RESPONSES -> ResponseFigures.responses(page, result);
      case SHARES -> ResponseFigures.shares(page, result);
      case SPECTRUM -> SpectralFigures.spectrum(page, result);
      case AUTO_ALLO -> SpectralFigures.autoAllo(page, result);
      case FORECAST -> {
        String bands = ResponseFigures.bands(result).strip();
        page.section("Forecasts")
            .paragraph(bands.isEmpty() ? "The intervals take the model as known." : bands)
            .figure(PathFigures.forecast(result, scaleName(result)));
      }
      case SIMULATION ->
          page.section("Fan chart")
              .paragraph(paths(result))
              .figure(PathFigures.fan(result, scaleName(result)));
    }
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
    String paths = simulation.text("paths").orElseThrow();
    return paths
        + (paths.equals("1") ? " path" : " paths")
        + ", simulated from seed "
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
