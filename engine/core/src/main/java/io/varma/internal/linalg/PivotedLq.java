package io.varma.internal.linalg;

import io.varma.internal.kernel.Fma;
import java.util.Arrays;

/**
 * The rank-revealing factorisation A = LQ, with orthonormal rows in Q, by Householder steps that
 * take the least explained row first. Only the leading rows, the candidates, span Q; the others are
 * projected on it, which regresses them on the candidates.
 */
public final class PivotedLq {
  private static final double NEGLIGIBLE = 0x1p-54;

  private final Mat work;
  private final double[] left;
  private final int[] pivots;
  private final int candidates;
  private int rank;

  private PivotedLq(Mat a, int candidates) {
    this.candidates = candidates;
    work = a.copy();
    left = rowNorms(work);
    pivots = new int[Math.min(candidates, a.cols)];
  }

  /**
   * Factors a copy of a, whose entries must be scaled so that their squares do not overflow.
   *
   * @param floors one for each candidate: it is dependent once no more than this is left of its
   *     norm
   */
  public static PivotedLq of(Mat a, double[] floors) {
    PivotedLq result = new PivotedLq(a, floors.length);
    result.eliminate(floors);
    return result;
  }

  /** As {@link #of(Mat, double[])}, with one floor for the first {@code candidates} rows. */
  public static PivotedLq of(Mat a, int candidates, double floor) {
    double[] floors = new double[candidates];
    Arrays.fill(floors, floor);
    return of(a, floors);
  }

  /** Returns L with LL′ = aa′ + bb′, and no more columns than rows. */
  public static Mat merge(Mat a, Mat b) {
    Mat both = beside(a, b);
    double[] floors = rowNorms(both);
    Arrays.setAll(floors, i -> NEGLIGIBLE * floors[i]);
    return of(both, floors).lower();
  }

  /** Returns [a b]. */
  public static Mat beside(Mat a, Mat b) {
    Mat both = Mat.zeros(a.rows, a.cols + b.cols);
    both.block(0, 0, a.rows, a.cols).copyFrom(a);
    both.block(0, a.cols, a.rows, b.cols).copyFrom(b);
    return both;
  }

  /** Returns a above b. */
  public static Mat above(Mat a, Mat b) {
    Mat both = Mat.zeros(a.rows + b.rows, a.cols);
    both.block(0, 0, a.rows, a.cols).copyFrom(a);
    both.block(a.rows, 0, b.rows, a.cols).copyFrom(b);
    return both;
  }

  /** Returns the Euclidean norm of each row. */
  public static double[] rowNorms(Mat a) {
    double[] norms = new double[a.rows];
    for (int i = 0; i < a.rows; i++) {
      int from = a.offset + i * a.stride;
      norms[i] = Math.sqrt(dot(a.data, from, a.data, from, a.cols));
    }
    return norms;
  }

  public int rank() {
    return rank;
  }

  /** Returns L, with {@link #rank} columns and its rows in the order of a. */
  public Mat lower() {
    return work.block(0, 0, work.rows, rank).copy();
  }

  /** Returns the norm of the part of a row that Q does not span. */
  public double residual(int row) {
    return left[row];
  }

  /** Returns the X of least norm that brings X · candidates closest to the other rows. */
  public Mat regression() {
    Mat targets = work.block(candidates, 0, work.rows - candidates, rank);
    Mat regressors = work.block(0, 0, candidates, rank);
    if (rank == candidates) {
      Mat solved = Triangular.solveUpper(triangle().transposed(), targets.transposed());
      return solved.transposed().times(Mat.identity(rank).select(pivots, range(rank)));
    }
    // With regressors′ = TV for orthonormal rows V, X = targets · T′⁻¹V.
    PivotedLq columns = of(above(regressors.transposed(), Mat.identity(candidates)), rank, 0);
    int kept = columns.rank;
    int[] order = Arrays.copyOf(columns.pivots, kept);
    Mat z = targets.select(range(targets.rows), order).transposed();
    Triangular.solveLower(columns.triangle(), z);
    return columns.work.block(rank, 0, candidates, kept).times(z).transposed();
  }

  private Mat triangle() {
    return work.select(Arrays.copyOf(pivots, rank), range(rank));
  }

  private static int[] range(int length) {
    int[] indices = new int[length];
    Arrays.setAll(indices, i -> i);
    return indices;
  }

  private void eliminate(double[] floors) {
    double[] reflector = new double[work.cols];
    for (; rank < pivots.length; rank++) {
      int pivot = -1;
      for (int i = 0; i < candidates; i++) {
        // Below 1e-150 a square underflows, and the reflection would not be orthogonal.
        if (left[i] > floors[i] && left[i] > 1e-150 && (pivot < 0 || left[i] > left[pivot])) {
          pivot = i;
        }
      }
      if (pivot < 0) {
        return;
      }
      pivots[rank] = pivot;
      reflect(pivot, reflector);
    }
  }

  private void reflect(int pivot, double[] v) {
    double[] a = work.data;
    int length = work.cols - rank;
    int start = pivot * work.cols + rank;
    double norm = Math.copySign(left[pivot], a[start]);
    System.arraycopy(a, start, v, 0, length);
    v[0] += norm;
    double half = norm * v[0];
    Arrays.fill(a, start, start + length, 0);
    a[start] = -norm;
    left[pivot] = 0;
    for (int i = 0; i < work.rows; i++) {
      if (left[i] != 0) {
        int from = i * work.cols + rank;
        double factor = -dot(a, from, v, 0, length) / half;
        for (int j = 0; j < length; j++) {
          a[from + j] = Fma.fma(factor, v[j], a[from + j]);
        }
        left[i] = Math.sqrt(dot(a, from + 1, a, from + 1, length - 1));
      }
    }
  }

  /** Four partial sums hide the latency of the additions. */
  private static double dot(double[] a, int i, double[] b, int j, int length) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int k = 0;
    for (; k + 3 < length; k += 4) {
      s0 = Fma.fma(a[i + k], b[j + k], s0);
      s1 = Fma.fma(a[i + k + 1], b[j + k + 1], s1);
      s2 = Fma.fma(a[i + k + 2], b[j + k + 2], s2);
      s3 = Fma.fma(a[i + k + 3], b[j + k + 3], s3);
    }
    for (; k < length; k++) {
      s0 = Fma.fma(a[i + k], b[j + k], s0);
    }
    return (s0 + s1) + (s2 + s3);
  }
}
