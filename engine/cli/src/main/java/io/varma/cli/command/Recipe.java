package io.varma.cli.command;

import io.varma.cli.io.Source;
import io.varma.error.InvalidInputException;
import io.varma.error.TooLargeException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;

/**
 * A command with its arguments and the content of the files that it read. Shard 0 carries it as its
 * note, so that a merge can run the command again, anywhere, with the job already done.
 *
 * <p>Stored, it is a zlib stream of: the version, 1; the command; the number of arguments, and
 * each; the number of files, and the name and content of each. A number is 4 bytes, big-endian. A
 * text is UTF-8, and like a content it follows its length.
 */
public final class Recipe {
  private static final int VERSION = 1;

  private final String command;
  private final List<String> arguments;
  private final Map<String, byte[]> files = new LinkedHashMap<>();
  private final boolean stored;

  private Recipe(String command, List<String> arguments, boolean stored) {
    this.command = command;
    this.arguments = arguments;
    this.stored = stored;
  }

  static Recipe recording(String command, List<String> arguments) {
    return new Recipe(command, arguments, false);
  }

  /** Reads the note of a shard. */
  public static Recipe of(byte[] note) {
    try (DataInputStream in =
        new DataInputStream(new InflaterInputStream(new ByteArrayInputStream(note)))) {
      if (in.readInt() != VERSION) {
        throw malformed();
      }
      Reader reader = new Reader(in);
      Recipe recipe = new Recipe(reader.text(), new ArrayList<>(), true);
      for (int left = in.readInt(); left > 0; left--) {
        recipe.arguments.add(reader.text());
      }
      for (int left = in.readInt(); left > 0; left--) {
        recipe.files.put(reader.text(), reader.bytes());
      }
      return recipe;
    } catch (IOException e) {
      throw malformed();
    }
  }

  static InvalidInputException malformed() {
    return new InvalidInputException(
        "Shard 0 holds no command that this release can present. Merge the files that --shard"
            + " wrote with -o; those of a Java program go to Shard.merge.");
  }

  String command() {
    return command;
  }

  String[] arguments() {
    return arguments.toArray(String[]::new);
  }

  boolean isStored() {
    return stored;
  }

  /** Records a file, and returns a source of what was recorded. */
  Source keep(Path file, Source source) {
    files.computeIfAbsent(file.toString(), name -> source.bytes());
    return source(file);
  }

  /** Returns a recorded file. A stored recipe never reaches the disk. */
  Source source(Path file) {
    byte[] content = files.get(file.toString());
    if (content == null) {
      throw malformed();
    }
    return Source.of(
        Invocation.isStandardStream(file) ? "standard input" : file.toString(), content);
  }

  byte[] toBytes() {
    ByteArrayOutputStream note = new ByteArrayOutputStream();
    try (DataOutputStream out = new DataOutputStream(new DeflaterOutputStream(note))) {
      out.writeInt(VERSION);
      write(out, command);
      out.writeInt(arguments.size());
      for (String argument : arguments) {
        write(out, argument);
      }
      out.writeInt(files.size());
      for (Map.Entry<String, byte[]> file : files.entrySet()) {
        write(out, file.getKey());
        write(out, file.getValue());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return note.toByteArray();
  }

  private static void write(DataOutputStream out, String text) throws IOException {
    write(out, text.getBytes(StandardCharsets.UTF_8));
  }

  private static void write(DataOutputStream out, byte[] bytes) throws IOException {
    out.writeInt(bytes.length);
    out.write(bytes);
  }

  /** Holds what a small note can inflate to within the heap. */
  private static final class Reader {
    private static final int ITEM_OVERHEAD = 128;

    private final DataInputStream in;
    private final long limit = Runtime.getRuntime().maxMemory() / 4;
    private long used;

    Reader(DataInputStream in) {
      this.in = in;
    }

    String text() throws IOException {
      return new String(bytes(), StandardCharsets.UTF_8);
    }

    byte[] bytes() throws IOException {
      int length = in.readInt();
      used += (long) length + ITEM_OVERHEAD;
      if (length >= 0 && used > limit) {
        throw new TooLargeException(
            "The input that shard 0 carries is too large; the limit on this heap is "
                + (limit >> 20)
                + " MiB. Raise -Xmx in JAVA_OPTS.");
      }
      byte[] bytes = in.readNBytes(Math.max(0, length));
      if (bytes.length != length) {
        throw malformed();
      }
      return bytes;
    }
  }
}
