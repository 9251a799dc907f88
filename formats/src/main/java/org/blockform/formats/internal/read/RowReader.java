package org.blockform.formats.internal.read;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Matrix;
import org.blockform.core.Value;

/** Reads the entries up to a closing bracket, parted by commas or, as in MATLAB, by spaces. */
final class RowReader {
  private static final Pattern CONTINUATION = Pattern.compile("\\.\\.\\.[ \\t]*+\\n");
  private static final Pattern LONE_UNIT = Pattern.compile("[ \\t]++([iIjJ])(?![\\w])");
  private static final Pattern PADDED_PART =
      Pattern.compile("[ \\t]++[+-][0-9.]++(?:e[+-]\\d++)?+[ ]*+j");
  private static final Pattern OPEN_SUM = Pattern.compile("[+-]?+[0-9./]++ *+[+-] *+[0-9./]++");

  private final Cursor cursor;
  private final Spelling spelling;
  private boolean commas;
  private boolean spacesPart;
  private boolean linesAreRows;

  RowReader(Cursor cursor, Spelling spelling) {
    this.cursor = cursor;
    this.spelling = spelling;
  }

  /** Messages count the rows {@code above}, which stood in brackets of their own. */
  Matrix read(char closing, boolean matlab, int above) {
    survey(closing, matlab);
    Rows rows = new Rows();
    String space = linesAreRows ? " \t" : " \t\n";
    for (skip(space); !cursor.take(closing); skip(space)) {
      if (cursor.take(';') || cursor.take('\n')) {
        if (rows.inRow()) {
          rows.endRow();
        }
        continue;
      }
      checkNotCut();
      if (cursor.peek() == 0 || ")]}".indexOf(cursor.peek()) >= 0) {
        throw new InvalidInputException("expected '" + closing + "', but found " + cursor.shown());
      }
      try {
        rows.add(entry());
      } catch (InvalidInputException e) {
        throw new InvalidInputException(rows.place(above) + ": " + e.getMessage(), e);
      }
      skip(space);
      cursor.take(',');
    }
    if (rows.inRow()) {
      rows.endRow();
    }
    return rows.toMatrix();
  }

  void checkNotCut() {
    char c = cursor.peek();
    if ((c == '.' && cursor.peek(1) == '.') || c == '\u2026' || c == '\u22EE' || c == '\u22EF') {
      throw new InvalidInputException(
          "the printout is cut with '...'; save the whole matrix, as with numpy.save");
    }
  }

  /** Looks ahead to the closing bracket, to learn how entries and rows are parted. */
  private void survey(char closing, boolean matlab) {
    boolean semicolons = false;
    commas = false;
    for (int k = 0, depth = 0; depth >= 0 && cursor.peek(k) != 0; k++) {
      char c = cursor.peek(k);
      depth += step(c);
      commas |= depth == 0 && c == ',';
      semicolons |= depth == 0 && c == ';';
    }
    linesAreRows = matlab || semicolons;
    spacesPart = linesAreRows || (!commas && closing == ']');
  }

  private void skip(String space) {
    do {
      cursor.skip(space);
    } while (linesAreRows && cursor.peek() == '.' && cursor.take(CONTINUATION).isPresent());
  }

  private Value entry() {
    char quote = cursor.peek();
    if (quote == '"' || quote == '\'') {
      int length = 1;
      while (cursor.peek(length) != quote && cursor.peek(length) > '\n') {
        length++;
      }
      String text = cursor.take(length).substring(1);
      if (!cursor.take(quote)) {
        throw new InvalidInputException("a quotation mark is never closed");
      }
      return spelling.read(text);
    }
    String text = cursor.take(entryLength());
    if (text.isEmpty()) {
      throw new InvalidInputException("the entry is empty; write 0 if that is meant");
    } else if (spacesPart && cursor.peek() == ' ') {
      text += detachedPart(text);
    }
    return spelling.read(text.strip());
  }

  /** NumPy pads a complex number, as in "1. +0.5j", and Mathematica writes "1+2 I". */
  private String detachedPart(String text) {
    if (!linesAreRows && Spelling.isPlain(text)) {
      return cursor.take(PADDED_PART).map(Matcher::group).orElse("");
    }
    char next = cursor.peek(1);
    boolean joins =
        "iIjJ".indexOf(next) >= 0 && ((commas && next == 'I') || OPEN_SUM.matcher(text).matches());
    return joins ? cursor.take(LONE_UNIT).map(Matcher::group).orElse("") : "";
  }

  private int entryLength() {
    int depth = 0;
    for (int k = 0; ; k++) {
      char c = cursor.peek(k);
      depth += step(c);
      if (c == 0 || depth < 0) {
        return k;
      } else if (depth > 0) {
        continue;
      }
      if (c == ','
          || c == ';'
          || (c == '\n' && linesAreRows)
          || (c == '.'
              && cursor.peek(k + 1) == '.'
              && cursor.peek(k + 2) == '.'
              && cursor.peek(k + 3) != '.')) {
        return k;
      } else if (spacesPart && isSpace(c)) {
        int next = k;
        while (isSpace(cursor.peek(next)) && !(linesAreRows && cursor.peek(next) == '\n')) {
          next++;
        }
        if (!joins(cursor.peek(k - 1), cursor.peek(next), cursor.peek(next + 1))) {
          return k;
        }
        k = next - 1;
      }
    }
  }

  /** MATLAB's rule: 1 - 2 and 1-2 are one entry, 1 -2 are two. */
  static boolean joins(char before, char after, char afterThat) {
    return "+-*/^".indexOf(before) >= 0
        || "*/^".indexOf(after) >= 0
        || ((after == '+' || after == '-') && isSpace(afterThat));
  }

  static int step(char c) {
    return switch (c) {
      case '(', '[', '{' -> 1;
      case ')', ']', '}' -> -1;
      default -> 0;
    };
  }

  private static boolean isSpace(char c) {
    return c == ' ' || c == '\t' || c == '\n';
  }
}
