package org.blockform.formats.internal.read;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Matrix;
import org.blockform.core.MatrixSet;
import org.blockform.core.Value;

/**
 * Reads the statements of pasted text, such as {@code A = [1 2; 3 4]}. Whatever would change a
 * matrix is either applied or refused, never passed over.
 */
final class PastedReader {
  private static final String NAME = "\\p{L}[\\p{L}\\d_]*+";
  private static final Pattern OPENING =
      Pattern.compile(
          "(?m)(?:^|[=(*]|<-|[Ff]orm)[ \\t]*+(?:-?[\\[{]|\\(\\s*+\\()|\\b(?:array|[Mm]atrix)\\(");
  private static final Pattern ASSIGNMENT =
      Pattern.compile(
          "("
              + NAME
              + ")(?:[\\[{(](?::, ?:, ?)?(\\d++)[\\]})])?[ \\t]*+(?::=|=|<-|:(?=\\s*+[\\[{]))\\s*+");
  private static final Pattern LIST_OF_NAMES =
      Pattern.compile("[\\[{(]([\\p{L}\\d_,\\s]*+)[\\]})]");
  private static final Pattern PROSE =
      Pattern.compile(
          "(?:with\\(\\w++\\)[:;]|clear[\\w ]*+;|clc;|restart[:;])|[\\p{L}*=_-][^\\[{=\\n]*+(?=\\n|$)|=++(?=\\n|$)");
  private static final Pattern METHOD_CALL = Pattern.compile("\\w++(?:!|(?:\\.\\w++)++)\\(");
  private static final Pattern FULL_STOP = Pattern.compile("\\.++(?![ \\t]*+[\\[{])");
  private static final Pattern FACTOR =
      Pattern.compile(
          "-(?=[\\[{])|([^\\[{=\\n;,]{1,200}?)[ \\t]*+\\.?\\*[ \\t]*+(?=[\\[{]|[\\w.]*?(?:rray|atrix)\\()");
  private static final Pattern TRANSPOSE = Pattern.compile("\\.'|\\.T\\b");
  private static final Pattern SCALING = Pattern.compile("[ \\t]*+\\.?([*/][^\\[{;:,\\n]++)");
  private static final Pattern END = Pattern.compile("[\\n,;:]|\\.?[ \\t]*+(?:\\n|$)");
  private static final Pattern SCALAR = Pattern.compile("[^\\[{;:\\n]++(?![\\[{])");

  private final Cursor cursor;
  private final Found found = new Found();
  private final Spelling spelling = new Spelling(found, false);
  private final Set<String> assigned = new HashSet<>();
  private final ListReader lists;

  PastedReader(String text) {
    cursor = new Cursor(text);
    lists = new ListReader(cursor, spelling);
  }

  /** Whether a bracket opens where a matrix would start. */
  boolean recognises() {
    return cursor.contains(OPENING);
  }

  MatrixSet read() {
    try {
      for (cursor.skip(" \t\n"); cursor.peek() != 0; skipPunctuation()) {
        Optional<Matcher> left = cursor.take(ASSIGNMENT);
        String index = left.map(name -> name.group(2)).orElse("");
        statement(left.map(name -> name.group(1)).orElse("") + index, !index.isEmpty());
      }
    } catch (InvalidInputException e) {
      throw cursor.locate(e);
    }
    return found.toSet();
  }

  /** A point before a bracket stays, since it is a product. */
  private void skipPunctuation() {
    do {
      cursor.skip(" \t\n,;:");
    } while (cursor.take(FULL_STOP).isPresent());
  }

  private void statement(String name, boolean indexed) {
    if (skipsKnownMatrices()) {
      return;
    }
    String factor =
        cursor.take(FACTOR).map(left -> Objects.toString(left.group(1), "-1")).orElse("1");
    if (lists.startsHere()) {
      matrices(name, factor);
    } else if (indexed) {
      throw new InvalidInputException(
          "a change to one entry cannot be computed here; write out the entries");
    } else if (!name.isEmpty()) {
      scalar(name);
    } else if (found.count() > 0 && cursor.sees(METHOD_CALL)) {
      throw new InvalidInputException(
          cursor.shown()
              + " may change a matrix and cannot be computed here; if it does not, start the line with #");
    } else if (cursor.take(PROSE).isEmpty()) {
      throw new InvalidInputException(
          "expected a matrix such as A = [1 2; 3 4], but found "
              + cursor.shown()
              + "; start a remark with #");
    }
  }

  /** A list such as [A, B] only gathers what has been read. */
  private boolean skipsKnownMatrices() {
    Optional<String> inside = cursor.match(LIST_OF_NAMES).map(list -> list.group(1).strip());
    return inside.isPresent()
        && assigned.containsAll(Arrays.asList(inside.get().split("[,\\s]++", -1)))
        && cursor.take(LIST_OF_NAMES).isPresent();
  }

  private void scalar(String name) {
    String shown = cursor.shown();
    Optional<Value> value = cursor.take(SCALAR).flatMap(right -> spelling.constant(right.group()));
    if (value.isEmpty()) {
      throw new InvalidInputException(
          name
              + " = "
              + shown
              + " cannot be computed here; write out its entries, or start the line with #");
    }
    spelling.define(name, value.get());
  }

  private void matrices(String name, String factor) {
    List<Matrix> matrices;
    try {
      matrices = lists.matrices();
    } catch (InvalidInputException e) {
      throw new InvalidInputException(
          "matrix " + found.name(name, lists.finished()) + ": " + e.getMessage(), e);
    }
    boolean transposed = cursor.take(TRANSPOSE).isPresent();
    if (!transposed && cursor.peek() == '\'' && matrices.stream().allMatch(Matrix::isReal)) {
      transposed = cursor.take('\'');
    }
    String scaling = cursor.take(SCALING).map(right -> right.group(1)).orElse("");
    Value scale = spelling.factor(factor, scaling);
    cursor.skip(" \t");
    boolean another = cursor.peek(-1) == ' ' && (cursor.sees(ASSIGNMENT) || lists.startsHere());
    if (!cursor.sees(END) && !another) {
      throw new InvalidInputException(
          cursor.shown() + " follows a matrix and cannot be computed here; write out the entries");
    }
    assigned.add(name);
    for (int k = 0; k < matrices.size(); k++) {
      Matrix matrix = Rows.scaled(matrices.get(k), scale);
      found.add(
          matrices.size() == 1 || name.isEmpty() ? name : name + "_" + (k + 1),
          transposed
              ? Matrix.of(matrix.columns(), matrix.rows(), (i, j) -> matrix.get(j, i))
              : matrix);
    }
  }
}
