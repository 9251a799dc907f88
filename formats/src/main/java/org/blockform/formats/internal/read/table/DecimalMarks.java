package org.blockform.formats.internal.read.table;

import java.util.regex.Pattern;
import org.blockform.core.InvalidInputException;
import org.blockform.formats.internal.read.source.Lines;
import org.jspecify.annotations.Nullable;

/** Watches the points and commas of a table, and refuses it if they may group thousands. */
final class DecimalMarks {
  private static final Pattern THOUSANDS = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");

  private final Delimiter delimiter;
  private final Mark point = new Mark();
  private final Mark comma = new Mark();
  private boolean integers;

  /** Whether a mark was seen where it cannot group thousands, and the first cell where it can. */
  private static final class Mark {
    boolean decimal;
    @Nullable String doubtful;
  }

  DecimalMarks(Delimiter delimiter) {
    this.delimiter = delimiter;
  }

  void see(String number, int line) {
    int last = Math.max(number.lastIndexOf(','), number.lastIndexOf('.'));
    Mark mark = last < 0 ? null : number.charAt(last) == ',' ? comma : point;
    if (mark == null) {
      integers = true;
    } else if (!mark.decimal && !THOUSANDS.matcher(number).matches()) {
      mark.decimal = true;
    } else if (mark.doubtful == null && !mark.decimal) {
      mark.doubtful = "line " + line + ": " + Lines.quoted(number);
    }
  }

  /** Semicolons go with decimal commas, and every other delimiter with decimal points. */
  void check() {
    boolean semicolons = delimiter == Delimiter.SEMICOLON;
    boolean commas = comma.decimal || comma.doubtful != null;
    if (point.doubtful != null && !point.decimal && (commas || (semicolons && integers))) {
      throw ambiguous(point.doubtful);
    } else if (comma.doubtful != null && !comma.decimal && (!semicolons || point.decimal)) {
      throw ambiguous(comma.doubtful);
    }
  }

  private static InvalidInputException ambiguous(String cell) {
    return new InvalidInputException(
        cell
            + " may be a decimal or a thousand; save with commas between the cells, decimal points and no grouping");
  }
}
