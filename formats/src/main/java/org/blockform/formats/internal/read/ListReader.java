package org.blockform.formats.internal.read;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Matrix;

/** Reads nested brackets, and calls such as {@code array(...)} around them, into matrices. */
final class ListReader {
  private static final String SPACE = " \t\n";
  private static final Pattern CALL =
      Pattern.compile(
          "(?:\\w++\\.)?(?:(?:as)?array|Array|(?:Immutable)?[Mm]atrix|MatrixForm|mat|tensor|sparse|stack|Group)([(\\[])\\s*+");
  private static final Pattern RING =
      Pattern.compile("(?:ZZ|QQ|RR|CC|SR|RDF|CDF|QQbar)\\s*+,\\s*+");
  private static final Pattern SHAPE =
      Pattern.compile("(\\d{1,9})\\s*+,\\s*+(?:(\\d{1,9})\\s*+,\\s*+)?");
  private static final Pattern TYPE =
      Pattern.compile("(?:dtype|datatype)\\s*+=\\s*+['\"]?+([\\w.]++)(?:\\[\\d++\\])?+['\"]?+");
  private static final Pattern NEXT_ROW = Pattern.compile("[ \\t]*+\\n[ \\t]*+(?=\\[)");

  private final Cursor cursor;
  private final RowReader entries;
  private int finished;

  /** What a pair of brackets holds: one row, one matrix, or a list of matrices. */
  private record Item(boolean isRow, List<Matrix> matrices) {}

  ListReader(Cursor cursor, Spelling spelling) {
    this.cursor = cursor;
    entries = new RowReader(cursor, spelling);
  }

  boolean startsHere() {
    char c = cursor.peek();
    return c == '['
        || c == '{'
        || (c == '(' && isTuple())
        || (Character.isLetter(c) && cursor.sees(CALL));
  }

  /** How many matrices of the current list were complete when it failed. */
  int finished() {
    return finished;
  }

  List<Matrix> matrices() {
    finished = 0;
    Item item = item(0, true, 0);
    if (!item.isRow()) {
      return item.matrices();
    }
    // Sage and Maple print each row in brackets of its own.
    Rows rows = new Rows();
    rows.addRow(item.matrices().get(0));
    while (!rows.isSquare() && cursor.take(NEXT_ROW).isPresent()) {
      rows.addRow(row(item(1, false, rows.count())));
    }
    return List.of(rows.toMatrix());
  }

  /** With {@code linesAreRows}, as in MATLAB; otherwise a long row may run over several lines. */
  private Item item(int depth, boolean linesAreRows, int rowsAbove) {
    if (depth > Limits.DEPTH) {
      throw new InvalidInputException("brackets nest past the limit of " + Limits.DEPTH);
    }
    Optional<Matcher> call =
        Character.isLetter(cursor.peek()) ? cursor.take(CALL) : Optional.empty();
    if (call.isPresent()) {
      return call(call.get().group(1).equals("(") ? ')' : ']', depth);
    }
    char opening = cursor.take(1).charAt(0);
    char closing = opening == '[' ? ']' : opening == '{' ? '}' : ')';
    cursor.skip(SPACE);
    if (startsHere()) {
      return elements(closing, depth);
    }
    Matrix matrix = entries.read(closing, linesAreRows && opening == '[', rowsAbove);
    return new Item(matrix.rows() == 1, List.of(matrix));
  }

  private Item call(char closing, int depth) {
    cursor.take(RING);
    Optional<Matcher> shape = cursor.take(SHAPE);
    List<Matrix> matrices = new ArrayList<>();
    boolean isRow;
    do {
      if (!startsHere()) {
        throw new InvalidInputException("expected a list of rows, but found " + cursor.shown());
      }
      Item item = item(depth + 1, true, 0);
      isRow = item.isRow();
      matrices.addAll(item.matrices());
      cursor.skip(SPACE + ",");
    } while (!isRow && startsHere());
    String type = cursor.take(TYPE).map(given -> given.group(1)).orElse("");
    cursor.skip(SPACE + ",");
    if (!cursor.take(closing)) {
      throw new InvalidInputException(
          "expected '" + closing + "' after the rows, but found " + cursor.shown());
    } else if (type.contains("bool") && !matrices.stream().allMatch(ListReader::isZeroOrOne)) {
      throw new InvalidInputException("a boolean type would change the entries; remove it");
    } else if (type.contains("int") && matrices.stream().anyMatch(Matrix::hasDecimals)) {
      throw new InvalidInputException("an integer type would cut off the decimals; remove it");
    } else if (shape.isEmpty()) {
      return new Item(isRow, matrices);
    }
    int rows = Integer.parseInt(shape.get().group(1));
    int columns = Integer.parseInt(Objects.toString(shape.get().group(2), shape.get().group(1)));
    Matrix given = matrices.get(0);
    if (isRow && given.columns() == (long) rows * columns) {
      // Maple, SymPy and Sage all fill a stated shape row by row.
      return new Item(
          false, List.of(Matrix.of(rows, columns, (i, j) -> given.get(0, i * columns + j))));
    } else if (rows != given.rows() || columns != given.columns()) {
      throw new InvalidInputException(
          "the rows do not have the stated shape " + rows + "x" + columns);
    }
    return new Item(false, matrices);
  }

  private static boolean isZeroOrOne(Matrix matrix) {
    return matrix.isReal() && Arrays.stream(matrix.realParts()).allMatch(x -> x == 0 || x == 1);
  }

  private Item elements(char closing, int depth) {
    Rows rows = new Rows();
    List<Matrix> matrices = new ArrayList<>();
    Boolean ofRows = null;
    while (!cursor.take(closing)) {
      if (!startsHere()) {
        entries.checkNotCut();
        throw new InvalidInputException(
            "expected a bracket or '" + closing + "', but found " + cursor.shown());
      }
      Item item = item(depth + 1, closing == '}', rows.count());
      if (item.matrices().size() > 1) {
        throw new InvalidInputException(
            "these lists of matrices may be blocks, or entries given as [re, im]; write one list, with entries such as 1+2*i");
      }
      ofRows = ofRows == null ? item.isRow() : ofRows;
      if (ofRows) {
        rows.addRow(row(item));
      } else {
        matrices.addAll(item.matrices());
        finished = matrices.size();
      }
      cursor.skip(SPACE + ",");
      if (cursor.take(';') && !ofRows && closing != '}') {
        throw new InvalidInputException(
            "a matrix built from blocks cannot be computed here; write out its entries");
      }
      cursor.skip(SPACE);
    }
    return new Item(false, matrices.isEmpty() ? List.of(rows.toMatrix()) : matrices);
  }

  private static Matrix row(Item item) {
    if (!item.isRow()) {
      throw new InvalidInputException("expected a row of numbers; check the brackets");
    }
    return item.matrices().get(0);
  }

  /** Round brackets hold a list if a comma or another list stands directly in them. */
  private boolean isTuple() {
    int depth = 0;
    for (int k = 0; cursor.peek(k) != 0; k++) {
      char c = cursor.peek(k);
      depth += "([{".indexOf(c) >= 0 ? 1 : ")]}".indexOf(c) >= 0 ? -1 : 0;
      if (depth == 0 || depth > Limits.DEPTH || (depth == 1 && c == ',')) {
        return depth == 1;
      }
    }
    return false;
  }
}
