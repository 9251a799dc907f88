package org.blockform.formats.internal.read.latex;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Matrix;
import org.blockform.core.Value;
import org.blockform.formats.internal.read.script.Dialect;
import org.blockform.formats.internal.read.script.Scope;
import org.blockform.formats.internal.read.source.Limits;
import org.blockform.formats.internal.read.source.Lines;
import org.blockform.formats.internal.read.source.Numerals;
import org.blockform.formats.internal.read.source.Rows;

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

  private static final Pattern EXPONENT = Pattern.compile("[\\d.][eE][+-]?\\d");
  private static final Pattern WORD =
      Pattern.compile("(sqrt|cos|sin|exp|pi)(?!\\p{L})|\\p{L}{3,}+");
  private static final Pattern SUBSCRIPT = Pattern.compile("_(?:[a-zA-Z\\d]|\\{[a-zA-Z\\d, ]++})");
  private static final Pattern BRACKETED = Pattern.compile("\\s*+(?:\\\\left)?\\(");
  private static final Pattern POWER = Pattern.compile("\\^(?:\\d|\\{\\d++})");
  private static final Pattern INDEX = Pattern.compile("\\s*+\\[\\d++]");
  private static final Pattern STAR = Pattern.compile("\\^(?:\\*|\\\\ast|\\{(?:\\*|\\\\ast)})");
  private static final Pattern ROOT_OF_UNITY = Pattern.compile("\\(\\d++\\)");
  private static final Pattern CAPITAL_I = Pattern.compile("(?<![\\p{L}_{])I(?![\\p{L}_])");
  private static final Pattern BESIDE_UNIT =
      Pattern.compile("\\d\\\\,I|(?:^|[-+&])\\s*+(?=[0.]*+[1-9])[\\d./]++\\s*+(?:$|[-+&])");
  private static final Pattern ARGUMENT_END =
      Pattern.compile("[-+)}]|\\\\(?:cos|sin|tan|exp|log|ln|right|cdot)");
  private static final Pattern GREEK =
      Pattern.compile(
          "(?i)(?:var)?(?:alpha|beta|gamma|delta|epsilon|zeta|eta|theta|kappa|lambda|mu|nu|xi|pi|rho"
              + "|tau|phi|chi|psi|omega|hbar)");

  private final Scope scope;
  private String cell = "";
  private int at;
  private boolean capitalUnit;

  LatexCells(Scope scope) {
    this.scope = scope;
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
    List<String> lines = List.of(ROW_END.split(cell.substring(at), -1));
    capitalUnit = lines.stream().anyMatch(LatexCells::showsUnit);
    for (String line : lines) {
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

  /** I is no identity block in a row where a number other than 0 is a term, or as Maple's 2\,I. */
  private static boolean showsUnit(String row) {
    return CAPITAL_I.matcher(row).find()
        && BESIDE_UNIT.matcher(row.replaceAll("\\\\(?:[dt]?frac|sqrt)|[{}]", "")).find();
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
    return scope.entry(Numerals.isNumber(text.strip()) ? text.strip() : plain(text), Dialect.LATEX);
  }

  Value factor(String text) {
    return scope.factor(plain(text), Dialect.LATEX);
  }

  boolean isScalar(String text) {
    try {
      return scope.constant(plain(text), Dialect.LATEX).isPresent();
    } catch (InvalidInputException other) {
      return false;
    }
  }

  private String plain(String text) {
    if (THOUSANDS.matcher(text).find()) {
      throw new InvalidInputException(
          Lines.quoted(text.strip())
              + " may be a decimal or a thousand; use a decimal point and no grouping");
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
    Matcher word = WORD.matcher(cell);
    if (c == '{') {
      out.append('(');
      while (!cell.startsWith("}", at)) {
        token(out, depth + 1);
      }
      at++;
      out.append(')');
    } else if (c == '\\') {
      command(out, depth + 1);
    } else if (word.region(at - 1, cell.length()).lookingAt()) {
      if (word.group(1) == null) {
        throw new InvalidInputException(
            Lines.quoted(word.group()) + " is not a number; write out its value");
      }
      out.append(word.group());
      at = word.end();
    } else if (Character.isLetter(c)
        && !EXPONENT.matcher(cell).region(Math.max(0, at - 2), cell.length()).lookingAt()) {
      symbol(out, String.valueOf(c));

    } else {
      out.append(c);
    }
  }

  /** Each letter is a factor of its own, and a subscript is part of its name. */
  private void symbol(StringBuilder out, String letter) {
    Matcher subscript = SUBSCRIPT.matcher(cell).region(at, cell.length());
    String name = letter;
    if (subscript.lookingAt()) {
      name += subscript.group().replaceAll("[{} ]", "").replace(',', '_');
      at = subscript.end();
    }
    if (name.equals("I") && capitalUnit) {
      name = "i";
    } else if (name.equals("E")) {
      name = take(ROOT_OF_UNITY).map(order -> "(rootofunity(" + order + "))").orElse(name);
    } else if (name.matches("[IO](?:_.*)?|\\p{Lu}_\\d_?\\d")) {
      throw new InvalidInputException(
          Lines.quoted(cell)
              + " is not a number if it stands for a block; write out the entries, and i as i");
    }
    name = take(STAR).isPresent() ? "(conj(" + name + "))" : name;
    boolean afterDigit = !out.isEmpty() && Character.isDigit(out.charAt(out.length() - 1));
    out.append(afterDigit ? "" : " ").append(name).append(' ');
  }

  /** The argument is in brackets, or else runs up to the next sign or function. */
  private void function(StringBuilder out, String name, int depth) {
    String power = take(POWER).map(digit -> "^" + digit).orElse("");
    out.append(" (").append(name).append('(');
    if (take(BRACKETED).isPresent()) {
      for (int open = 1; open > 0; token(out, depth)) {
        open += cell.startsWith("(", at) ? 1 : cell.startsWith(")", at) ? -1 : 0;
      }
    } else {
      while (at < cell.length()
          && !ARGUMENT_END.matcher(cell).region(at, cell.length()).lookingAt()) {
        token(out, depth);
      }
      out.append(')');
    }
    out.append(power).append(')');
  }

  private void root(StringBuilder out, boolean afterDigit, int depth) {
    Optional<String> index = take(INDEX);
    argument(out.append(index.isPresent() ? " (" : afterDigit ? "sqrt" : " sqrt"), depth);
    index.ifPresent(n -> out.append("^(1/").append(n).append("))"));
  }

  /** The digits of what a pattern matches here. */
  private Optional<String> take(Pattern pattern) {
    Matcher match = pattern.matcher(cell).region(at, cell.length());
    if (!match.lookingAt()) {
      return Optional.empty();
    }
    at = match.end();
    return Optional.of(match.group().replaceAll("\\D", ""));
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
      case "sqrt" -> root(out, afterDigit, depth);
      case "bar", "overline" -> argument(out.append(" conj"), depth);
      case "mathrm", "mathbf", "mathit", "text", "textbf", "boldsymbol" -> {
        // Maple writes the imaginary unit upright.
        if (command.equals("mathrm") && cell.startsWith("{I}", at)) {
          at += 3;
          out.append(" i ");
        } else if (cell.substring(at)
            .matches(
                command.contains("b")
                    ? "(?s)\\s*+\\{?\\s*+[A-Z].*"
                    : "(?s)\\s*+\\{\\s*+\\p{L}{2}.*")) {
          throw new InvalidInputException(
              Lines.quoted(cell) + " is not a number; write out its value");
        } else {
          argument(out.append(' '), depth);
        }
      }
      case "cos", "sin", "tan", "cosh", "sinh", "tanh", "exp", "log", "ln" ->
          function(out, command.equals("ln") ? "log" : command, depth);
      case "imath", "jmath" -> out.append(afterDigit ? "i " : " i ");
      case "cdot", "times" -> out.append('*');
      case "left", "right", "rm", "bf", "it" -> out.append(' ');
      case "cdots", "ldots", "vdots", "ddots", "dots" ->
          throw new InvalidInputException(
              "the matrix is cut with \\" + command + "; write out all its entries");
      default -> {
        if (!GREEK.matcher(command).matches()) {
          throw new InvalidInputException(
              Lines.quoted("\\" + command)
                  + " is not a number; entries may use \\frac, \\sqrt and i");
        }
        symbol(out, command);
      }
    }
  }

  private void argument(StringBuilder out, int depth) {
    while (at < cell.length() && Character.isWhitespace(cell.charAt(at))) {
      at++;
    }
    token(out.append('('), depth);
    out.append(')');
  }
}
