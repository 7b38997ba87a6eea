package io.varma.cli.command;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.TypeConversionException;

/**
 * Names of series as one argument: {@code a,b}. A name that holds a comma goes in double quotes.
 *
 * @param names the names, without outer spaces
 */
public record NameList(List<String> names) {
  /** The value of an option that was not given. */
  public static final NameList NONE = new NameList(List.of());

  static NameList parse(String text) {
    List<String> names = new ArrayList<>();
    StringBuilder name = new StringBuilder();
    boolean quoted = false;
    for (int i = 0; i <= text.length(); i++) {
      char c = i < text.length() ? text.charAt(i) : ',';
      if (quoted && text.startsWith("\"\"", i)) {
        name.append(text.charAt(i++));
      } else if (c == '"' && (quoted || name.toString().isBlank())) {
        quoted = !quoted;
      } else if (c == ',' && !quoted) {
        names.add(name.toString().strip());
        name.setLength(0);
      } else {
        name.append(c);
      }
    }
    if (quoted || names.contains("")) {
      throw new TypeConversionException(
          "'" + text + "' has an empty name or an open quote. Write names as a,b");
    }
    return new NameList(List.copyOf(names));
  }
}
