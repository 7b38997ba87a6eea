package io.varma.internal.statespace;

import static io.varma.testing.Close.assertClose;
import static org.assertj.core.api.Assertions.assertThat;

import io.varma.analysis.Moments;
import io.varma.internal.linalg.Mat;
import io.varma.model.VarmaModel;
import io.varma.testing.TestModels;
import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StationaryFactorTest {
  /** A direction lost from the factor shows later, as a dip in the variance. */
  @ParameterizedTest
  @CsvSource({"0.9999, 3", "0.99, 4", "0.99, 5", "0.999, 4", "0.95, 8"})
  void aStartAmongClusteredRootsStaysStationary(double root, int multiplicity) {
    double[] roots = new double[multiplicity];
    Arrays.fill(roots, root);
    VarmaModel model = TestModels.arma(TestModels.arWithRoots(roots), new double[0]);
    StateSpace form = StateSpace.of(model);
    Mat start = form.stationaryFactor("a test");
    assertThat(start.cols).isEqualTo(multiplicity);

    Mat shock = form.gain().copy();
    double variance = 1;
    for (int t = 0; t < multiplicity / (1 - root); t++) {
      variance += shock.get(0, 0) * shock.get(0, 0);
      shock = form.advance(shock, Mat.zeros(multiplicity, 1));
      start = form.advance(start, Mat.zeros(multiplicity, start.cols));
    }
    variance += start.times(start.transposed()).get(0, 0);
    assertClose(new double[] {variance}, Moments.autocovariances(model, 0).toFlatArray(), 1e-3);
  }
}
