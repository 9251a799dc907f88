package org.blockform.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.blockform.core.Value;

/** Small pieces of English for the reports. */
final class Wording {
  static final int MAX_ITEMS = 24;
  private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}&&[^\\n\\t]]");

  private Wording() {}

  static String lowerCase(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  static List<String> lowerCase(Enum<?>[] constants) {
    return Arrays.stream(constants).map(Wording::lowerCase).toList();
  }

  static String count(long count, String noun) {
    return count(count, noun, noun + "s");
  }

  static String count(long count, String singular, String plural) {
    return count + " " + (count == 1 ? singular : plural);
  }

  /** A short list in full; in a long one, runs are counted and the middle may be left out. */
  static String list(List<?> items) {
    List<String> parts = items.stream().map(Object::toString).toList();
    if (parts.size() > MAX_ITEMS) {
      parts = runs(parts);
    }
    if (parts.size() > MAX_ITEMS) {
      return String.join(", ", parts.subList(0, MAX_ITEMS / 2))
          + ", …, "
          + String.join(", ", parts.subList(parts.size() - 3, parts.size()));
    }
    return String.join(", ", parts);
  }

  /** Such as "3 blocks (2, 2, 3)". */
  static String blocks(List<Integer> sizes) {
    return sizes.size() == 1 ? "one block" : sizes.size() + " blocks (" + list(sizes) + ")";
  }

  static String sentence(String text) {
    return text.isEmpty()
        ? text
        : Character.toUpperCase(text.charAt(0))
            + text.substring(1)
            + (text.endsWith(".") ? "" : ".");
  }

  static String shortened(String text, int length) {
    return text.length() <= length ? text : text.substring(0, length - 1) + "…";
  }

  /** Names come from files, and must not steer the terminal. */
  static String printable(String text) {
    return CONTROL.matcher(text).replaceAll("?");
  }

  private static List<String> runs(List<String> items) {
    List<String> runs = new ArrayList<>();
    int start = 0;
    for (int end = 1; end <= items.size(); end++) {
      if (end == items.size() || !items.get(end).equals(items.get(start))) {
        runs.add(items.get(start) + (end - start > 1 ? " ×" + (end - start) : ""));
        start = end;
      }
    }
    return runs;
  }

  /** Such as "a = 1, b = 2". */
  static String point(Map<String, Value> values) {
    return list(
        values.entrySet().stream().map(each -> each.getKey() + " = " + each.getValue()).toList());
  }
}
