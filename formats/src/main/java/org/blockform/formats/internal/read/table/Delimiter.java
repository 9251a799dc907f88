package org.blockform.formats.internal.read.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.blockform.formats.internal.read.script.Tokens;

/** What parts the cells of a table. */
enum Delimiter {
  SEMICOLON(';'),
  BAR('|'),
  TAB('\t'),
  COMMA(','),
  SPACE(' ');

  private final char mark;

  Delimiter(char mark) {
    this.mark = mark;
  }

  static Delimiter of(char mark) {
    return Arrays.stream(values()).filter(each -> each.mark == mark).findFirst().orElseThrow();
  }

  boolean occursIn(String line) {
    return this == SPACE || line.indexOf(mark) >= 0;
  }

  /** The cells of a line, without quotation marks and padding. */
  List<String> split(String line) {
    // Rows cut from a MATLAB matrix end in a semicolon.
    String text =
        this != SEMICOLON && line.endsWith(";") ? line.substring(0, line.length() - 1) : line;
    List<String> cells = new ArrayList<>();
    boolean quoted = false;
    int depth = 0;
    int start = 0;
    for (int k = 0; k < text.length(); k++) {
      char c = text.charAt(k);
      quoted ^= c == '"';
      depth = quoted || this != SPACE ? depth : Math.max(0, depth + Tokens.step(c));
      if (quoted || depth > 0 || (c != mark && (this != SPACE || c != '\t'))) {
        continue;
      } else if (this != SPACE) {
        cells.add(cell(text.substring(start, k)));
        start = k + 1;
        continue;
      }
      int next = k;
      while (at(text, next) == ' ' || at(text, next) == '\t') {
        next++;
      }
      if (k == 0 || !joins(at(text, k - 1), at(text, next), at(text, next + 1))) {
        cells.add(cell(text.substring(start, k)));
        start = next;
      }
      k = next - 1;
    }
    cells.add(cell(text.substring(start)));
    if (this == SPACE) {
      cells.removeIf(String::isEmpty);
    }
    return cells;
  }

  /** MATLAB's rule: 1 - 2 and 1-2 are one entry, 1 -2 are two. */
  private static boolean joins(char before, char after, char afterThat) {
    return "+-*/^".indexOf(before) >= 0
        || "*/^".indexOf(after) >= 0
        || ((after == '+' || after == '-') && (afterThat == ' ' || afterThat == '\t'));
  }

  private static char at(String text, int index) {
    return index < text.length() ? text.charAt(index) : 0;
  }

  /** Spreadsheets protect text as ="1/2" and as '1/2. */
  private static String cell(String raw) {
    String cell = raw.strip();
    cell = cell.startsWith("=\"") ? cell.substring(1) : cell;
    if (cell.length() > 1
        && (cell.startsWith("\"") || cell.startsWith("'"))
        && cell.endsWith(cell.substring(0, 1))) {
      return cell.substring(1, cell.length() - 1).strip();
    }
    return cell.startsWith("'") ? cell.substring(1) : cell;
  }
}
