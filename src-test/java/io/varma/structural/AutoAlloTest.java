package io.varma.structural;

import static io.varma.testing.Close.assertClose;
import static org.assertj.core.api.Assertions.assertThat;

import io.varma.analysis.Moments;
import io.varma.analysis.Spectrum;
import io.varma.internal.bridge.Dense;
import io.varma.internal.linalg.Mat;
import io.varma.model.Matrix;
import io.varma.model.MatrixSequence;
import io.varma.model.VarmaModel;
import io.varma.testing.TestModels;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class AutoAlloTest {
  @Test
  void aBivariateVarHasTheRationalFiltersOfItsFinalForm() {
    // With π = (1 − 0.5L)(1 − 0.3L) − 0.08L², y1 = (1 − 0.3L + 0.5·0.2L)/π u1 + 0.2L/π η.
    VarmaModel model =
        VarmaModel.builder(Matrix.of(2, 2, 4, 2, 2, 10))
            .ar(Matrix.of(2, 2, 0.5, 0.2, 0.4, 0.3))
            .build();
    AutoAllo split = AutoAllo.of(model, List.of("y1"));
    assertClose(split.autoFilter(8).toFlatArray(), overDeterminant(1, -0.2), 1e-14);
    assertClose(split.alloFilter(8).toFlatArray(), overDeterminant(0, 0.2), 1e-14);
    assertThat(split.autoCovariance().toFlatArray()).containsExactly(4);
    assertThat(split.alloCovariance().toFlatArray()).containsExactly(9);
  }

  private static double[] overDeterminant(double constant, double linear) {
    double[] weights = new double[9];
    weights[0] = constant;
    weights[1] = linear + 0.8 * constant;
    for (int j = 2; j < weights.length; j++) {
      weights[j] = 0.8 * weights[j - 1] - 0.07 * weights[j - 2];
    }
    return weights;
  }

  @Property(tries = 40, seed = "7")
  void autoPlusAlloIsTheWhole(
      @ForAll @IntRange(min = 1, max = 5) int k,
      @ForAll @IntRange(max = 2) int p,
      @ForAll @IntRange(max = 2) int q,
      @ForAll long seed) {
    VarmaModel model = TestModels.random(seed, k, p, q, 0.7, 0.6);
    Random random = new Random(seed);
    List<String> names = new ArrayList<>(model.names());
    Collections.shuffle(names, random);
    List<String> block = names.subList(0, 1 + random.nextInt(k));
    int[] at = model.indicesOf(block);
    AutoAllo split = AutoAllo.of(model, block);
    assertClose(
        Mat.column(split.autoVariance()).plus(Mat.column(split.alloVariance())).data,
        Dense.of(Moments.autocovariances(model, 0).get(0)).select(at, at).diagonal(),
        1e-12);
    assertClose(
        Dense.of(split.autoSpectrum(4))
            .plus(Dense.of(split.alloSpectrum(4)))
            .block(1, 0, 1, at.length)
            .toArray(),
        Dense.of(Spectrum.of(model, 4).real().get(1)).select(at, at).diagonal(),
        1e-12);
    assertClose(
        variances(split.autoFilter(120), split.autoCovariance()), split.autoVariance(), 1e-11);
    assertClose(
        variances(split.alloFilter(120), split.alloCovariance()), split.alloVariance(), 1e-11);
  }

  private static double[] variances(MatrixSequence filter, Matrix covariance) {
    Mat sum = Mat.zeros(filter.rows(), filter.rows());
    for (Mat weight : Dense.each(filter)) {
      sum.addScaled(1, weight.sandwich(Dense.of(covariance)));
    }
    return sum.diagonal();
  }

  @Test
  void aSingleSourceOfNoiseLeavesNoAlloPart() {
    VarmaModel model =
        TestModels.random(2, 2, 1, 1, 0.5, 0.6).toBuilder()
            .sigma(Matrix.of(2, 2, 1, 3, 3, 9))
            .build();
    assertThat(AutoAllo.of(model, List.of("y2")).alloVariance()).containsExactly(0);
  }
}
