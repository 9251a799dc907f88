package org.blockform.formats.internal.read;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.blockform.core.InvalidInputException;

/** Joins the groups of columns in which MATLAB and Octave print a wide matrix. */
final class WrappedColumns {
  private static final Pattern HEADING =
      Pattern.compile("\\s*+Columns? (\\d{1,9})(?: (?:through|and|to) (\\d{1,9}))?:?\\s*+");

  private WrappedColumns() {}

  /** Later groups leave blank lines behind, so that every line keeps its number. */
  static String joined(String text) {
    if (!text.contains("Columns 1 ")) {
      return text;
    }
    List<StringBuilder> lines = text.lines().map(StringBuilder::new).toList();
    List<StringBuilder> rows = List.of();
    int columns = 0;
    for (int k = 0; k < lines.size(); k++) {
      Matcher heading = HEADING.matcher(lines.get(k));
      if (!heading.matches()) {
        continue;
      }
      int first = Integer.parseInt(heading.group(1));
      List<StringBuilder> group = group(lines, k + 1);
      if (first == 1) {
        rows = group;
      } else if (first != columns + 1 || group.size() < rows.size()) {
        throw new InvalidInputException(
            "line "
                + (k + 1)
                + ": these columns do not continue those above; copy the whole printout");
      } else {
        for (int row = 0; row < rows.size(); row++) {
          rows.get(row).append("  ").append(group.get(row));
          group.get(row).setLength(0);
        }
      }
      columns = Integer.parseInt(Objects.toString(heading.group(2), heading.group(1)));
      lines.get(k).setLength(0);
    }
    return String.join("\n", lines);
  }

  /** The next run of lines, up to a blank one or a heading. */
  private static List<StringBuilder> group(List<StringBuilder> lines, int start) {
    List<StringBuilder> group = new ArrayList<>();
    for (int k = start; k < lines.size() && !HEADING.matcher(lines.get(k)).matches(); k++) {
      if (!lines.get(k).toString().isBlank()) {
        group.add(lines.get(k));
      } else if (!group.isEmpty()) {
        break;
      }
    }
    return group;
  }
}
