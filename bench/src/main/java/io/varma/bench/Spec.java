package io.varma.bench;

import java.util.LinkedHashMap;
import java.util.Map;

/** The name of a workload with any sizes that differ from its own, as in {@code psi-small:k=7}. */
final class Spec {
  final String name;

  private final Map<String, Integer> unread = new LinkedHashMap<>();
  private final Map<String, Integer> sizes = new LinkedHashMap<>();

  Spec(String text) {
    String[] parts = text.split(":", -1);
    name = parts[0];
    for (int i = 1; i < parts.length; i++) {
      if (!parts[i].matches("[a-z]+=[0-9]{1,9}")) {
        throw new IllegalArgumentException("'" + parts[i] + "' is no size. Write one as k=7.");
      }
      String[] pair = parts[i].split("=", 2);
      unread.put(pair[0], Integer.valueOf(pair[1]));
    }
  }

  /** Returns a size: the one given in the text, or else the one first asked for. */
  int size(String key, int usual) {
    Integer given = unread.remove(key);
    return sizes.computeIfAbsent(key, absent -> given == null ? usual : given);
  }

  /** Returns the sizes that were asked for, and refuses any that was given in vain. */
  Map<String, Integer> sizes() {
    if (!unread.isEmpty()) {
      throw new IllegalArgumentException(
          name + " has no size " + unread.keySet() + ". Its sizes are " + sizes.keySet() + ".");
    }
    return sizes;
  }
}
