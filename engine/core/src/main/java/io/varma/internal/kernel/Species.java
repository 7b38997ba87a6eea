package io.varma.internal.kernel;

import java.util.function.IntSupplier;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/** The one vector shape of all kernels. A second shape would pollute C2's type profiles. */
final class Species implements IntSupplier {
  private static final VectorShape SHAPE =
      VectorShape.forBitSize(
          Math.min(512, Integer.highestOneBit(LongVector.SPECIES_PREFERRED.vectorBitSize())));

  static final VectorSpecies<Double> DOUBLES = VectorSpecies.of(double.class, SHAPE);
  static final VectorSpecies<Long> LONGS = VectorSpecies.of(long.class, SHAPE);

  /** Doubles in a vector: 2, 4 or 8. */
  static final int LANES = DOUBLES.length();

  @Override
  public int getAsInt() {
    return SHAPE.vectorBitSize();
  }
}
