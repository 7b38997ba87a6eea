package io.varma.testing;

import io.varma.internal.bridge.Dense;
import io.varma.internal.linalg.Mat;
import io.varma.internal.linalg.Semidefinite;
import io.varma.model.TimeSeries;
import io.varma.model.VarmaModel;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** Data for tests, made without the engine's simulator. */
public final class Samples {
  private static final int BURN_IN = 300;

  private Samples() {}

  /** Runs the model's equation on the JDK's normals, after a burn-in. Inputs are left out. */
  public static TimeSeries of(VarmaModel model, int rows, long seed) {
    int k = model.dimension();
    Random random = new Random(seed * 0x9E3779B97F4A7C15L + 1);
    Mat root = Semidefinite.lowerFactor(Dense.of(model.sigma()));
    double[][][] ar = model.ar().toArray();
    double[][][] ma = model.ma().toArray();
    double[] intercept = model.intercept();
    double[] trend = model.trend();
    double[][] y = new double[BURN_IN + rows][k];
    double[][] u = new double[y.length][];
    for (int t = 0; t < y.length; t++) {
      u[t] = root.times(TestModels.normals(random, k));
      for (int i = 0; i < k; i++) {
        y[t][i] =
            intercept[i]
                + trend[i] * (t - BURN_IN + 1)
                + u[t][i]
                + lagged(ar, y, t, i)
                + lagged(ma, u, t, i);
      }
    }
    return TimeSeries.of(Arrays.copyOfRange(y, BURN_IN, y.length)).withNames(model.names());
  }

  /** Reads columns of the US quarterly data, in levels. */
  public static TimeSeries usMacro(String... columns) {
    try {
      List<String> lines = Files.readAllLines(Path.of("examples/us-macro.csv"));
      List<String> header = List.of(lines.get(0).split(","));
      double[][] rows = new double[lines.size() - 1][columns.length];
      for (int t = 0; t < rows.length; t++) {
        String[] cells = lines.get(t + 1).split(",");
        Arrays.setAll(rows[t], i -> Double.parseDouble(cells[header.indexOf(columns[i])]));
      }
      return TimeSeries.of(rows).withNames(List.of(columns));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static double lagged(double[][][] weights, double[][] past, int t, int i) {
    double sum = 0;
    for (int lag = 1; lag <= Math.min(t, weights.length); lag++) {
      for (int j = 0; j < past[0].length; j++) {
        sum += weights[lag - 1][i][j] * past[t - lag][j];
      }
    }
    return sum;
  }
}
