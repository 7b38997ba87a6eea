package io.varma.transform;

import io.varma.internal.bridge.Dense;
import io.varma.internal.linalg.Mat;
import io.varma.model.MatrixSequence;
import io.varma.model.VarmaModel;
import java.util.Arrays;

/** Natural units for the series of a model, in which tolerances mean the same for every entry. */
final class Units {
  /** Keeps feedback between series from inflating their units sweep after sweep. */
  private static final double DAMPING = 1.0 / 16;

  private static final int MAX_SWEEPS = 64;

  private Units() {}

  /** Returns the size of each series' own shock, or of what flows into it where that is larger. */
  static double[] of(VarmaModel model) {
    int k = model.dimension();
    Mat coupling = Mat.zeros(k, k);
    for (MatrixSequence lags : new MatrixSequence[] {model.ar(), model.ma()}) {
      double[] values = lags.toFlatArray();
      for (int at = 0; at < values.length; at++) {
        coupling.data[at % (k * k)] = Math.max(coupling.data[at % (k * k)], Math.abs(values[at]));
      }
    }
    double[] units = Dense.of(model.sigma()).diagonal();
    Arrays.setAll(units, i -> Math.sqrt(units[i]));
    for (int sweep = 0; sweep < Math.min(k, MAX_SWEEPS); sweep++) {
      double[] before = units.clone();
      for (int i = 0; i < k; i++) {
        for (int j = 0; j < k; j++) {
          double inflow = coupling.get(i, j) * before[j];
          if (j != i && (before[i] == 0 || DAMPING * inflow > units[i])) {
            units[i] = Math.max(units[i], inflow);
          }
        }
      }
    }
    // No shock reaches the rest, so only their effect on other series can give them a size.
    for (int j = 0; j < k; j++) {
      if (units[j] == 0) {
        double outflow = 0;
        for (int i = 0; i < k; i++) {
          outflow = units[i] > 0 ? Math.max(outflow, coupling.get(i, j) / units[i]) : outflow;
        }
        units[j] = outflow > 0 ? 1 / outflow : 1;
      }
    }
    return units;
  }

  static double[] ones(int count) {
    double[] ones = new double[count];
    Arrays.fill(ones, 1);
    return ones;
  }

  static double[] reciprocals(double[] units) {
    return Arrays.stream(units).map(unit -> 1 / unit).toArray();
  }

  /** Returns a map from quantities in units {@code from} to ones in {@code to}, free of units. */
  static Mat remove(Mat map, double[] to, double[] from) {
    return restore(map.transposed(), from, to).transposed();
  }

  /** Undoes {@link #remove}. Units repeat along a matrix that is larger than they are. */
  static Mat restore(Mat map, double[] to, double[] from) {
    Mat result = map.copy();
    for (int i = 0; i < map.rows; i++) {
      for (int j = 0; j < map.cols; j++) {
        result.set(i, j, map.get(i, j) * (to[i % to.length] / from[j % from.length]) + 0.0);
      }
    }
    return result;
  }

  static Mat[] remove(Mat[] maps, double[] to, double[] from) {
    return Arrays.stream(maps).map(map -> remove(map, to, from)).toArray(Mat[]::new);
  }

  static Mat[] restore(Mat[] maps, double[] to, double[] from) {
    return Arrays.stream(maps).map(map -> restore(map, to, from)).toArray(Mat[]::new);
  }

  static Mat divideRows(Mat a, double[] units) {
    return remove(a, units, ones(1));
  }
}
