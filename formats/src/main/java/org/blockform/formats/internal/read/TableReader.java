package org.blockform.formats.internal.read;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.blockform.core.InvalidInputException;
import org.blockform.core.MatrixSet;
import org.blockform.core.Value;
import org.blockform.core.internal.Interrupts;
import org.jspecify.annotations.Nullable;

/**
 * Reads CSV, TSV and tables parted by spaces: one matrix, or several between blank lines or titles.
 */
final class TableReader {
  /** Starts a comment, unless it starts a spreadsheet's error such as #DIV/0!. */
  private static final String HASH = "#(?![A-Z/0]++[!?]|N/A)";

  private static final Pattern COMMENT =
      Pattern.compile("\\s*+(?:" + HASH + "|%|//|[=|:+ ]*+(?:---|===)[-=|:+ ]*+$)");
  private static final Pattern NAME =
      Pattern.compile("\"?(?:(\\p{L}\\w*+)\\s*+[=:]|(\\p{L}_?\\d++))\"?[\\s,;]*+");
  private static final Pattern COMMON_FACTOR =
      Pattern.compile("\\s*+(?:(\\p{L}\\w*+)\\s*+=)?([^*]++)\\*\\s*+");
  private static final Pattern SPARSE_ENTRY =
      Pattern.compile("(?m)^[ \\t]*+\\(\\d++, ?\\d++\\)[ \\t]++(?:-> )?-?\\d");
  private static final Pattern JULIA_TITLE = Pattern.compile("\\d++\\*\\d++ \\w++\\{.*:\\s*+");
  private static final Pattern REMARK = Pattern.compile(" [%#] |(?<=\\d) ++" + HASH + "(?!\\d)");

  private final Found found = new Found();
  private final Spelling spelling = new Spelling(found, false);
  private final List<TableLine> lines = new ArrayList<>();
  private final List<TableLine> block = new ArrayList<>();
  private @Nullable TableLine header;
  private String name = "";
  private Value factor = Value.ONE;

  private TableReader() {}

  static MatrixSet read(String printed) {
    String text = WrappedColumns.joined(printed);
    Matcher sparse = SPARSE_ENTRY.matcher(text);
    if (sparse.find()) {
      throw Lines.locate(
          text.substring(0, sparse.start()),
          new InvalidInputException(
              "this is the printout of a sparse matrix; save it as .mat, .npz or .mtx"));
    }
    Delimiter delimiter = delimiter(text);
    try {
      return new TableReader().read(text, delimiter);
    } catch (InvalidInputException e) {
      // Columns that were lined up by hand mix tabs and spaces.
      if (delimiter == Delimiter.TAB
          && (text.contains("\t\t") || text.contains(" "))
          && isAligned(text)) {
        return new TableReader().read(text, Delimiter.SPACE);
      }
      throw e;
    }
  }

  /** Whether the words alone make up whole square matrices, so that no cell can be missing. */
  private static boolean isAligned(String text) {
    List<Integer> widths =
        text.lines()
            .filter(line -> !line.isBlank())
            .map(line -> Delimiter.SPACE.split(line).size())
            .toList();
    return Set.copyOf(widths).size() == 1
        && widths.get(0) > 1
        && widths.size() % widths.get(0) == 0;
  }

  /** The first delimiter that parts some line into two numbers. */
  private static Delimiter delimiter(String text) {
    Spelling spelling = new Spelling(new Found(), false);
    for (Delimiter delimiter : Delimiter.values()) {
      Predicate<String> parts =
          line ->
              delimiter.split(line).stream()
                      .map(cell -> Cell.read(cell, delimiter, spelling))
                      .filter(
                          cell ->
                              cell.value() != null
                                  || (delimiter != Delimiter.COMMA
                                      && cell.fault() != null
                                      && !cell.text().isEmpty()
                                      && !cell.text().endsWith(",")))
                      .limit(2)
                      .count()
                  == 2;
      if (delimiter == Delimiter.SPACE
          || (delimiter.occursIn(text)
              && text.lines()
                  .map(TableReader::uncommented)
                  .filter(delimiter::occursIn)
                  .anyMatch(parts))) {
        return delimiter == Delimiter.COMMA && hasDecimalCommas(text) ? Delimiter.SPACE : delimiter;
      }
    }
    throw new AssertionError();
  }

  /** As in "1,5 2,5", where a comma would leave two numbers in one cell. */
  private static boolean hasDecimalCommas(String text) {
    Pattern both = Pattern.compile("(?m)^[ -]*+\\d++,\\d++ ++-?\\d++(?:,\\d| |$)");
    return both.matcher(text).find();
  }

  private static String uncommented(String line) {
    if (COMMENT.matcher(line).lookingAt() || JULIA_TITLE.matcher(line).matches()) {
      return "";
    }
    Matcher remark = REMARK.matcher(line);
    return remark.find() ? line.substring(0, remark.start()) : line;
  }

  private MatrixSet read(String text, Delimiter delimiter) {
    DecimalMarks marks = new DecimalMarks(delimiter);
    int number = 0;
    for (Iterator<String> all = text.lines().iterator(); all.hasNext(); ) {
      Interrupts.check();
      String raw = all.next();
      String line = uncommented(raw);
      number++;
      if (raw.isBlank() && (lines.isEmpty() || lines.get(lines.size() - 1).text().isBlank())) {
        continue;
      }
      List<Cell> cells = new ArrayList<>();
      for (String cell : delimiter.split(line)) {
        cells.add(Cell.read(cell, delimiter, spelling));
      }
      TableLine read = TableLine.read(number, raw, cells);
      lines.add(read);
      for (int k = 0; k < read.width(); k++) {
        marks.see(cells.get(read.first() + k).text(), number);
      }
    }
    gather();
    marks.check();
    if (found.count() == 0) {
      throw new InvalidInputException(
          "the set is empty: found no matrix; write one as [1 2; 3 4], or as a table of numbers");
    }
    return found.toSet();
  }

  private void gather() {
    int width = usualWidth();
    boolean stray = hasStrayBlanks(width);
    for (TableLine line : lines) {
      Matcher common = COMMON_FACTOR.matcher(line.text());
      if (line.isBlank()) {
        // A comment or a stray blank line ends only a full matrix.
        boolean soft = stray || COMMENT.matcher(line.text()).lookingAt();
        if (!soft || block.size() >= width) {
          finish();
        }
      } else if (common.matches()
          && (common.group(1) != null || spelling.constant(common.group(2)).isPresent())) {
        finish();
        name = Objects.toString(common.group(1), name);
        factor = spelling.factor(common.group(2), "");
      } else if (TableBlock.fits(line, width)) {
        block.add(line);
      } else if (line.isFaultyRow(width)) {
        throw line.failure(line.complaint());
      } else {
        title(line);
      }
    }
    finish();
  }

  private void title(TableLine line) {
    finish();
    header = line;
    Matcher named = NAME.matcher(line.text().strip());
    if (named.matches()) {
      name = Objects.toString(named.group(1), named.group(2));
    }
  }

  private void finish() {
    if (!block.isEmpty()) {
      found.add(name, Rows.scaled(TableBlock.matrix(block, header, found.name(name)), factor));
      block.clear();
      header = null;
      name = "";
      factor = Value.ONE;
    }
  }

  /** The width that most numbers share. */
  private int usualWidth() {
    Map<Integer, Long> numbers = new TreeMap<>();
    for (TableLine line : lines) {
      numbers.merge(line.width(), (long) line.width(), Long::sum);
    }
    return numbers.entrySet().stream()
        .max(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey)
        .orElse(0);
  }

  /**
   * Whether a blank line may lie inside a matrix: after every row, or between runs of unequal
   * height. Runs of one height are matrices of one shape, square or not.
   */
  private boolean hasStrayBlanks(int width) {
    Set<Integer> heights = new HashSet<>();
    int height = 0;
    for (int k = 0; k <= lines.size(); k++) {
      if (k < lines.size() && TableBlock.fits(lines.get(k), width)) {
        height++;
      } else if (height > 0) {
        heights.add(height);
        height = 0;
      }
    }
    return heights.size() > 1 || heights.contains(1);
  }
}
