package io.varma.internal.kernel;

import static io.varma.internal.kernel.Lanes.WIDTH;
import static io.varma.internal.kernel.Species.DOUBLES;
import static io.varma.internal.kernel.Species.LANES;
import static io.varma.internal.kernel.Species.LONGS;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.ROL;
import static jdk.incubator.vector.VectorOperators.XOR;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;

/**
 * {@link Xoshiro} and {@link BoxMuller} on vectors. Words, radii and angles are separate passes:
 * each is small enough for C2 to inline whole, and for the processor to overlap its iterations.
 */
final class VectorNormalKernel implements NormalKernel {
  @Override
  public void words(long[] state, long[] words, int rows) {
    for (int lane = 0; lane < WIDTH; lane += 2 * LANES) {
      words(state, lane, words, rows);
    }
  }

  @Override
  public void normals(long[] words, int rows, double[] out, int at) {
    int vectors = rows / 2 * (WIDTH / LANES);
    radii(words, vectors, out, at);
    rotate(words, vectors, out, at);
  }

  /** Two vectors at once, as one alone waits on its own chain of steps. */
  private static void words(long[] state, int lane, long[] words, int rows) {
    LongVector s0 = LongVector.fromArray(LONGS, state, lane);
    LongVector s1 = LongVector.fromArray(LONGS, state, lane + WIDTH);
    LongVector s2 = LongVector.fromArray(LONGS, state, lane + 2 * WIDTH);
    LongVector s3 = LongVector.fromArray(LONGS, state, lane + 3 * WIDTH);
    LongVector t0 = LongVector.fromArray(LONGS, state, lane + LANES);
    LongVector t1 = LongVector.fromArray(LONGS, state, lane + WIDTH + LANES);
    LongVector t2 = LongVector.fromArray(LONGS, state, lane + 2 * WIDTH + LANES);
    LongVector t3 = LongVector.fromArray(LONGS, state, lane + 3 * WIDTH + LANES);
    for (int row = 0; row < rows; row++) {
      s0.add(s3).lanewise(ROL, 23).add(s0).intoArray(words, lane + row * WIDTH);
      LongVector shifted = s1.lanewise(LSHL, 17);
      s2 = s2.lanewise(XOR, s0);
      s3 = s3.lanewise(XOR, s1);
      s1 = s1.lanewise(XOR, s2);
      s0 = s0.lanewise(XOR, s3);
      s2 = s2.lanewise(XOR, shifted);
      s3 = s3.lanewise(ROL, 45);
      t0.add(t3).lanewise(ROL, 23).add(t0).intoArray(words, lane + row * WIDTH + LANES);
      shifted = t1.lanewise(LSHL, 17);
      t2 = t2.lanewise(XOR, t0);
      t3 = t3.lanewise(XOR, t1);
      t1 = t1.lanewise(XOR, t2);
      t0 = t0.lanewise(XOR, t3);
      t2 = t2.lanewise(XOR, shifted);
      t3 = t3.lanewise(ROL, 45);
    }
    s0.intoArray(state, lane);
    s1.intoArray(state, lane + WIDTH);
    s2.intoArray(state, lane + 2 * WIDTH);
    s3.intoArray(state, lane + 3 * WIDTH);
    t0.intoArray(state, lane + LANES);
    t1.intoArray(state, lane + WIDTH + LANES);
    t2.intoArray(state, lane + 2 * WIDTH + LANES);
    t3.intoArray(state, lane + 3 * WIDTH + LANES);
  }

  /** Returns where the v-th vector of the even rows starts. */
  private static int evenRows(int v) {
    return v * LANES + (v * LANES & -WIDTH);
  }

  private static void radii(long[] words, int vectors, double[] out, int at) {
    DoubleVector one = DoubleVector.broadcast(DOUBLES, 1.0);
    DoubleVector two = DoubleVector.broadcast(DOUBLES, 2.0);
    DoubleVector l1 = DoubleVector.broadcast(DOUBLES, BoxMuller.L1);
    DoubleVector l2 = DoubleVector.broadcast(DOUBLES, BoxMuller.L2);
    DoubleVector l3 = DoubleVector.broadcast(DOUBLES, BoxMuller.L3);
    DoubleVector l4 = DoubleVector.broadcast(DOUBLES, BoxMuller.L4);
    DoubleVector l5 = DoubleVector.broadcast(DOUBLES, BoxMuller.L5);
    DoubleVector l6 = DoubleVector.broadcast(DOUBLES, BoxMuller.L6);
    DoubleVector l7 = DoubleVector.broadcast(DOUBLES, BoxMuller.L7);
    DoubleVector l8 = DoubleVector.broadcast(DOUBLES, BoxMuller.L8);
    DoubleVector l9 = DoubleVector.broadcast(DOUBLES, BoxMuller.L9);
    for (int v = 0; v < vectors; v++) {
      int i = evenRows(v);
      LongVector shifted =
          LongVector.fromArray(LONGS, words, i)
              .lanewise(LSHR, 12)
              .or(BoxMuller.ONE_BITS)
              .reinterpretAsDoubles()
              .sub(BoxMuller.HALF_STEP_BELOW_ONE)
              .reinterpretAsLongs()
              .add(BoxMuller.ONE_BITS - BoxMuller.ROOT_HALF_BITS);
      DoubleVector exponent =
          shifted
              .lanewise(LSHR, 52)
              .or(BoxMuller.INTEGER_BITS)
              .reinterpretAsDoubles()
              .sub(BoxMuller.EXPONENT_ORIGIN);
      DoubleVector m =
          shifted.and(BoxMuller.MANTISSA).add(BoxMuller.ROOT_HALF_BITS).reinterpretAsDoubles();
      DoubleVector s = one.sub(m).div(m.add(one));
      DoubleVector w = s.mul(s);
      DoubleVector series = l9.fma(w, l8).fma(w, l7).fma(w, l6).fma(w, l5).fma(w, l4).fma(w, l3);
      series = series.fma(w, l2).fma(w, l1).fma(w, two);
      series.fma(s, exponent.mul(-BoxMuller.LN_2)).sqrt().intoArray(out, at + i);
    }
  }

  private static void rotate(long[] words, int vectors, double[] out, int at) {
    DoubleVector one = DoubleVector.broadcast(DOUBLES, 1.0);
    DoubleVector t2 = DoubleVector.broadcast(DOUBLES, BoxMuller.T2);
    DoubleVector t3 = DoubleVector.broadcast(DOUBLES, BoxMuller.T3);
    DoubleVector t4 = DoubleVector.broadcast(DOUBLES, BoxMuller.T4);
    DoubleVector t5 = DoubleVector.broadcast(DOUBLES, BoxMuller.T5);
    DoubleVector t6 = DoubleVector.broadcast(DOUBLES, BoxMuller.T6);
    DoubleVector t7 = DoubleVector.broadcast(DOUBLES, BoxMuller.T7);
    DoubleVector t8 = DoubleVector.broadcast(DOUBLES, BoxMuller.T8);
    DoubleVector t9 = DoubleVector.broadcast(DOUBLES, BoxMuller.T9);
    DoubleVector t10 = DoubleVector.broadcast(DOUBLES, BoxMuller.T10);
    DoubleVector t11 = DoubleVector.broadcast(DOUBLES, BoxMuller.T11);
    DoubleVector t12 = DoubleVector.broadcast(DOUBLES, BoxMuller.T12);
    DoubleVector t13 = DoubleVector.broadcast(DOUBLES, BoxMuller.T13);
    DoubleVector t14 = DoubleVector.broadcast(DOUBLES, BoxMuller.T14);
    DoubleVector t15 = DoubleVector.broadcast(DOUBLES, BoxMuller.T15);
    DoubleVector t16 = DoubleVector.broadcast(DOUBLES, BoxMuller.T16);
    for (int v = 0; v < vectors; v++) {
      int i = evenRows(v);
      LongVector word = LongVector.fromArray(LONGS, words, i + WIDTH);
      DoubleVector x =
          word.lanewise(LSHR, 12)
              .or(BoxMuller.ONE_BITS)
              .reinterpretAsDoubles()
              .sub(1.5)
              .mul(BoxMuller.HALF_PI);
      DoubleVector w = x.mul(x);
      DoubleVector sin = t15.fma(w, t13).fma(w, t11).fma(w, t9).fma(w, t7).fma(w, t5).fma(w, t3);
      sin = sin.fma(w.mul(x), x);
      DoubleVector cos = t16.fma(w, t14).fma(w, t12).fma(w, t10).fma(w, t8).fma(w, t6).fma(w, t4);
      cos = cos.fma(w, t2).fma(w, one);
      DoubleVector radius = DoubleVector.fromArray(DOUBLES, out, at + i);
      cos.sub(sin)
          .mul(radius)
          .reinterpretAsLongs()
          .lanewise(XOR, word.lanewise(LSHL, 63))
          .reinterpretAsDoubles()
          .intoArray(out, at + i);
      cos.add(sin)
          .mul(radius)
          .reinterpretAsLongs()
          .lanewise(XOR, word.lanewise(LSHR, 1).lanewise(LSHL, 63))
          .reinterpretAsDoubles()
          .intoArray(out, at + i + WIDTH);
    }
  }
}
