package org.blockform.formats.internal.read.network;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.blockform.core.InvalidInputException;
import org.blockform.core.internal.Interrupts;

/**
 * Splits a text of labels into lines of cells. The first line decides whether commas, semicolons or
 * bars part the cells. Otherwise blanks do; in a line with tabs, a name may hold spaces. Quotes and
 * brackets keep a cell together, and {@code #} or {@code %} starts a comment.
 */
final class Records {
  private static final int MOST_CELLS = 1000;
  private static final char BLANK = ' ';
  private static final char UNDECIDED = '\0';
  private static final Pattern EXCEL_SEPARATOR = Pattern.compile("sep=([,;|\t])\n");
  private static final Pattern DECIMAL_COMMA = Pattern.compile("[^, ]++ ++[^, ]++ ++-?\\d++,\\d++");

  private final String text;
  private final List<String> cells = new ArrayList<>();
  private char separator;
  private int start;
  private int end;
  private int line;

  Records(String text) {
    this.text = text;
    rewind();
  }

  /** Returns to the first line that has a cell. */
  void backToFirst() {
    rewind();
    next();
  }

  private void rewind() {
    separator = UNDECIDED;
    end = -1;
    line = 0;
    Matcher named = EXCEL_SEPARATOR.matcher(text);
    if (named.lookingAt()) {
      separator = named.group(1).charAt(0);
      end = named.end() - 1;
      line = 1;
    }
  }

  /** Moves to the next line that has a cell, if there is one. */
  boolean next() {
    cells.clear();
    while (cells.isEmpty() && end + 1 < text.length()) {
      Interrupts.check();
      start = end + 1;
      end = text.indexOf('\n', start);
      end = end < 0 ? text.length() : end;
      line++;
      if (separator == UNDECIDED) {
        decide();
      } else if (separator != BLANK || !splitsAtTabs()) {
        split(separator);
      }
    }
    return !cells.isEmpty();
  }

  /** Takes this line as the heading of a table: if tabs part it, each of them counts from now. */
  void startTable() {
    if (separator == BLANK && text.substring(start, end).strip().contains("\t")) {
      separator = '\t';
      split(separator);
    }
  }

  /** The cells of this line, without empty ones at its end. The next line replaces them. */
  List<String> cells() {
    return cells;
  }

  /** Whether this line has a cell in quotes. */
  boolean isQuoted(String cell) {
    String all = text.substring(start, end);
    return all.contains('"' + cell + '"') || all.contains("'" + cell + "'");
  }

  int line() {
    return line;
  }

  /** Whether a comma within a number cannot be the one that parts cells. */
  boolean allowsDecimalComma() {
    return separator != ',';
  }

  InvalidInputException locate(InvalidInputException e) {
    return new InvalidInputException("line " + Math.max(1, line) + ": " + e.getMessage(), e);
  }

  /** A heading in lower case, without the marks between its words. */
  static String heading(String cell) {
    return cell.toLowerCase(Locale.ROOT).replaceAll("[-_. ]", "");
  }

  private void decide() {
    String first = text.substring(start, end).strip();
    String candidates = first.contains("\t") || DECIMAL_COMMA.matcher(first).matches() ? "" : ";,|";
    // Commas within a tuple, a dictionary or a comment say nothing.
    String bare =
        first.replaceAll(
            "\"[^\"]*+\"|(?<!\\w)'[^']*+'(?!\\w)|\\([^()]*+\\)|\\{.*+|(?:^|\\s)[#%].*+", "");
    char found = BLANK;
    for (int k = candidates.length() - 1; k >= 0; k--) {
      found = bare.indexOf(candidates.charAt(k)) >= 0 ? candidates.charAt(k) : found;
    }
    if (found != BLANK || !splitsAtTabs()) {
      split(found);
    }
    separator = cells.isEmpty() ? UNDECIDED : found;
  }

  /** Numbers with spaces between them are never one name. */
  private boolean splitsAtTabs() {
    int tab = start;
    while (tab < end && text.charAt(tab) != '\t') {
      tab++;
    }
    if (tab == end) {
      return false;
    }
    split('\t');
    boolean names = false;
    for (String cell : cells) {
      if (cell.indexOf(' ') >= 0) {
        if (cell.chars().noneMatch(Character::isLetter) && !cell.startsWith("(")) {
          return false;
        }
        names = true;
      }
    }
    // Without a name, tabs in a row only line up the columns.
    return cells.size() > 1 && (names || !cells.contains(""));
  }

  private void split(char at) {
    cells.clear();
    int position = skipBlanks(start, at);
    while (position < end && !startsComment(position, at)) {
      if (cells.size() == MOST_CELLS) {
        throw new InvalidInputException("the cells are past the limit of " + MOST_CELLS);
      }
      position = skipBlanks(cell(position, at), at);
      position =
          at == BLANK || position == end || text.charAt(position) != at
              ? position
              : skipBlanks(position + 1, at);
    }
    while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
      cells.remove(cells.size() - 1);
    }
  }

  /** Adds the cell that starts at a position, and returns its end. */
  private int cell(int from, char at) {
    if (text.charAt(from) == '"') {
      return quoted(from, at);
    }
    // Gephi takes single quotes too. One that does not end the cell is part of a name.
    int close =
        text.charAt(from) == '\'' ? text.substring(from + 1, end).indexOf('\'') + from + 1 : from;
    int after = at == BLANK ? close + 1 : skipBlanks(close + 1, at);
    if (close > from && (after >= end || separates(text.charAt(after), at))) {
      cells.add(text.substring(from + 1, close).strip());
      return after;
    }
    int to = afterBrackets(from);
    while (to < end && !separates(text.charAt(to), at) && !startsComment(to, at)) {
      to++;
    }
    cells.add(text.substring(from, to).strip());
    return to;
  }

  private int quoted(int from, char at) {
    int close = text.indexOf('"', from + 1);
    while (close >= 0 && text.startsWith("\"\"", close)) {
      close = text.indexOf('"', close + 2);
    }
    int after =
        close < 0 || close >= end ? -1 : at == BLANK ? close + 1 : skipBlanks(close + 1, at);
    if (after < 0 || (after < end && !separates(text.charAt(after), at))) {
      throw new InvalidInputException("a quoted cell must end with its quote, within the line");
    }
    cells.add(text.substring(from + 1, close).replace("\"\"", "\"").strip());
    return after;
  }

  /** The end of the tuple or dictionary that starts at a position; that position if none does. */
  private int afterBrackets(int from) {
    int depth = 0;
    for (int k = from; k < end && (k == from || depth > 0); k++) {
      char c = text.charAt(k);
      depth += c == '(' || c == '{' ? 1 : c == ')' || c == '}' ? -1 : 0;
      if (depth == 0 && k > from) {
        return k + 1;
      }
    }
    return from;
  }

  /** A name such as #tag may stand in the second column, but not in the first. */
  private boolean startsComment(int position, char at) {
    char c = text.charAt(position);
    if (c != '#' && c != '%') {
      return false;
    }
    boolean opens = position == start || separates(text.charAt(position - 1), BLANK);
    boolean alone = position + 1 == end || separates(text.charAt(position + 1), BLANK);
    return opens
        && (position == skipBlanks(start, BLANK) || alone || (at == BLANK && cells.size() > 1));
  }

  private int skipBlanks(int from, char at) {
    int position = from;
    while (position < end
        && (text.charAt(position) == ' ' || (text.charAt(position) == '\t' && at != '\t'))) {
      position++;
    }
    return position;
  }

  private static boolean separates(char c, char at) {
    return c == at || (at == BLANK && c == '\t');
  }
}
