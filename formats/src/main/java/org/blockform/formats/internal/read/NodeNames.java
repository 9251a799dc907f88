package org.blockform.formats.internal.read;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.blockform.core.InvalidInputException;

/** Numbers labels from 0, as they appear. */
public final class NodeNames {
  /** How {@code numpy.savetxt} writes integers unless it is told otherwise. */
  private static final Pattern SAVETXT = Pattern.compile("\\d\\.\\d{18}e\\+[01]\\d");

  private static final int SAVETXT_LENGTH = 24;
  private static final int LONG_DIGITS = 18;

  private final Map<String, Integer> numbers = new HashMap<>();
  private final List<String> names = new ArrayList<>();

  static String label(String cell) {
    if (cell.isEmpty()) {
      throw new InvalidInputException("a cell is empty where a label must stand");
    }
    return cell.length() == SAVETXT_LENGTH && SAVETXT.matcher(cell).matches()
        ? new BigDecimal(cell).stripTrailingZeros().toPlainString()
        : cell;
  }

  /** The number of a label, which is added if it is new. */
  int number(String label) {
    Integer known = numbers.putIfAbsent(label, names.size());
    if (known != null) {
      return known;
    }
    names.add(label);
    return Limits.sparseDimension(names.size()) - 1;
  }

  boolean contains(String label) {
    return numbers.containsKey(label);
  }

  List<String> names() {
    return names;
  }

  /** Whether all labels are integers, each in its one plain spelling. */
  static boolean areIntegers(List<String> labels) {
    return labels.stream()
        .allMatch(
            label ->
                label.length() <= LONG_DIGITS
                    && Numerals.isInteger(label)
                    && label.charAt(0) != '\u2212'
                    && Long.toString(Long.parseLong(label)).equals(label));
  }

  /** The place of each label among the rows: integers ascend, and names stay as they appeared. */
  public static int[] places(List<String> labels) {
    int[] places = new int[labels.size()];
    if (areIntegers(labels)) {
      long[] values = labels.stream().mapToLong(Long::parseLong).toArray();
      long[] ascending = values.clone();
      Arrays.sort(ascending);
      Arrays.setAll(places, k -> Arrays.binarySearch(ascending, values[k]));
    } else {
      Arrays.setAll(places, k -> k);
    }
    return places;
  }

  public static List<String> inOrder(List<String> labels, int[] places) {
    String[] ordered = new String[places.length];
    for (int k = 0; k < places.length; k++) {
      ordered[places[k]] = labels.get(k);
    }
    return List.of(ordered);
  }
}
