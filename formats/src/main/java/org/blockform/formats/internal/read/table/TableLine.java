package org.blockform.formats.internal.read.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Matrix;
import org.blockform.core.Value;
import org.blockform.formats.internal.read.source.Limits;
import org.jspecify.annotations.Nullable;

/**
 * One line of a table.
 *
 * @param label the cells before the numbers, joined
 * @param words the cells that are labels, wherever they stand
 * @param start the index of the first cell that is not empty; −1 if all are
 * @param first the index of the first number
 * @param cells how many cells lie from the first to the last that is not empty
 * @param numeric how many of those are no labels
 * @param numbers the numbers in a row, if only labels stand around them; otherwise null
 * @param lead the text of the first number
 * @param complaint what is wrong with its first cell that is not a number, with that cell's column
 */
record TableLine(
    int number,
    String text,
    String label,
    List<String> words,
    int start,
    int first,
    int cells,
    int numeric,
    @Nullable Matrix numbers,
    String lead,
    String complaint) {
  private static final int SHOWN = 1000;
  private static final Pattern WORD = Pattern.compile("\\p{L}{2,}+");

  static TableLine read(int number, String text, List<Cell> given) {

    boolean words =
        given.stream().anyMatch(cell -> cell.isLabel() || cell.text().isEmpty())
            && given.stream().allMatch(cell -> cell.isWord() || cell.text().isEmpty());
    List<Cell> row =
        words
            ? given.stream()
                .map(cell -> cell.isWord() ? new Cell(cell.text(), null, null) : cell)
                .toList()
            : given;
    int start = 0;
    int end = row.size();
    while (start < end && row.get(start).text().isEmpty()) {
      start++;
    }
    while (start < end && row.get(end - 1).text().isEmpty()) {
      end--;
    }
    int first = start;
    int last = end;
    while (first < last && row.get(first).isLabel()) {
      first++;
    }
    while (first < last && row.get(last - 1).isLabel()) {
      last--;
    }
    List<Value> values = new ArrayList<>();
    int numeric = 0;
    int faulty = -1;
    for (int k = first; k < last; k++) {
      Value value = row.get(k).value();
      numeric += row.get(k).isLabel() ? 0 : 1;
      if (value != null) {
        values.add(value);
      } else if (faulty < 0) {
        faulty = k;
      }
    }
    Limits.dimension(Math.max(0, values.size() - 1));
    Matrix numbers =
        faulty < 0 && first < last ? Matrix.of(1, values.size(), (i, j) -> values.get(j)) : null;
    // In a line that is too short, the first suspect is a cell at an end that is no number.
    boolean suspectLast = last < row.size() && (first == 0 || (start < first && last < end));
    int odd = faulty >= 0 ? faulty : suspectLast ? last : first - 1;
    return new TableLine(
        number,
        text.substring(0, Math.min(SHOWN, text.length())),
        String.join(" ", row.subList(start, first).stream().map(Cell::text).toList()),
        row.stream().filter(Cell::isLabel).map(Cell::text).toList(),
        start == end ? -1 : start,
        first,
        end - start,
        numeric,
        numbers,
        first < last ? row.get(first).text() : "",
        odd < 0 || odd >= row.size()
            ? ""
            : "column " + (odd + 1) + ": " + row.get(odd).complaint());
  }

  int width() {
    return numbers == null ? 0 : numbers.columns();
  }

  /** The same line, with its first number as a label. */
  TableLine labelled() {
    Matrix all = Objects.requireNonNull(numbers);
    Matrix rest = Matrix.of(1, all.columns() - 1, (i, j) -> all.get(0, j + 1));
    List<String> labels = label.isEmpty() ? List.of(lead) : words;
    return new TableLine(
        number,
        text,
        label + lead,
        labels,
        start,
        first + 1,
        cells,
        numeric - 1,
        rest,
        "",
        complaint);
  }

  /** Whether a line that is no row was meant as one, and not as a title such as "Matrix 1". */
  boolean isFaultyRow(int width) {
    boolean mostlyNumeric = 2 * numeric >= cells + (label.isEmpty() ? 0 : 1);
    return numeric > 0
        && !isSentence()
        && cells >= width
        && (mostlyNumeric || numeric >= Math.max(3, width - 1));
  }

  /** Whether it has as many words as numbers, as "2 generators" and "run 7 of 12" have. */
  private boolean isSentence() {
    List<String> found =
        WORD.matcher(String.join(" ", words)).results().map(MatchResult::group).toList();
    return found.size() >= numeric
        && (found.size() > 2 || found.stream().anyMatch(word -> word.length() > 3));
  }

  boolean isBlank() {
    return start < 0;
  }

  InvalidInputException failure(String cause) {
    return new InvalidInputException(
        "line " + number + (cause.startsWith("column ") ? ", " : ": ") + cause);
  }
}
