package org.blockform.formats.internal.read.latex;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Matrix;
import org.blockform.core.MatrixSet;
import org.blockform.core.Value;
import org.blockform.formats.internal.read.script.FieldWords;
import org.blockform.formats.internal.read.script.Scope;
import org.blockform.formats.internal.read.source.Found;
import org.blockform.formats.internal.read.source.Limits;
import org.blockform.formats.internal.read.source.Lines;
import org.blockform.formats.internal.read.source.Request;
import org.blockform.formats.internal.read.source.Rows;

/**
 * Reads the matrices of LaTeX text. A factor in front and a direct sum are computed; any other
 * operation on a matrix is refused.
 */
public final class LatexReader {
  private static final Pattern ENVIRONMENT =
      Pattern.compile(
          "\\\\(begin|end)\\s*+\\{\\s*+(array|tabular|[pbBvV]?(?:small)?matrix)\\*?\\s*+\\}");
  private static final Pattern COMMENT = Pattern.compile("(?<!\\\\)%[^\\n]*+");
  private static final Pattern FENCE = Pattern.compile("\\\\left\\s*+[(\\[][\\s{]*+$");
  private static final Pattern OPENERS =
      Pattern.compile("\\\\left\\s*+[(\\[.]|\\\\[Bb]igg?l?[(\\[]");
  private static final Pattern CLOSERS =
      Pattern.compile(
          "^[\\s}]*+(?:(?:\\\\right\\s*+|\\\\[Bb]igg?r?)?[)\\]]|\\\\right\\.)?[\\s}]*+");
  private static final Pattern SEPARATOR =
      Pattern.compile(
          "[=,;:&$]|\\.(?!\\d)|\\n[ \\t]*+\\n|\\\\\\\\|\\\\[\\[\\]()]|\\\\q?quad|\\\\(?:begin|end|text|mbox|label)\\s*+\\{[^{}]*+\\}(?:\\{[lcr|@{} ]*\\})?");
  private static final Pattern NAME =
      Pattern.compile("(?:^|[\\s,;&$\\[(}\\\\])(\\p{L}\\w*+)[\\s&]*+:?=[\\s&]*+$");
  private static final Pattern OPERATION =
      Pattern.compile(
          "[\\^_'+*/-]|\\\\(?:cdot|times|otimes|circ|odot|pm|oplus|pmod|bmod|mod)(?![a-z])");
  private static final Pattern BREAK =
      Pattern.compile("\\\\\\\\(?:\\[[^\\]&]{0,20}\\])?|&|\\\\q?quad");
  private static final Pattern LAYOUT = Pattern.compile("(?:" + BREAK + "|\\s)*+");
  private static final Pattern MODULO =
      Pattern.compile("\\(?(?:\\\\[a-z]++\\s*+\\{\\s*+)?\\(?mod\\b");
  private static final Pattern OPERAND =
      Pattern.compile("[ \\t]*+(?:\\d|\\p{L}(?!\\p{L})|\\\\(?:[dt]?frac|sqrt))");
  private static final Pattern POWER = Pattern.compile("\\^[^=,;$\\n]*+=[\\s&]*+$");
  private static final Pattern PROSE = Pattern.compile("(?s).*(?<![\\\\\\p{L}])\\p{L}{2,}");
  private static final Pattern PLAIN_TEX = Pattern.compile("\\\\p?matrix\\s*+\\{");
  private static final Pattern DEFINED =
      Pattern.compile("(?<!\\p{L})(\\p{L}++(?:_(?:\\w|\\{\\w++}))?)[\\s&]*+(?::?=|\\\\equiv)");
  private static final Pattern FIELD =
      Pattern.compile("\\\\mathbb\\s*+\\{?F}?_|\\\\[a-z]++\\{GF}\\(");
  private static final String SUM = "\\oplus";

  private final String text;
  private final Found found;
  private final Scope scope;
  private final LatexCells cells;
  private final List<Matrix> summands = new ArrayList<>();
  private String name = "";
  private int position;
  private int counted;
  private int line = 1;

  private LatexReader(String text, Request request) {
    found = new Found(request);
    this.text = text;
    scope = new Scope(found, text.length());
    cells = new LatexCells(scope);
  }

  public static boolean recognises(String text) {
    return (text.contains("matrix") && text.indexOf('\\') >= 0 && PLAIN_TEX.matcher(text).find())
        || (text.contains("\\begin") && ENVIRONMENT.matcher(text).find());
  }

  public static MatrixSet read(String text, Request request) {
    LatexReader reader =
        new LatexReader(withEnvironments(COMMENT.matcher(text).replaceAll("")), request);
    try {
      reader.environments();
    } catch (InvalidInputException e) {
      String matrix = "matrix " + reader.found.name(reader.name) + ": ";
      throw Lines.locate(
          reader.text.substring(0, reader.position),
          new InvalidInputException(matrix + e.getMessage(), e));
    }
    return reader.checked(reader.scope.checked(reader.found.toSet()));
  }

  /** Plain TeX's \pmatrix{…} is the environment of that name. */
  private static String withEnvironments(String text) {
    StringBuilder out = new StringBuilder();
    int done = 0;
    for (Matcher plain = PLAIN_TEX.matcher(text); plain.find(done); ) {
      int end = plain.end();
      for (int depth = 1; depth > 0 && end < text.length(); end++) {
        depth += text.charAt(end) == '{' ? 1 : text.charAt(end) == '}' ? -1 : 0;
      }
      out.append(text, done, plain.start()).append("\\begin{pmatrix}");
      out.append(text, plain.end(), Math.max(plain.end(), end - 1));
      out.append(text.charAt(end - 1) == '}' ? "\\end{pmatrix}" : "");
      done = end;
    }
    return out.append(text, done, text.length()).toString();
  }

  /** A letter that the text defines, as in "where ω = …", is no parameter. */
  private MatrixSet checked(MatrixSet set) {
    Set<String> defined =
        DEFINED
            .matcher(text)
            .results()
            .map(match -> match.group(1).replaceAll("[{} ]", ""))
            .collect(Collectors.toSet());
    for (String parameter : set.parameters()) {
      if (defined.contains(parameter)) {
        throw new InvalidInputException(
            Lines.quoted(parameter)
                + " stands in an entry and is defined elsewhere; write out its value");
      }
    }
    return set;
  }

  /** The innermost environments are the matrices; those around them only lay out the page. */
  private void environments() {
    Matcher mark = ENVIRONMENT.matcher(text);
    int gapStart = 0;
    int body = -1;
    boolean fenced = false;
    while (mark.find()) {
      if (mark.group(1).equals("begin")) {
        if (body >= 0 && fenced) {
          throw new InvalidInputException(
              "a matrix built from blocks cannot be computed here; write out its entries");
        }
        position = mark.start();
        body = mark.end();
        fenced =
            mark.group(2).matches("[pb].*")
                || FENCE.matcher(text.substring(Math.max(0, position - 40), position)).find();
      } else if (body >= 0) {
        passOver(gapStart, position);
        Value factor = before(after(text.substring(gapStart, position), false));
        Matrix matrix = cells.matrix(text.substring(body, mark.start()), mark.group(2));
        summands.add(Rows.scaled(matrix, factor));
        gapStart = mark.end();
        body = -1;
      }
    }
    if (body >= 0) {
      throw new InvalidInputException("\\begin has no \\end");
    }
    after(text.substring(gapStart), true);
    passOver(gapStart, text.length());
    finish();
  }

  /** Notes the whole lines between two matrices, and takes a field that the gap names. */
  private void passOver(int start, int end) {
    String gap = text.substring(start, end);
    FieldWords.takeFromProse(FIELD.matcher(gap).replaceAll("GF(").replaceAll("[{}$]", ""), found);
    for (; counted < start; counted++) {
      line += text.charAt(counted) == '\n' ? 1 : 0;
    }
    String[] lines = gap.split("\n", -1);
    for (int k = start == 0 ? 0 : 1; k < lines.length - (end == text.length() ? 0 : 1); k++) {
      found.passOver(line + k, lines[k]);
    }
  }

  /** Takes what belongs to the matrix before a gap, and returns the rest of the gap. */
  private String after(String gap, boolean atEnd) {
    String rest = LatexCells.SPACING.matcher(gap).replaceAll(" ");
    if (summands.isEmpty()) {
      return rest;
    }
    boolean ownLine = gap.contains("\n") && name.isEmpty();
    Matcher closers = CLOSERS.matcher(rest);
    int closed = closers.lookingAt() ? closers.end() : 0;
    boolean startsLine = rest.lastIndexOf('\n', closed) >= 0;
    rest = rest.substring(closed);
    Matcher separator = SEPARATOR.matcher(rest);
    boolean ends = separator.find();
    String attached = ends ? rest.substring(0, separator.start()) : rest;
    if (attached.startsWith(SUM)) {
      String last = scalarSummands(attached.substring(SUM.length()));
      if (!cells.isScalar(last) && atEnd) {
        throw uncomputed(Lines.quoted(attached));
      } else if (!cells.isScalar(last)) {
        // The sum goes on with the next environment, perhaps on the next line.
        return SUM + rest.substring(attached.length() - last.length()).replaceAll("\\\\\\\\|&", "");
      }
      summands.add(Matrix.of(1, 1, (i, j) -> cells.value(last)));
    } else if (goesOn(rest)
        || (!startsLine && !isAssigned(rest, attached) && OPERAND.matcher(attached).lookingAt())
        || (!ends && !ownLine && opened(attached).isEmpty() && !atEnd)) {
      throw uncomputed(rest.isBlank() ? "a product" : Lines.quoted(rest.strip()));
    }
    finish();
    return attached.startsWith(SUM) ? rest.substring(attached.length()) : rest;
  }

  /** Whether an operation follows, perhaps on the next line of the formula. */
  private static boolean goesOn(String rest) {
    String next = LAYOUT.matcher(rest).replaceFirst("");
    return OPERATION.matcher(next).lookingAt() || MODULO.matcher(next).lookingAt();
  }

  /** Whether what stands behind a matrix is the name of the next one. */
  private static boolean isAssigned(String rest, String attached) {
    return rest.substring(attached.length()).matches("(?s)[&:\\s]*+=.*");
  }

  /** Takes what belongs to the matrix after a gap, and returns its factor. */
  private Value before(String spaced) {
    String gap = unbroken(spaced);
    int start = 0;
    for (Matcher separator = SEPARATOR.matcher(gap); separator.find(); ) {
      start = separator.end();
    }
    String attached = gap.substring(start);
    if (summands.isEmpty()) {
      String left = gap.substring(Math.max(0, start - 100), start);
      Matcher named =
          NAME.matcher(
              left.replaceAll(
                      "\\\\(?:math[a-z]++|boldsymbol|bm)|\\\\(?:begin|end)\\s*+\\{[^{}]*+\\}(?:\\{[lcr]*+\\})?",
                      " ")
                  .replaceAll("[_{}]", ""));
      // In S^{-1} A S = …, the last letter is not the name.
      name = named.find() && !POWER.matcher(left).find() ? named.group(1) : "";
    } else if (start > 0) {
      throw uncomputed(Lines.quoted(gap.strip()));
    } else {
      attached = attached.substring(SUM.length());
    }
    String factor = opened(scalarSummands(attached)).replaceFirst("\\\\(?:cdot|times)$", "");
    if (factor.isEmpty()
        || (summands.isEmpty()
            && PROSE.matcher(factor.substring(Math.max(0, factor.length() - 40))).matches())) {
      return Value.ONE;
    } else if (factor.equals("-")) {
      return Value.of(-1);
    } else if (!cells.isScalar(factor)) {
      throw uncomputed(Lines.quoted(factor));
    }
    return cells.factor(factor);
  }

  /** Between = and its matrix, layout and words must not hide a factor or a term. */
  private static String unbroken(String gap) {
    int start = gap.lastIndexOf('=') + 1;
    if (start == 0) {
      return gap;
    }
    String side =
        LAYOUT
            .matcher(gap.substring(start))
            .replaceFirst("")
            .replaceFirst("^\\\\(?:text|mbox)\\b", "\\\\mathrm");
    String joined = BREAK.matcher(side).replaceAll(" ");
    if (!joined.equals(side) && !side.contains(SUM) && !SEPARATOR.matcher(joined).find()) {
      throw uncomputed(Lines.quoted(side.strip()));
    }
    return gap.substring(0, start) + joined;
  }

  /** Adds the 1×1 terms, such as (2), of a direct sum, and returns what follows the last ⊕. */
  private String scalarSummands(String terms) {
    int start = 0;
    for (int sum = terms.indexOf(SUM); sum >= 0; sum = terms.indexOf(SUM, start)) {
      String term = terms.substring(start, sum);
      if (!cells.isScalar(term)) {
        throw uncomputed(Lines.quoted(term.strip()));
      }
      summands.add(Matrix.of(1, 1, (i, j) -> cells.value(term)));
      start = sum + SUM.length();
    }
    return terms.substring(start);
  }

  /** The text without the brackets that open the next matrix. */
  private static String opened(String text) {
    String bare = OPENERS.matcher(text).replaceAll("(");
    int end = bare.length();
    while (end > 0 && "({[ \t\n".indexOf(bare.charAt(end - 1)) >= 0) {
      end--;
    }
    return bare.substring(0, end).strip();
  }

  private void finish() {
    if (!summands.isEmpty()) {
      found.add(name, summands.size() == 1 ? summands.get(0) : directSum());
    }
    summands.clear();
    name = "";
  }

  private Matrix directSum() {
    int n = Limits.dimension(summands.stream().mapToLong(Matrix::rows).sum());
    Matrix.SparseBuilder sum = Matrix.sparse(n, n);
    int corner = 0;
    for (Matrix summand : summands) {
      if (summand.rows() != summand.columns()) {
        throw new InvalidInputException("a term of the direct sum is not square");
      }
      int shift = corner;
      summand.forEachNonZero((i, j) -> sum.add(shift + i, shift + j, summand.get(i, j)));
      corner += summand.rows();
    }
    return sum.build();
  }

  private static InvalidInputException uncomputed(String what) {
    return new InvalidInputException(
        what
            + " beside the matrix cannot be computed here; write out the entries, and part matrices by commas");
  }
}
