package io.varma.montecarlo;

import io.varma.error.InvalidInputException;
import io.varma.model.TimeSeries;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Sets the first rows of a path beside the fixed inputs, as a fit takes them. A workspace. */
final class SampleTable {
  /** The series, and then the chosen inputs. */
  final List<String> columns;

  /** The chosen inputs, for the sample and the rows after it. */
  final @Nullable TimeSeries inputs;

  private final int k;
  private final int rows;
  private final double[] values;

  SampleTable(StudyDesign design, List<String> chosen, int rows) {
    this.rows = rows;
    k = design.model.dimension();
    List<String> names = new ArrayList<>(design.model.names());
    if (chosen.isEmpty()) {
      inputs = null;
    } else if (design.inputs == null) {
      throw new InvalidInputException(
          "The study has no values for the inputs " + chosen + ". Give the model's inputs.");
    } else {
      inputs = design.inputs.withNames(design.model.exogNames()).select(chosen);
      names.addAll(inputs.names());
    }
    columns = List.copyOf(names);
    values = new double[rows * columns.size()];
    for (int t = 0; inputs != null && t < rows; t++) {
      System.arraycopy(inputs.row(t), 0, values, t * columns.size() + k, chosen.size());
    }
  }

  /** Returns the table for a path, in an array that the next call overwrites. */
  double[] fill(double[] path) {
    if (inputs == null) {
      System.arraycopy(path, 0, values, 0, values.length);
    }
    for (int t = 0; inputs != null && t < rows; t++) {
      System.arraycopy(path, t * k, values, t * columns.size(), k);
    }
    return values;
  }

  TimeSeries of(double[] path) {
    return TimeSeries.of(columns, fill(path));
  }
}
