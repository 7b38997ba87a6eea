package io.varma.cli.command;

import io.varma.cli.output.Spelling;
import io.varma.model.Matrix;
import java.math.BigDecimal;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.TypeConversionException;

/** Reads the values of arguments, with messages that say what was expected. */
public final class Converters {
  private Converters() {}

  /** Registers a converter for each type that the command's arguments have. */
  public static void register(CommandLine line) {
    for (ArgSpec argument : line.getCommandSpec().args()) {
      for (Class<?> type : argument.auxiliaryTypes()) {
        register(line, type);
      }
    }
  }

  @SuppressWarnings("unchecked") // convert returns the boxed form of the type that it is given
  private static <T> void register(CommandLine line, Class<T> type) {
    List<Class<?>> ours =
        List.of(
            int.class,
            Integer.class,
            long.class,
            Long.class,
            double.class,
            Double.class,
            Matrix.class,
            NameList.class,
            Path.class);
    if (type.isEnum() || ours.contains(type)) {
      line.registerConverter(type, text -> (T) convert(type, text));
    }
  }

  private static Object convert(Class<?> type, String text) {
    if (type == int.class || type == Integer.class) {
      return (int) whole(text, Integer.MAX_VALUE);
    } else if (type == long.class || type == Long.class) {
      return whole(text, Long.MAX_VALUE);
    } else if (type == double.class || type == Double.class) {
      return real(text);
    } else if (type == Matrix.class) {
      return matrix(text);
    } else if (type == NameList.class) {
      return NameList.parse(text);
    }
    return type == Path.class ? path(text) : choice(type, text);
  }

  /** Takes 1000000, 1_000_000 and 1e6 alike. */
  private static long whole(String text, long limit) {
    BigDecimal number = decimal(text.replace("_", ""), "a whole number");
    if (number.compareTo(BigDecimal.valueOf(limit)) > 0
        || number.compareTo(BigDecimal.valueOf(-limit - 1)) < 0) {
      throw new TypeConversionException(text + " is too large; the limit is " + limit);
    }
    if (number.stripTrailingZeros().scale() > 0) {
      throw new TypeConversionException("'" + text + "' is not a whole number");
    }
    return number.signum() == 0 ? 0 : number.longValue();
  }

  private static double real(String text) {
    decimal(text, "a number");
    double number = Double.parseDouble(text);
    if (Double.isInfinite(number)) {
      throw new TypeConversionException(text + " is too large; the limit is " + Double.MAX_VALUE);
    }
    return number;
  }

  /** Unlike Double.parseDouble, this refuses NaN, Infinity and 1d. */
  private static BigDecimal decimal(String text, String expected) {
    try {
      return new BigDecimal(text.strip());
    } catch (NumberFormatException e) {
      throw new TypeConversionException("'" + text + "' is not " + expected);
    }
  }

  private static Matrix matrix(String text) {
    String[] lines = text.split(";");
    double[][] rows = new double[lines.length][];
    for (int i = 0; i < rows.length; i++) {
      String[] cells = lines[i].split(",", -1);
      rows[i] = new double[cells.length];
      for (int j = 0; j < cells.length; j++) {
        decimal(cells[j], "a number. Write a matrix by rows, in quotes: '1,1;0,2'");
        rows[i][j] = real(cells[j]);
      }
      if (rows[i].length != rows[0].length) {
        throw new TypeConversionException(
            "the rows of '" + text + "' differ in length. Write a matrix as '1,1;0,2'");
      }
    }
    return Matrix.of(rows);
  }

  private static Path path(String text) {
    try {
      if (!text.isEmpty()) {
        return Path.of(text);
      }
    } catch (InvalidPathException e) {
      throw new TypeConversionException(
          "'" + text + "' is not a file name in this locale. Set LC_ALL=C.UTF-8");
    }
    throw new TypeConversionException("the file name is empty");
  }

  private static Object choice(Class<?> type, String text) {
    List<String> choices = choices(type);
    for (int i = 0; i < choices.size(); i++) {
      if (choices.get(i).equalsIgnoreCase(text.strip().replace('_', '-'))) {
        return type.getEnumConstants()[i];
      }
    }
    throw new TypeConversionException("'" + text + "' is not one of " + String.join(", ", choices));
  }

  /** Returns the constants of an enum as the command line spells them. */
  public static List<String> choices(Class<?> type) {
    List<String> choices = new ArrayList<>();
    for (Object constant : type.getEnumConstants()) {
      choices.add(Spelling.of((Enum<?>) constant));
    }
    return choices;
  }
}
