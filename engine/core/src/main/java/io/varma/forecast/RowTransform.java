package io.varma.forecast;

import io.varma.error.InvalidInputException;
import io.varma.internal.check.Require;
import io.varma.model.SeriesTransform;
import io.varma.model.TimeSeries;
import java.util.Arrays;
import java.util.List;

/** Applies a {@link SeriesTransform} to rows as they arrive, without allocating. */
final class RowTransform {
  private final SeriesTransform transform;
  private final List<String> names;

  /** The last accepted row, and the one on offer, after logarithms but before differences. */
  private final double[] last;

  private final double[] level;
  private final double[] transformed;

  RowTransform(SeriesTransform transform, List<String> names) {
    this.transform = transform;
    this.names = names;
    last = new double[names.size()];
    level = new double[names.size()];
    transformed = new double[names.size()];
    Arrays.fill(last, Double.NaN);
  }

  /** Returns the data after any logarithms, but before any differences. */
  static TimeSeries levels(TimeSeries data, SeriesTransform transform) {
    return transform.takesLogs() ? data.transform(SeriesTransform.LOG) : data;
  }

  /** Returns the row on the model's scale. It counts as past only after {@link #accept}. */
  double[] offer(String what, double[] row) {
    Require.length(what, row.length, last.length);
    for (int i = 0; i < row.length; i++) {
      if (Double.isInfinite(row[i]) || (transform.takesLogs() && row[i] <= 0)) {
        throw new InvalidInputException(
            String.format(
                "The new value of '%s' is %s, but must be finite%s.",
                names.get(i), row[i], transform.takesLogs() ? " and positive, for its log" : ""));
      }
      level[i] = transform.takesLogs() ? StrictMath.log(row[i]) : row[i];
      transformed[i] = transform.takesDifferences() ? level[i] - last[i] : level[i];
    }
    return transformed;
  }

  void accept() {
    System.arraycopy(level, 0, last, 0, last.length);
  }

  double[] lastLevel() {
    return last;
  }

  double[] offeredLevel() {
    return level;
  }

  /** Returns rows that follow the last accepted one, on the model's scale. */
  TimeSeries continuing(TimeSeries future) {
    if (!transform.takesDifferences() || future.dimension() != last.length) {
      return levels(future, transform);
    }
    double[] values = levels(future, transform).toFlatArray();
    for (int at = values.length - 1; at >= 0; at--) {
      values[at] -= at < last.length ? last[at] : values[at - last.length];
    }
    return TimeSeries.of(future.names(), values);
  }
}
