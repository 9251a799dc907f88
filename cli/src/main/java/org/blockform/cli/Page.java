package org.blockform.cli;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.blockform.Result;
import org.blockform.core.Matrix;
import org.blockform.core.MatrixSet;
import org.blockform.core.Root;
import org.blockform.core.Value;
import org.blockform.core.internal.Terms;

/** The text of a report for a person: lines, labelled facts and small matrices. */
final class Page {
  /** Larger matrices are summarised. */
  static final int MAX_DIMENSION = 16;

  /** Of a longer list of matrices or subspaces, only the first ones are shown. */
  static final int MAX_SHOWN = 12;

  /** Exact entries that are longer are shown rounded, where they have a complex value. */
  private static final int MAX_ENTRY_LENGTH = 40;

  private static final int LABEL_WIDTH = 11;
  private static final double ROUNDING_ERROR = 1e-13;

  private final StringBuilder text = new StringBuilder();
  private final Map<Root, String> rootNames = new LinkedHashMap<>();
  private int definedRoots;

  void line(String line) {
    text.append(Wording.printable(line).stripTrailing()).append('\n');
  }

  void paragraph(String line) {
    line("");
    line(line);
  }

  void fact(String label, String value) {
    line("  " + label + " ".repeat(Math.max(1, LABEL_WIDTH - label.length())) + value);
  }

  /** Left-aligned columns. */
  void table(List<List<String>> rows) {
    int[] widths = new int[rows.get(0).size()];
    for (List<String> row : rows) {
      Arrays.setAll(widths, column -> Math.max(widths[column], row.get(column).length()));
    }
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder();
      for (int column = 0; column < widths.length; column++) {
        line.append("  ").append(row.get(column));
        line.append(" ".repeat(widths[column] - row.get(column).length()));
      }
      line(line.toString());
    }
  }

  /** What was computed on, and with what. */
  void provenance(Result result) {
    MatrixSet input = result.input();
    fact(
        "input",
        Wording.count(input.count(), "matrix", "matrices") + " of size " + input.dimension());
    input.notes().forEach(note -> fact("read", note));
    if (!input.parameters().isEmpty()) {
      fact("parameters", Wording.list(input.parameters()));
    }
    String tolerance =
        result.isExact() ? "" : ", tolerance " + Decimals.rounded(result.tolerance(), 6);
    fact("backend", result.backend() + ", over " + result.over() + tolerance);
  }

  void notes(List<String> notes) {
    if (!notes.isEmpty()) {
      line("");
      notes.forEach(note -> line("Note: " + note));
    }
  }

  static boolean fits(Result result) {
    return result.input().dimension() <= MAX_DIMENSION;
  }

  /** Says how many items of a list were left out, if any. */
  void omitted(long total, String plural) {
    if (total > MAX_SHOWN) {
      paragraph("… and " + (total - MAX_SHOWN) + " more " + plural + "; -o FILE saves the result.");
    }
  }

  void matrix(String name, Matrix matrix, Result source) {
    matrix(name, matrix, source, List.of(), List.of());
  }

  void matrix(
      String name,
      Matrix matrix,
      Result source,
      List<Integer> rowSizes,
      List<Integer> columnSizes) {
    if (matrix.rows() == 0 || matrix.columns() == 0) {
      return;
    }
    List<Value> entries = new ArrayList<>();
    for (int row = 0; row < matrix.rows(); row++) {
      for (int column = 0; column < matrix.columns(); column++) {
        entries.add(matrix.get(row, column));
      }
    }
    boolean unwieldy = source.isExact() && isUnwieldy(entries);
    boolean rounded = unwieldy || !source.isExact() || matrix.isFloating();
    double negligible = rounded && !unwieldy ? ROUNDING_ERROR * largest(entries) : 0;
    String[][] cells = new String[matrix.rows()][matrix.columns()];
    for (int k = 0; k < entries.size(); k++) {
      cells[k / matrix.columns()][k % matrix.columns()] =
          spell(entries.get(k), rounded, negligible);
    }
    paragraph(name + (unwieldy ? " (rounded; -o FILE.json saves the exact entries)" : "") + " =");
    MatrixTable.lines(cells, rowSizes, columnSizes).forEach(line -> line(" " + line));
    defineRoots();
  }

  /** Numbers for running text; call {@link #defineRoots} after printing them. */
  List<String> numbers(List<Value> values, Result source) {
    boolean rounded = !source.isExact() || isUnwieldy(values);
    double negligible = source.isExact() ? 0 : ROUNDING_ERROR * largest(values);
    return values.stream().map(value -> spell(value, rounded, negligible)).toList();
  }

  /** Defines the algebraic numbers that have been named since the last call. */
  void defineRoots() {
    rootNames.entrySet().stream()
        .skip(definedRoots)
        .forEach(named -> line("  where " + named.getValue() + definition(named.getKey())));
    definedRoots = rootNames.size();
  }

  @Override
  public String toString() {
    return text.toString();
  }

  private String spell(Value value, boolean rounded, double negligible) {
    if (!rounded) {
      return value.toString(this::nameOf);
    }
    StringBuilder sum = new StringBuilder();
    Terms.of(value)
        .forEach(
            (monomial, coefficient) -> {
              String number =
                  Decimals.complex(coefficient.real(), coefficient.imaginary(), negligible);
              if (!number.equals("0")) {
                String term = monomial.equals(Value.ONE) ? number : factor(number) + monomial;
                sum.append(sum.isEmpty() || term.startsWith("-") ? "" : "+").append(term);
              }
            });
    return sum.isEmpty() ? "0" : sum.toString();
  }

  /** A rounded coefficient, as it stands before its monomial. */
  private static String factor(String number) {
    return number.matches("-?1")
        ? number.replace("1", "")
        : number.matches(".*[^e][+-].*") ? "(" + number + ")*" : number + "*";
  }

  private String nameOf(Root root) {
    return rootNames.computeIfAbsent(root, unnamed -> "r" + (rootNames.size() + 1));
  }

  /** Long decimals are what --digits asked for, so they stay. */
  private static boolean isUnwieldy(List<Value> values) {
    return values.stream()
            .anyMatch(
                value ->
                    !value.hasDecimals()
                        && value.toString(root -> "r1").length() > MAX_ENTRY_LENGTH)
        && values.stream().allMatch(value -> Double.isFinite(value.real() + value.imaginary()));
  }

  private static double largest(List<Value> values) {
    return values.stream()
        .flatMap(value -> Terms.of(value).values().stream())
        .mapToDouble(value -> Math.hypot(value.real(), value.imaginary()))
        .max()
        .orElse(0);
  }

  private static String definition(Root root) {
    List<Value> terms = new ArrayList<>();
    for (int power = root.polynomial().size() - 1; power >= 0; power--) {
      Value coefficient = Value.of(root.polynomial().get(power), BigInteger.ONE);
      terms.add(power == 0 ? coefficient : coefficient.times(Value.symbol("x").power(power)));
    }
    return " is the root of "
        + Value.sum(terms)
        + " near "
        + Decimals.complex(root.real().doubleValue(), root.imaginary().doubleValue(), 0);
  }
}
