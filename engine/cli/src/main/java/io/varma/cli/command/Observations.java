package io.varma.cli.command;

import io.varma.model.SeriesTransform;
import io.varma.model.TimeSeries;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The series and exogenous inputs of a data file, before and after their transform. */
public final class Observations {
  private final TimeSeries levels;
  private final TimeSeries series;
  private final Optional<TimeSeries> inputLevels;
  private final Optional<TimeSeries> inputs;
  private final SeriesTransform transform;

  Observations(TimeSeries levels, @Nullable TimeSeries inputLevels, SeriesTransform transform) {
    this.levels = levels;
    this.series = transform == SeriesTransform.NONE ? levels : levels.transform(transform);
    this.inputLevels = Optional.ofNullable(inputLevels);
    this.inputs =
        inputLevels == null ? Optional.empty() : Optional.of(inputLevels.transform(transform));
    this.transform = transform;
  }

  /** Returns the transformed series. */
  public TimeSeries series() {
    return series;
  }

  /** Returns the series as the file has them. */
  public TimeSeries levels() {
    return levels;
  }

  /** Returns the transformed inputs, row for row with {@link #series}. */
  public Optional<TimeSeries> inputs() {
    return inputs;
  }

  /** Returns the inputs as the file has them. */
  public Optional<TimeSeries> inputLevels() {
    return inputLevels;
  }

  /** Returns the transform. */
  public SeriesTransform transform() {
    return transform;
  }
}
