package io.varma.internal.kernel;

import static io.varma.internal.kernel.Lanes.WIDTH;
import static io.varma.internal.kernel.Species.DOUBLES;
import static io.varma.internal.kernel.Species.EXACT;
import static io.varma.internal.kernel.Species.LANES;

import jdk.incubator.vector.DoubleVector;

/**
 * Tiles of two vectors, for the 16 registers of AVX2; those of {@link VectorRecursionKernel} would
 * spill.
 */
final class NarrowRecursionTiles {
  private NarrowRecursionTiles() {}

  static void run(Recursion recursion, double[] rows, int firstRow, int steps, int keep) {
    int k = recursion.outputs;
    // Five outputs run a quarter faster than three, which pays for some idle rows.
    boolean high = 4 * ((k + 4) / 5 * 5) <= 5 * ((k + 2) / 3 * 3);
    Recursion.Tiles tiles = high ? recursion.high : recursion.low;
    for (int step = 0; step < steps; step++) {
      int at = (firstRow + step * k) * WIDTH;
      for (int tile = 0; tile < tiles.starts.length - 1; tile++) {
        for (int lane = 0; lane < WIDTH; lane += 2 * LANES) {
          if (high) {
            five(tiles, tile, k, rows, at + lane, keep);
          } else {
            three(tiles, tile, k, rows, at + lane, keep);
          }
        }
      }
    }
  }

  private static void three(
      Recursion.Tiles tiles, int tile, int k, double[] rows, int at, int keep) {
    int out0 = at + 3 * tile * WIDTH;
    int out1 = at + Math.min(3 * tile + 1, k - 1) * WIDTH;
    int out2 = at + Math.min(3 * tile + 2, k - 1) * WIDTH;
    DoubleVector s00 = DoubleVector.fromArray(DOUBLES, rows, out0 & keep);
    DoubleVector s01 = DoubleVector.fromArray(DOUBLES, rows, (out0 & keep) + LANES);
    DoubleVector s10 = DoubleVector.fromArray(DOUBLES, rows, out1 & keep);
    DoubleVector s11 = DoubleVector.fromArray(DOUBLES, rows, (out1 & keep) + LANES);
    DoubleVector s20 = DoubleVector.fromArray(DOUBLES, rows, out2 & keep);
    DoubleVector s21 = DoubleVector.fromArray(DOUBLES, rows, (out2 & keep) + LANES);
    double[] weights = tiles.weights;
    int[] distances = tiles.distances;
    for (int term = tiles.starts[tile], end = tiles.starts[tile + 1]; term < end; term++) {
      int from = at + distances[term] * WIDTH;
      DoubleVector x0 = EXACT.cast(DoubleVector.fromArray(DOUBLES, rows, from));
      DoubleVector x1 = EXACT.cast(DoubleVector.fromArray(DOUBLES, rows, from + LANES));
      DoubleVector w = EXACT.cast(DoubleVector.broadcast(DOUBLES, weights[3 * term]));
      s00 = w.fma(x0, EXACT.cast(s00));
      s01 = w.fma(x1, EXACT.cast(s01));
      w = EXACT.cast(DoubleVector.broadcast(DOUBLES, weights[3 * term + 1]));
      s10 = w.fma(x0, EXACT.cast(s10));
      s11 = w.fma(x1, EXACT.cast(s11));
      w = EXACT.cast(DoubleVector.broadcast(DOUBLES, weights[3 * term + 2]));
      s20 = w.fma(x0, EXACT.cast(s20));
      s21 = w.fma(x1, EXACT.cast(s21));
    }
    EXACT.cast(s00).intoArray(rows, out0);
    EXACT.cast(s01).intoArray(rows, out0 + LANES);
    EXACT.cast(s10).intoArray(rows, out1);
    EXACT.cast(s11).intoArray(rows, out1 + LANES);
    EXACT.cast(s20).intoArray(rows, out2);
    EXACT.cast(s21).intoArray(rows, out2 + LANES);
  }

  private static void five(
      Recursion.Tiles tiles, int tile, int k, double[] rows, int at, int keep) {
    int out0 = at + 5 * tile * WIDTH;
    int out1 = at + Math.min(5 * tile + 1, k - 1) * WIDTH;
    int out2 = at + Math.min(5 * tile + 2, k - 1) * WIDTH;
    int out3 = at + Math.min(5 * tile + 3, k - 1) * WIDTH;
    int out4 = at + Math.min(5 * tile + 4, k - 1) * WIDTH;
    DoubleVector s00 = DoubleVector.fromArray(DOUBLES, rows, out0 & keep);
    DoubleVector s01 = DoubleVector.fromArray(DOUBLES, rows, (out0 & keep) + LANES);
    DoubleVector s10 = DoubleVector.fromArray(DOUBLES, rows, out1 & keep);
    DoubleVector s11 = DoubleVector.fromArray(DOUBLES, rows, (out1 & keep) + LANES);
    DoubleVector s20 = DoubleVector.fromArray(DOUBLES, rows, out2 & keep);
    DoubleVector s21 = DoubleVector.fromArray(DOUBLES, rows, (out2 & keep) + LANES);
    DoubleVector s30 = DoubleVector.fromArray(DOUBLES, rows, out3 & keep);
    DoubleVector s31 = DoubleVector.fromArray(DOUBLES, rows, (out3 & keep) + LANES);
    DoubleVector s40 = DoubleVector.fromArray(DOUBLES, rows, out4 & keep);
    DoubleVector s41 = DoubleVector.fromArray(DOUBLES, rows, (out4 & keep) + LANES);
    double[] weights = tiles.weights;
    int[] distances = tiles.distances;
    for (int term = tiles.starts[tile], end = tiles.starts[tile + 1]; term < end; term++) {
      int from = at + distances[term] * WIDTH;
      DoubleVector x0 = EXACT.cast(DoubleVector.fromArray(DOUBLES, rows, from));
      DoubleVector x1 = EXACT.cast(DoubleVector.fromArray(DOUBLES, rows, from + LANES));
      DoubleVector w = EXACT.cast(DoubleVector.broadcast(DOUBLES, weights[5 * term]));
      s00 = w.fma(x0, EXACT.cast(s00));
      s01 = w.fma(x1, EXACT.cast(s01));
      w = EXACT.cast(DoubleVector.broadcast(DOUBLES, weights[5 * term + 1]));
      s10 = w.fma(x0, EXACT.cast(s10));
      s11 = w.fma(x1, EXACT.cast(s11));
      w = EXACT.cast(DoubleVector.broadcast(DOUBLES, weights[5 * term + 2]));
      s20 = w.fma(x0, EXACT.cast(s20));
      s21 = w.fma(x1, EXACT.cast(s21));
      w = EXACT.cast(DoubleVector.broadcast(DOUBLES, weights[5 * term + 3]));
      s30 = w.fma(x0, EXACT.cast(s30));
      s31 = w.fma(x1, EXACT.cast(s31));
      w = EXACT.cast(DoubleVector.broadcast(DOUBLES, weights[5 * term + 4]));
      s40 = w.fma(x0, EXACT.cast(s40));
      s41 = w.fma(x1, EXACT.cast(s41));
    }
    EXACT.cast(s00).intoArray(rows, out0);
    EXACT.cast(s01).intoArray(rows, out0 + LANES);
    EXACT.cast(s10).intoArray(rows, out1);
    EXACT.cast(s11).intoArray(rows, out1 + LANES);
    EXACT.cast(s20).intoArray(rows, out2);
    EXACT.cast(s21).intoArray(rows, out2 + LANES);
    EXACT.cast(s30).intoArray(rows, out3);
    EXACT.cast(s31).intoArray(rows, out3 + LANES);
    EXACT.cast(s40).intoArray(rows, out4);
    EXACT.cast(s41).intoArray(rows, out4 + LANES);
  }
}
