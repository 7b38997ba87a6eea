package io.varma.bench;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * Fused multiply-adds on registers alone: the most arithmetic that one core can do. Twelve chains
 * cover a latency of up to six cycles on two units, and still fit the 16 registers of AVX2.
 */
final class FmaPeak {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();
  private static final int CHAINS = 12;
  private static final int ROUNDS = 2_000;
  private static final int COMPILED_AFTER_CALLS = 20_000;

  private FmaPeak() {}

  static Workload workload() {
    double[] chains = new double[CHAINS * LANES];
    // Short calls reach C2 sooner than long ones, which crawl until then.
    for (int call = 0; call < COMPILED_AFTER_CALLS; call++) {
      spin(chains, 4);
    }
    return Workload.filling(chains, () -> spin(chains, ROUNDS))
        .costing(2.0 * chains.length * ROUNDS);
  }

  private static void spin(double[] chains, int rounds) {
    DoubleVector x = DoubleVector.broadcast(SPECIES, 0.5);
    DoubleVector y = DoubleVector.broadcast(SPECIES, 0.25);
    DoubleVector c0 = DoubleVector.fromArray(SPECIES, chains, 0);
    DoubleVector c1 = DoubleVector.fromArray(SPECIES, chains, LANES);
    DoubleVector c2 = DoubleVector.fromArray(SPECIES, chains, 2 * LANES);
    DoubleVector c3 = DoubleVector.fromArray(SPECIES, chains, 3 * LANES);
    DoubleVector c4 = DoubleVector.fromArray(SPECIES, chains, 4 * LANES);
    DoubleVector c5 = DoubleVector.fromArray(SPECIES, chains, 5 * LANES);
    DoubleVector c6 = DoubleVector.fromArray(SPECIES, chains, 6 * LANES);
    DoubleVector c7 = DoubleVector.fromArray(SPECIES, chains, 7 * LANES);
    DoubleVector c8 = DoubleVector.fromArray(SPECIES, chains, 8 * LANES);
    DoubleVector c9 = DoubleVector.fromArray(SPECIES, chains, 9 * LANES);
    DoubleVector c10 = DoubleVector.fromArray(SPECIES, chains, 10 * LANES);
    DoubleVector c11 = DoubleVector.fromArray(SPECIES, chains, 11 * LANES);
    for (int round = 0; round < rounds; round++) {
      c0 = x.fma(y, c0);
      c1 = x.fma(y, c1);
      c2 = x.fma(y, c2);
      c3 = x.fma(y, c3);
      c4 = x.fma(y, c4);
      c5 = x.fma(y, c5);
      c6 = x.fma(y, c6);
      c7 = x.fma(y, c7);
      c8 = x.fma(y, c8);
      c9 = x.fma(y, c9);
      c10 = x.fma(y, c10);
      c11 = x.fma(y, c11);
    }
    c0.intoArray(chains, 0);
    c1.intoArray(chains, LANES);
    c2.intoArray(chains, 2 * LANES);
    c3.intoArray(chains, 3 * LANES);
    c4.intoArray(chains, 4 * LANES);
    c5.intoArray(chains, 5 * LANES);
    c6.intoArray(chains, 6 * LANES);
    c7.intoArray(chains, 7 * LANES);
    c8.intoArray(chains, 8 * LANES);
    c9.intoArray(chains, 9 * LANES);
    c10.intoArray(chains, 10 * LANES);
    c11.intoArray(chains, 11 * LANES);
  }
}
