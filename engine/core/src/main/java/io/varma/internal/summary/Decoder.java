package io.varma.internal.summary;

import java.io.IOException;
import java.io.InputStream;

/** Reads what an {@link Encoder} wrote. Every count is read against a bound. */
public final class Decoder {
  private final InputStream in;
  private final byte[] buffer = new byte[1 << 15];
  private long unread;
  private int at;
  private int size;

  /** Reads the next {@code length} bytes of a stream. */
  public Decoder(InputStream in, long length) {
    this.in = in;
    unread = length;
  }

  /** Refuses the content unless it is {@code sound}. */
  public static void check(boolean sound) throws IOException {
    if (!sound) {
      throw new IOException("its content is malformed");
    }
  }

  /** Reads a number from 0 to {@code most}. */
  public long count(long most) throws IOException {
    long value = 0;
    for (int shift = 0; ; shift += 7) {
      check(shift < Long.SIZE - 1);
      int next = next();
      value |= (long) (next & 0x7f) << shift;
      if (next < 0x80) {
        check(value <= most);
        return value;
      }
    }
  }

  public double number() throws IOException {
    long bits = 0;
    for (int i = 0; i < Long.BYTES; i++) {
      bits = bits << Byte.SIZE | next();
    }
    return Double.longBitsToDouble(bits);
  }

  /** Refuses the content if any of it is left. */
  public void finish() throws IOException {
    check(at == size && unread == 0);
  }

  private int next() throws IOException {
    if (at == size) {
      size = in.readNBytes(buffer, 0, (int) Math.min(buffer.length, unread));
      check(size > 0);
      unread -= size;
      at = 0;
    }
    return buffer[at++] & 0xff;
  }
}
