package io.varma.cli.report;

import io.varma.cli.output.Axis;
import io.varma.cli.output.Digits;
import io.varma.cli.output.LabelledArray;
import io.varma.cli.report.page.Page;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Reads the axes of a result's arrays for drawing. */
final class Axes {
  /** A matrix of more charts than this squared is too small to read. */
  static final int MOST_SERIES = 12;

  private Axes() {}

  /** Returns the labels of the positions that are drawn. */
  static List<String> shown(LabelledArray array, int axis) {
    Axis named = array.axes().get(axis);
    return IntStream.range(0, Math.min(named.size(), MOST_SERIES)).mapToObj(named::label).toList();
  }

  static int size(LabelledArray array, int axis) {
    return array.axes().get(axis).size();
  }

  /** Returns the number at each position of a numeric axis. */
  static IntToDoubleFunction places(LabelledArray array, int axis) {
    return i -> Double.parseDouble(array.axes().get(axis).label(i));
  }

  static String percent(double share) {
    return Digits.brief(100 * share, 6) + "%";
  }

  /** Says so, if some series are not drawn. */
  static void noteCut(Page page, int series) {
    if (series > MOST_SERIES) {
      page.caution(
          "The first "
              + MOST_SERIES
              + " of "
              + series
              + " series are drawn. JSON and CSV hold them all.");
    }
  }
}
