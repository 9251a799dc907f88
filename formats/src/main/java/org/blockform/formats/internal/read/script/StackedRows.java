package org.blockform.formats.internal.read.script;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Matrix;
import org.blockform.formats.internal.read.source.Rows;

/**
 * A printout with each row in brackets of its own, as of Sage, Magma, Maple and SymPy. Several
 * matrices may stand side by side, or one below the other.
 *
 * @param name empty unless one of its lines has one
 * @param end the position behind it
 */
record StackedRows(String name, Datum value, int end) {
  private static final Pattern ROW = Pattern.compile("[\\[⎡⎢⎣]([^\\[\\]⎡⎢⎣⎤⎥⎦;]*+)[\\]⎤⎥⎦]");
  private static final Pattern REST =
      Pattern.compile("\\s*+(?:(\\w++)\\s*+:?=)?[\\s,;.⎡⎢⎣⎤⎥⎦]*+(?:#.*+|% \\p{L}{2}.*+)?");

  /** Reads the printout that starts at a position, if one does. */
  static Optional<StackedRows> at(
      String text, int start, boolean named, Dialect dialect, Scope scope) {
    List<List<String>> lines = new ArrayList<>();
    String name = "";
    int end = start;
    for (int from = start; from < text.length() && mayStartRow(text, from); from = end + 1) {
      int stop = text.indexOf('\n', from) < 0 ? text.length() : text.indexOf('\n', from);
      String line = text.substring(from, stop);
      Matcher rest = REST.matcher(ROW.matcher(line).replaceAll(""));
      List<String> rows = ROW.matcher(line).results().map(row -> row.group(1)).toList();
      if (!rest.matches()
          || rows.isEmpty()
          || (!lines.isEmpty() && rows.size() != lines.get(0).size())
          || (rest.group(1) != null
              && (named || !name.isEmpty() || !(line.startsWith(" ") || line.contains(":="))))) {
        break;
      }
      name = Objects.toString(rest.group(1), name);
      lines.add(rows);
      end = stop;
    }
    if (lines.size() < 2
        || (!name.isEmpty()
            && lines.stream().noneMatch(line -> line.get(0).isBlank())
            && text.substring(start, end).contains(":="))) {
      return Optional.empty();
    }
    List<Datum> matrices = new ArrayList<>();
    for (int k = 0; k < lines.get(0).size(); k++) {
      int place = k;
      matrices.addAll(
          split(matrix(lines.stream().map(line -> line.get(place)).toList(), dialect, scope)));
    }
    Datum value = matrices.size() == 1 ? matrices.get(0) : Datum.Items.of(matrices);
    return Optional.of(new StackedRows(name, value, end));
  }

  /** Keeps the look at a long line of statements short. */
  private static boolean mayStartRow(String text, int from) {
    Matcher first = ROW.matcher(text).region(from, text.length());
    int opening = from;
    while (opening < text.length()
        && opening < from + 200
        && "[⎡⎢⎣\n".indexOf(text.charAt(opening)) < 0) {
      opening++;
    }
    return first.region(opening, text.length()).lookingAt()
        || (opening + 1 < text.length() && "⎡⎢⎣".indexOf(text.charAt(opening + 1)) >= 0);
  }

  /** With empty rows as spacers, any other pattern means that an entry takes several lines. */
  private static Matrix matrix(List<String> lines, Dialect dialect, Scope scope) {
    boolean spacers = lines.stream().anyMatch(String::isBlank);
    Rows rows = new Rows();
    for (int k = 0; k < lines.size(); k++) {
      if (lines.get(k).isBlank() != (spacers && k % 2 == 1) || (spacers && lines.size() % 2 == 0)) {
        throw new InvalidInputException(
            "the entries of this printout take several lines; print it flat, as by print or lprint");
      } else if (!lines.get(k).isBlank()) {
        rows.addRow(Parser.whole("[" + lines.get(k) + "]", dialect, scope).matrix(scope));
      }
    }
    return rows.toMatrix();
  }

  private static List<Datum> split(Matrix rows) {
    int n = rows.columns();
    if (n == 0
        || rows.rows() <= n
        || rows.rows() % n != 0
        || (n > 2 && Permutations.ofImages(rows).isPresent())) {
      return List.of(new Datum.Grid(rows, Datum.Kind.ARRAY));
    }
    List<Datum> squares = new ArrayList<>();
    for (int k = 0; k < rows.rows(); k += n) {
      int top = k;
      squares.add(
          new Datum.Grid(Matrix.of(n, n, (i, j) -> rows.get(top + i, j)), Datum.Kind.ARRAY));
    }
    return squares;
  }
}
