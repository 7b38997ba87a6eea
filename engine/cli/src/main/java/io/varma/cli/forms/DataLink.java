package io.varma.cli.forms;

import io.varma.cli.io.ModelFile;
import io.varma.cli.output.ModelResults;
import io.varma.cli.output.Result;
import io.varma.model.SeriesTransform;
import io.varma.model.VarmaModel;
import java.util.Arrays;

/** Passes on which columns a model was fitted to, and how they were transformed. */
final class DataLink {
  private DataLink() {}

  /**
   * Returns the model file of {@code derived}, whose series are among those of {@code original}.
   * Without the link, a later forecast would read levels where the model expects growth rates.
   */
  static Result kept(VarmaModel derived, ModelFile original) {
    Result result = ModelResults.of(derived);
    if (original.columns().isEmpty() && original.transform() == SeriesTransform.NONE) {
      return result;
    }
    Result fit = new Result();
    if (!original.columns().isEmpty()) {
      int[] kept = original.model().indicesOf(derived.names());
      fit.put("columns", Arrays.stream(kept).mapToObj(original.columns()::get).toList());
    }
    return result.put("fit", fit.put("transform", original.transform())).jsonOnly();
  }
}
