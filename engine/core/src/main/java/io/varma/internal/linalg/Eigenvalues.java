package io.varma.internal.linalg;

import io.varma.error.NoResultException;
import io.varma.internal.check.Require;
import io.varma.internal.lapack.Lapack;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;

/**
 * The eigenvalues of a real matrix, by LAPACK, in order of falling modulus. The matrix is first cut
 * into irreducible blocks and balanced, so units do not matter and structural zeros stay exact.
 */
public final class Eigenvalues {
  private final List<double[]> values = new ArrayList<>();

  private Eigenvalues() {}

  public static Eigenvalues of(Mat a) {
    Require.finiteResult("an eigenvalue problem", a.maxAbs());
    Eigenvalues result = new Eigenvalues();
    for (int[] members : irreducibleBlocks(a)) {
      result.addBlock(a.select(members, members));
    }
    result.values.sort(
        Comparator.<double[]>comparingDouble(z -> -StrictMath.hypot(z[0], z[1]))
            .thenComparingDouble(z -> -z[0])
            .thenComparingDouble(z -> -z[1]));
    return result;
  }

  public int count() {
    return values.size();
  }

  public double real(int i) {
    return values.get(i)[0];
  }

  public double imaginary(int i) {
    return values.get(i)[1];
  }

  public double modulus(int i) {
    return StrictMath.hypot(real(i), imaginary(i));
  }

  /** Returns the largest modulus, or 0 for a matrix of order 0. */
  public double radius() {
    return values.isEmpty() ? 0 : modulus(0);
  }

  private void addBlock(Mat block) {
    int n = block.rows;
    if (n == 1) {
      values.add(new double[] {block.get(0, 0), 0});
      return;
    }
    double[] balanced = Balance.apply(block, Balance.scales(block)).data;
    double[][] parts = Lapack.backend().eigenvalues(balanced, n);
    if (parts == null) {
      throw new NoResultException(
          "The eigenvalue iteration did not converge. Try the other back end, with"
              + " -Dvarma.lapack=jblas or java.");
    }
    for (int i = 0; i < n; i++) {
      values.add(new double[] {parts[0][i], parts[1][i]});
    }
  }

  /** Groups the indices that reach each other through non-zero entries (Warshall's closure). */
  private static List<int[]> irreducibleBlocks(Mat a) {
    int n = a.rows;
    BitSet[] reaches = new BitSet[n];
    for (int i = 0; i < n; i++) {
      reaches[i] = new BitSet(n);
      for (int j = 0; j < n; j++) {
        reaches[i].set(j, i == j || a.get(i, j) != 0);
      }
    }
    for (int via = 0; via < n; via++) {
      for (BitSet from : reaches) {
        if (from.get(via)) {
          from.or(reaches[via]);
        }
      }
    }
    List<int[]> blocks = new ArrayList<>();
    for (int i = 0; i < n; i++) {
      int start = i;
      int[] members = reaches[i].stream().filter(j -> reaches[j].get(start)).toArray();
      if (members[0] == i) {
        blocks.add(members);
      }
    }
    return blocks;
  }
}
