package io.varma.internal.summary;

import java.io.IOException;
import java.io.OutputStream;

/** Writes the two kinds of stored value, through a buffer of its own. */
public final class Encoder {
  private static final int LONGEST_VALUE = 9;

  private final OutputStream out;
  private final byte[] buffer = new byte[1 << 15];
  private int size;

  public Encoder(OutputStream out) {
    this.out = out;
  }

  /** Writes a number from 0 up, seven bits a byte from the lowest; a top bit says more follow. */
  public void count(long value) throws IOException {
    makeRoom();
    long rest = value;
    for (; rest >= 0x80; rest >>>= 7) {
      buffer[size++] = (byte) (rest | 0x80);
    }
    buffer[size++] = (byte) rest;
  }

  /** Writes the eight bytes of a double, from the highest. */
  public void number(double value) throws IOException {
    makeRoom();
    long bits = Double.doubleToLongBits(value);
    for (int shift = Long.SIZE - Byte.SIZE; shift >= 0; shift -= Byte.SIZE) {
      buffer[size++] = (byte) (bits >> shift);
    }
  }

  /** Passes on what is buffered. */
  public void flush() throws IOException {
    out.write(buffer, 0, size);
    size = 0;
  }

  private void makeRoom() throws IOException {
    if (size > buffer.length - LONGEST_VALUE) {
      flush();
    }
  }
}
