package io.varma.internal.kernel;

/**
 * One step of a linear recursion, packed for the kernels: K outputs, each a sum of weights times
 * rows that lie at fixed distances from the first output. Every output adds its terms in the order
 * given, by FMA, so tiles of any height give the same bits. Immutable.
 */
public final class Recursion {
  /** The scalar kernel takes three outputs at once; the vector kernels three or five. */
  static final int LOW_TILE = 3;

  static final int HIGH_TILE = 5;

  final int outputs;
  final Tiles low;
  final Tiles high;

  /**
   * Packs a step.
   *
   * @param weights K × terms
   * @param distances for each term, the row that it reads, counted from the step's first output
   */
  public Recursion(Block weights, int[] distances) {
    outputs = weights.rows;
    low = new Tiles(weights, distances, LOW_TILE);
    high = outputs <= LOW_TILE ? low : new Tiles(weights, distances, HIGH_TILE);
  }

  /** Returns the number of multiplications in a step. */
  public int operations() {
    return LOW_TILE * low.starts[low.starts.length - 1];
  }

  /**
   * The terms of each tile of outputs, without those that are zero throughout the tile; so
   * triangular factors and absent lags cost nothing. A tile that overhangs repeats the last output.
   */
  static final class Tiles {
    final int[] starts;
    final int[] distances;
    final double[] weights;

    Tiles(Block given, int[] givenDistances, int height) {
      int tiles = (given.rows + height - 1) / height;
      starts = new int[tiles + 1];
      distances = new int[tiles * given.cols + 1];
      weights = new double[distances.length * height];
      int count = 0;
      for (int tile = 0; tile < tiles; tile++) {
        for (int term = 0; term < given.cols; term++) {
          boolean used = false;
          for (int r = 0; r < height; r++) {
            double weight = given.get(Math.min(tile * height + r, given.rows - 1), term);
            weights[count * height + r] = weight;
            used |= weight != 0;
          }
          if (used) {
            distances[count++] = givenDistances[term];
          }
        }
        starts[tile + 1] = count;
      }
    }
  }
}
