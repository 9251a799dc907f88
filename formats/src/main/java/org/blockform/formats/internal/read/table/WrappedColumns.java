package org.blockform.formats.internal.read.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.blockform.core.InvalidInputException;

/** Joins the groups of columns in which MATLAB, Octave, R and pandas print a wide matrix. */
final class WrappedColumns {
  private static final Pattern HEADING =
      Pattern.compile("\\s*+Columns? (\\d{1,9})(?: (?:through|and|to) (\\d{1,9}))?:?\\s*+");

  private static final Pattern LABELLED = Pattern.compile("(?m)^ ++(?:[\\p{L}\\[]|\\S.*\\\\ *+$)");

  private WrappedColumns() {}

  /** Later groups leave blank lines behind, so that every line keeps its number. */
  static String joined(String text) {
    boolean numbered = text.contains("Columns 1 ");
    if (!numbered && !LABELLED.matcher(text).region(0, Math.min(text.length(), 1 << 16)).find()) {
      return text;
    }
    List<StringBuilder> lines = text.lines().map(StringBuilder::new).toList();
    if (numbered) {
      joinNumbered(lines);
    } else {
      joinLabelled(lines);
    }
    return String.join("\n", lines);
  }

  /** R and pandas repeat the labels of the rows under each group of headings. */
  private static void joinLabelled(List<StringBuilder> lines) {
    List<StringBuilder> first = List.of();
    List<String> firstLabels = List.of();
    int columns = 0;
    for (int k = 0; k < lines.size(); k++) {
      String heading = lines.get(k).toString().replaceFirst(" \\\\ *+$", "");
      int width = heading.startsWith(" ") ? Delimiter.SPACE.split(heading).size() : 0;
      List<String> labels = new ArrayList<>();
      for (int row = k + 1;
          width > 0 && row < lines.size() && indent(lines.get(row)) < indent(heading);
          row++) {
        List<String> cells = Delimiter.SPACE.split(lines.get(row).toString());
        if (cells.size() != width + 1) {
          break;
        }
        labels.add(cells.get(0));
      }
      if (labels.isEmpty()) {
        continue;
      }
      List<StringBuilder> group = lines.subList(k, k + labels.size() + 1);
      group.get(0).setLength(heading.length());
      if (labels.equals(firstLabels) && columns < labels.size()) {
        for (int row = 0; row < group.size(); row++) {
          String line = group.get(row).toString();
          first.get(row).append(row == 0 ? line : line.replaceFirst("\\s*+\\S++", ""));
          group.get(row).setLength(0);
        }
        columns += width;
      } else {
        first = group;
        firstLabels = labels;
        columns = width;
      }
      k += labels.size();
    }
  }

  private static int indent(CharSequence line) {
    return (int) line.chars().takeWhile(c -> c == ' ').count();
  }

  private static void joinNumbered(List<StringBuilder> lines) {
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
