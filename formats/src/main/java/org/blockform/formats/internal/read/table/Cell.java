package org.blockform.formats.internal.read.table;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Value;
import org.blockform.formats.internal.read.script.Dialect;
import org.blockform.formats.internal.read.script.Scalars;
import org.blockform.formats.internal.read.script.Scope;
import org.blockform.formats.internal.read.source.Lines;
import org.blockform.formats.internal.read.source.Numerals;
import org.jspecify.annotations.Nullable;

/**
 * One cell of a table: a number, a label, or something that stands where a number should.
 *
 * @param value null unless it is a number
 * @param fault why it cannot be read; null for a number or a label
 */
record Cell(String text, @Nullable Value value, @Nullable String fault) {
  private static final Pattern DECIMAL_COMMA = Pattern.compile("(?<=\\d),(?=\\d)");
  private static final Pattern GROUPED =
      Pattern.compile("[+-]?[1-9]\\d{0,2}(?:[. ]\\d{3}){1,9},\\d++");
  private static final Pattern COMMA_GROUPED =
      Pattern.compile("[+-]?[1-9]\\d{0,2}(?:,\\d{3}){1,9}\\.\\d++");
  private static final Pattern PAIR = Pattern.compile("\\(([^(),]++),([^(),]++)\\)");
  private static final Pattern DATE =
      Pattern.compile(
          "\\d{1,4}([-/.])\\d{1,2}\\1\\d{1,4}(?:[ T].*+)?|\\d{1,2}[-. ]++\\p{L}{3}|\\p{L}{3}-\\d{1,2}");
  private static final Pattern MONTH =
      Pattern.compile("(?i)jan|feb|m[aä]r|apr|ma[yi]|ju[nl]|aug|sep|o[ck]t|nov|de[cz]");
  private static final Pattern MISSING =
      Pattern.compile("(?i)[+-]?(?:nan|inf|infinity|\u221E|na|n/a|null|none|#\\S++|\\?)");
  private static final Pattern CUT = Pattern.compile("\\.{2,3}|[…⋮⋯⋱]");
  private static final Pattern NUMERIC = Pattern.compile("[0-9.,+/%()' -][0-9.,+/%()' eE-]*+");

  static Cell read(String text, Delimiter delimiter, Scope scope) {
    if (text.isEmpty()) {
      return new Cell(text, null, "the cell is empty; write 0 if that is meant");
    }
    try {
      if (Numerals.isNumber(text)) {
        return new Cell(text, Scalars.literal(text), null);
      } else if (text.equals(".") && delimiter == Delimiter.SPACE) {
        // As GAP, Julia and R print a zero.
        scope.found.note("a dot is read as 0");
        return new Cell(text, Value.ZERO, null);
      }
      checkNotMangled(text);
      String number = withDecimalPoint(text, delimiter);
      if (NUMERIC.matcher(text).matches() && text.chars().anyMatch(Character::isDigit)) {
        return new Cell(text, scope.entry(number, Dialect.CELL), null);
      }
      return new Cell(text, scope.constant(number, Dialect.CELL).orElse(null), null);
    } catch (InvalidInputException e) {
      return new Cell(text, null, e.getMessage());
    }
  }

  /** Whether it is a word, even one that names a number, as I and pi do. */
  boolean isWord() {
    return fault == null
        && !text.isEmpty()
        && Character.isLetter(text.charAt(0))
        && (value == null || text.matches("\\p{L}{1,2}"));
  }

  boolean isLabel() {
    return value == null && fault == null;
  }

  /** The fault of this cell where a number must stand. */
  String complaint() {
    return fault != null ? fault : Lines.quoted(text) + " is not a number";
  }

  private static void checkNotMangled(String text) {
    if (CUT.matcher(text).matches()) {
      throw new InvalidInputException(
          "the printout is cut with '...'; save the whole matrix, as with numpy.savetxt");
    } else if (MISSING.matcher(text).matches()) {
      throw new InvalidInputException(Lines.quoted(text) + " is not a finite number");
    } else if (DATE.matcher(text).matches()
        && (NUMERIC.matcher(text.substring(0, 5)).matches() || MONTH.matcher(text).find())) {
      throw new InvalidInputException(
          Lines.quoted(text)
              + " is not one number; if a spreadsheet made a date of it, format the cells as text");
    } else if (text.startsWith("(")
        && text.endsWith(")")
        && Numerals.isNumber(text.substring(1, text.length() - 1))
        && text.charAt(1) != '-') {
      throw new InvalidInputException(
          Lines.quoted(text) + " may mean a negative number; write it without brackets");
    }
  }

  private static String withDecimalPoint(String text, Delimiter delimiter) {
    if (text.indexOf(',') < 0) {
      return text;
    }
    Matcher pair = PAIR.matcher(text);
    if (delimiter == Delimiter.SPACE && pair.matches()) {
      // As Fortran, C++ and Octave print a complex number.
      return "(" + pair.group(1) + ")+(" + pair.group(2) + ")*i";
    } else if (delimiter == Delimiter.SPACE && NUMERIC.matcher(text).matches()) {
      throw new InvalidInputException(
          Lines.quoted(text)
              + " may be one number or two; part the cells by semicolons, or use decimal points");
    }
    if (COMMA_GROUPED.matcher(text).matches()) {
      return text.replace(",", "");
    }
    String ungrouped =
        GROUPED.matcher(text).matches() ? text.replace(".", "").replace(" ", "") : text;
    return DECIMAL_COMMA.matcher(ungrouped).replaceAll(".");
  }
}
