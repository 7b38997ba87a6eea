package io.varma.model;

import io.varma.error.InvalidInputException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The rules for names of series. */
final class Names {
  private Names() {}

  static List<String> numbered(String prefix, int count) {
    List<String> names = new ArrayList<>();
    for (int i = 1; i <= count; i++) {
      names.add(prefix + i);
    }
    return List.copyOf(names);
  }

  static List<String> checked(String what, List<String> names, int count) {
    if (names.size() != count) {
      throw new InvalidInputException(
          what + " has " + names.size() + " entries for " + count + " series. Give one name each.");
    }
    Set<String> seen = new HashSet<>();
    for (String name : names) {
      if (name.isBlank() || !seen.add(name)) {
        throw new InvalidInputException(
            what + " holds the empty or repeated name '" + name + "'. Give each series its own.");
      }
    }
    return List.copyOf(names);
  }

  /** An exact match wins; failing that, the only match that ignores case and outer spaces. */
  static int indexOf(List<String> names, String name) {
    int index = names.indexOf(name);
    if (index >= 0) {
      return index;
    }
    int matches = 0;
    for (int i = 0; i < names.size(); i++) {
      if (names.get(i).strip().equalsIgnoreCase(name.strip())) {
        index = i;
        matches++;
      }
    }
    if (matches != 1) {
      throw new InvalidInputException(
          "There is no series named '" + name + "'. Choose from " + String.join(", ", names) + ".");
    }
    return index;
  }

  static int[] indicesOf(List<String> names, List<String> wanted) {
    int[] indices = new int[wanted.size()];
    Set<Integer> seen = new HashSet<>();
    for (int i = 0; i < indices.length; i++) {
      indices[i] = indexOf(names, wanted.get(i));
      if (!seen.add(indices[i])) {
        throw new InvalidInputException(
            "The series '" + wanted.get(i) + "' is named twice. Name it once.");
      }
    }
    return indices;
  }
}
