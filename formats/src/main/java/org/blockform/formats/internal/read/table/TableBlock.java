package org.blockform.formats.internal.read.table;

import com.google.common.collect.HashMultiset;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.blockform.core.Matrix;
import org.blockform.core.Value;
import org.jspecify.annotations.Nullable;

/**
 * Makes a matrix of adjacent lines of numbers, without the numbers that only count rows and
 * columns.
 */
final class TableBlock {
  private TableBlock() {}

  /** Whether a line is a row, and not a title such as "Matrix 1". */
  static boolean fits(TableLine line, int width) {
    int numbers = line.width();
    boolean mostlyNumbers = numbers >= Math.max(2, width - 1) && 2 * numbers > line.cells();
    return numbers > 0
        && (numbers == line.cells() || mostlyNumbers || (numbers == width && width > 1));
  }

  static Matrix matrix(List<TableLine> block, @Nullable TableLine header, String name) {
    int n = block.size() - 1;
    TableLine top = block.get(0);
    List<TableLine> below = block.subList(1, block.size());
    List<TableLine> lines = block;
    boolean padded = top.lead().matches("0\\d++");
    if (n > 1 && top.width() == n && (padded || counts(n, k -> entry(top, k)))) {
      // Numbered columns, over a corner that is empty or a word.
      if (all(below, n + 1)
          && (padded
              ? IntStream.range(0, n).allMatch(k -> entry(top, k).equals(entry(below.get(k), 0)))
              : countsRows(below))) {
        lines = labelled(below);
      } else if (top.label().isEmpty()
          && all(below, n)
          && below.stream().noneMatch(line -> line.label().isEmpty())) {
        lines = below;
      }
    } else if (n > 0 && all(block, n + 2) && hasNumberedRows(block, header)) {
      lines = labelled(block);
    } else if (block.stream().anyMatch(line -> !line.label().isEmpty())) {
      // Among rows with labels, I and j are labels too.
      lines =
          block.stream()
              .map(
                  line ->
                      line.label().isEmpty()
                              && line.width() == n + 2
                              && line.lead().matches("\\p{L}++")
                          ? line.labelled()
                          : line)
              .toList();
    }
    return inOrderOfRows(square(lines, header, name), lines, header);
  }

  private static List<TableLine> labelled(List<TableLine> lines) {
    return lines.stream().map(TableLine::labelled).toList();
  }

  /** Under an empty corner any numbers are labels; elsewhere they must count the rows. */
  private static boolean hasNumberedRows(List<TableLine> block, @Nullable TableLine header) {
    boolean corner =
        header != null
            && header.start() == block.get(0).first() + 1
            && header.cells() == block.size();
    return corner || (countsRows(block) && hasHeadings(block, header));
  }

  /** Where rows and columns bear the same labels, those say which column goes with which row. */
  private static Matrix inOrderOfRows(
      Matrix matrix, List<TableLine> lines, @Nullable TableLine header) {
    if (header == null || lines.stream().anyMatch(line -> line.words().size() != 1)) {
      return matrix;
    }
    List<String> labels = lines.stream().map(line -> line.words().get(0)).toList();
    List<String> headings = header.words().stream().filter(Set.copyOf(labels)::contains).toList();
    int n = labels.size();
    if (headings.equals(labels)
        || !HashMultiset.create(labels).equals(HashMultiset.create(headings))) {
      return matrix;
    } else if (Set.copyOf(labels).size() < n) {
      throw header.failure(
          "labels repeat, and the columns have them in another order than the rows; make them distinct");
    }
    int[] columns = labels.stream().mapToInt(headings::indexOf).toArray();
    return Matrix.of(n, n, (row, column) -> matrix.get(row, columns[column]));
  }

  /** A heading over the first column, or over all the others, or one word before each number. */
  private static boolean hasHeadings(List<TableLine> block, @Nullable TableLine header) {
    String label = block.get(0).label();
    return (header != null
            && header.cells() >= Math.max(2, block.size())
            && (header.start() + header.cells() == block.get(0).first() + block.size() + 1
                || (header.cells() == block.size() && header.text().matches("(?:\"| ).*"))))
        || (!label.isEmpty() && block.stream().allMatch(line -> line.label().equals(label)));
  }

  private static Matrix square(List<TableLine> lines, @Nullable TableLine header, String name) {
    int n = lines.get(0).width();
    for (TableLine line : lines) {
      if (line.width() != n) {
        TableLine shorter = line.width() < lines.get(0).width() ? line : lines.get(0);
        throw shorter.complaint().isEmpty()
            ? line.failure(
                "matrix "
                    + name
                    + " has ragged rows: "
                    + line.width()
                    + " entries here, but "
                    + n
                    + " in its first row")
            : shorter.failure(shorter.complaint());
      } else if (line.label().matches("(?i)(grand )?totals?:?|sum:?|(?-i:All)")) {
        throw line.failure("this row holds totals; remove it, and their column");
      }
    }
    if (lines.size() != n) {
      throw lines
          .get(0)
          .failure(
              "matrix "
                  + name
                  + " is "
                  + lines.size()
                  + "x"
                  + n
                  + ", not square; "
                  + cure(lines, n, header));
    }
    return Matrix.of(n, n, (row, column) -> entry(lines.get(row), column));
  }

  private static String cure(List<TableLine> lines, int width, @Nullable TableLine header) {
    if (header != null
        && header.numeric() > 0
        && header.cells() >= width
        && header.number() + 1 == lines.get(0).number()
        && (lines.size() + 1) % width == 0) {
      return "the line above was taken for a title, because of " + header.complaint();
    } else if (width == 2 * lines.size() && lines.get(0).text().contains(",")) {
      return "if '1,2' is one number and not two, part the cells by semicolons";
    } else if (Math.abs(lines.size() - width) == 1) {
      return "check for a missing row, or remove the numbers that label rows or columns";
    }
    return "put a blank line between matrices, and none inside one";
  }

  private static boolean all(List<TableLine> lines, int width) {
    return lines.stream().allMatch(line -> line.width() == width);
  }

  private static boolean countsRows(List<TableLine> lines) {
    return counts(lines.size(), k -> entry(lines.get(k), 0));
  }

  /** Whether the values are 0, 1, 2, … or 1, 2, 3, …. */
  private static boolean counts(int length, IntFunction<Value> values) {
    int first = values.apply(0).isZero() ? 0 : 1;
    return IntStream.range(0, length)
        .allMatch(k -> values.apply(k).equals(Value.of((long) first + k)));
  }

  private static Value entry(TableLine line, int column) {
    return Objects.requireNonNull(line.numbers()).get(0, column);
  }
}
