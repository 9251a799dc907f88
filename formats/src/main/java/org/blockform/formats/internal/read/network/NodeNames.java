package org.blockform.formats.internal.read.network;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.blockform.core.InvalidInputException;
import org.blockform.formats.internal.read.source.Limits;
import org.blockform.formats.internal.read.source.Numerals;

/** Numbers labels from 0, as they appear. */
public final class NodeNames {
  /** How pandas, {@code numpy.savetxt} and spreadsheets write integers in a column of floats. */
  private static final Pattern AS_FLOAT =
      Pattern.compile("-?(?:\\d{1,18}\\.0{1,20}|\\d(?:\\.\\d{1,20})?[eE]\\+[01]\\d)");

  private static final int LONG_DIGITS = 18;

  private final Map<String, Integer> numbers = new HashMap<>();
  private final List<String> names = new ArrayList<>();

  /** One spelling of a label that programs write in several. */
  static String label(String cell) {
    if (cell.isEmpty()) {
      throw new InvalidInputException("a cell is empty where a label must stand");
    }
    if (Numerals.isInteger(cell)) {
      return cell;
    }
    return Numerals.isNumber(cell) && AS_FLOAT.matcher(cell).matches()
        ? new BigDecimal(cell).stripTrailingZeros().toPlainString()
        : Normalizer.normalize(cell, Normalizer.Form.NFC);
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
  private static boolean areIntegers(List<String> labels) {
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
