package org.blockform.formats.internal.read;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Pattern;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Matrix;
import org.blockform.core.Value;

/** Reads the cells of a LaTeX matrix. */
final class LatexCells {
  /** What only makes room. A row end is matched first, so that its backslashes start nothing. */
  static final Pattern SPACING =
      Pattern.compile(
          "(?<!\\\\)\\\\[,;:! ]|~|\\\\(?:display|text|script)style|\\\\nonumber|\\\\[hv]space\\*?\\{[^{}]*+\\}");

  private static final Pattern RULES =
      Pattern.compile(
          "\\\\(?:hline|hdashline|toprule|midrule|bottomrule)|\\\\(?:noalign|cline|[hv]?phantom)\\s*+\\{[^{}]*+(?:\\{[^{}]*+\\})?+\\}");
  private static final Pattern ROW_END =
      Pattern.compile("\\\\\\\\(?:\\[[^\\]&]{0,20}\\])?|\\\\cr(?![a-z])");
  private static final Pattern POSITION = Pattern.compile("^\\s*+\\[[a-z]\\]");

  private static final Pattern THOUSANDS =
      Pattern.compile("(?<![\\d.])[1-9]\\d{0,2}\\{,\\}\\d{3}(?!\\d)");

  private final Spelling spelling;
  private String cell = "";
  private int at;

  LatexCells(Spelling spelling) {
    this.spelling = spelling;
  }

  Matrix matrix(String body, String environment) {
    boolean hasColumnSpecification = !environment.endsWith("matrix");
    cell = POSITION.matcher(body).replaceFirst("").stripLeading();
    at = 0;
    for (int depth = 0;
        hasColumnSpecification
            && at < cell.length()
            && (depth > 0 || (at == 0 && cell.startsWith("{")));
        at++) {
      depth += cell.charAt(at) == '{' ? 1 : cell.charAt(at) == '}' ? -1 : 0;
    }
    Rows rows = new Rows();
    List<BitSet> blanks = new ArrayList<>();
    for (String line : ROW_END.split(cell.substring(at), -1)) {
      String row = SPACING.matcher(RULES.matcher(line).replaceAll("")).replaceAll(" ");
      if (row.isBlank()) {
        continue;
      }
      // In a table, or in a row of nothing else, a blank is layout.
      boolean blankIsZero = !environment.equals("tabular") && !row.replace('&', ' ').isBlank();
      String[] entries = row.split("&", -1);
      BitSet blank = new BitSet();
      blanks.add(blank);
      for (int k = 0; k < entries.length; k++) {
        try {
          blank.set(k, blankIsZero && entries[k].isBlank());
          rows.add(blank.get(k) ? Value.ZERO : value(entries[k]));
        } catch (InvalidInputException e) {
          throw new InvalidInputException(rows.place() + ": " + e.getMessage(), e);
        }
      }
      rows.endRow();
    }
    Matrix matrix = rows.toMatrix();
    checkNotHalf(matrix, blanks);
    return matrix;
  }

  /** Authors also leave out the mirror image in a symmetric matrix. */
  private static void checkNotHalf(Matrix matrix, List<BitSet> blanks) {
    boolean lowerBlank = true;
    boolean upperBlank = true;
    boolean diagonal = true;
    for (int i = 0; i < Math.min(matrix.rows(), matrix.columns()); i++) {
      for (int j = 0; j < i; j++) {
        lowerBlank &= blanks.get(i).get(j);
        upperBlank &= blanks.get(j).get(i);
        diagonal &= matrix.get(i, j).isZero() && matrix.get(j, i).isZero();
      }
    }
    if ((lowerBlank || upperBlank) && !diagonal) {
      throw new InvalidInputException(
          "the cells on one side of the diagonal are empty, which may mean triangular or symmetric; write them out");
    }
  }

  Value value(String text) {
    if (text.isBlank()) {
      throw new InvalidInputException("the cell is empty; write 0 if that is meant");
    }
    return spelling.read(plain(text));
  }

  boolean isScalar(String text) {
    try {
      return spelling.constant(plain(text)).isPresent();
    } catch (InvalidInputException other) {
      return false;
    }
  }

  private String plain(String text) {
    if (THOUSANDS.matcher(text).find()) {
      throw new InvalidInputException(
          Lines.quoted(text.strip())
              + " may be a decimal or a thousand; use a decimal point and no grouping");
    } else if (text.indexOf('_') >= 0) {
      throw new InvalidInputException(
          Lines.quoted(text.strip()) + " is not a number; write out its value");
    }
    cell = text.replace("{,}", ".").replace("$", "").strip();
    at = 0;
    StringBuilder out = new StringBuilder();
    while (at < cell.length()) {
      token(out, 0);
    }
    return out.toString();
  }

  private void token(StringBuilder out, int depth) {
    if (depth > Limits.DEPTH) {
      throw new InvalidInputException("braces nest past the limit of " + Limits.DEPTH);
    } else if (at == cell.length()) {
      throw new InvalidInputException(Lines.quoted(cell) + " lacks a brace or an argument");
    }
    char c = cell.charAt(at++);
    if (c == '{') {
      out.append('(');
      while (!cell.startsWith("}", at)) {
        token(out, depth + 1);
      }
      at++;
      out.append(')');
    } else if (c == '\\') {
      command(out, depth + 1);
    } else {
      out.append(c);
    }
  }

  private void command(StringBuilder out, int depth) {
    int start = at;
    while (at < cell.length() && Character.isLetter(cell.charAt(at))) {
      at++;
    }
    String command = cell.substring(start, at);
    boolean afterDigit = !out.isEmpty() && Character.isDigit(out.charAt(out.length() - 1));
    switch (command) {
      case "frac", "dfrac", "tfrac", "cfrac", "nicefrac" -> {
        int last = out.length() - 1;
        while (last > 0 && Character.isWhitespace(out.charAt(last))) {
          last--;
        }
        if (last >= 0 && Character.isDigit(out.charAt(last))) {
          throw new InvalidInputException(
              Lines.quoted(cell) + " may be a sum or a product; write + or \\cdot");
        }
        argument(out.append(" ("), depth);
        argument(out.append('/'), depth);
        out.append(')');
      }
      case "sqrt" -> argument(out.append(afterDigit ? "sqrt" : " sqrt"), depth);
      case "mathrm", "mathbf", "mathit", "text", "textbf", "boldsymbol" ->
          argument(out.append(' '), depth);
      case "imath", "jmath" -> out.append(afterDigit ? "i " : " i ");
      case "cdot", "times" -> out.append('*');
      case "left", "right", "rm", "bf", "it" -> out.append(' ');
      case "cdots", "ldots", "vdots", "ddots", "dots" ->
          throw new InvalidInputException(
              "the matrix is cut with \\" + command + "; write out all its entries");
      default ->
          throw new InvalidInputException(
              Lines.quoted("\\" + command)
                  + " is not a number; entries may use \\frac, \\sqrt and i");
    }
  }

  private void argument(StringBuilder out, int depth) {
    while (at < cell.length() && Character.isWhitespace(cell.charAt(at))) {
      at++;
    }
    if (cell.startsWith("[", at)) {
      throw new InvalidInputException("of the roots, only square roots are read; give a decimal");
    }
    token(out.append('('), depth);
    out.append(')');
  }
}
