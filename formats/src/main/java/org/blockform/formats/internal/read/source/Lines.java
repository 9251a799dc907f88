package org.blockform.formats.internal.read.source;

import org.blockform.core.InvalidInputException;
import org.blockform.core.Value;
import org.blockform.core.internal.Interrupts;

/** Walks over the words of a text, line by line, and knows where it is. */
public final class Lines {
  private final String text;
  private final String separators;
  private final String commentMarks;
  private int position;
  private int end = -1;
  private int number;

  /** A comment mark that starts a word hides the rest of its line; # alone does so anywhere. */
  public Lines(String text, String separators, String commentMarks) {
    this.text = text;
    this.separators = separators;
    this.commentMarks = commentMarks;
  }

  /** Moves to the next line that has a word, if there is one. */
  public boolean nextLine() {
    Interrupts.check();
    while (end + 1 < text.length()) {
      position = end + 1;
      end = text.indexOf('\n', position);
      end = end < 0 ? text.length() : end;
      number++;
      if (hasWord()) {
        return true;
      }
    }
    position = Math.max(0, end);
    return false;
  }

  /** Whether this line has another word. */
  public boolean hasWord() {
    while (position < end && separates(text.charAt(position))) {
      position++;
    }
    return position < end && commentMarks.indexOf(text.charAt(position)) < 0;
  }

  /** Whether this line or a later one has another word; moves to that line. */
  public boolean hasMore() {
    return hasWord() || nextLine();
  }

  /** How many characters are left. */
  public int remaining() {
    return text.length() - position;
  }

  public char character(String what) {
    require(what);
    return text.charAt(position++);
  }

  public String word(String what) {
    require(what);
    int start = position;
    while (position < end
        && !separates(text.charAt(position))
        && !endsWord(text.charAt(position))) {
      position++;
    }
    return text.substring(start, position);
  }

  public long integer(String what) {
    String word = word(what);
    try {
      return Long.parseLong(word);
    } catch (NumberFormatException e) {
      throw new InvalidInputException("expected " + what + ", but found " + quoted(word), e);
    }
  }

  /** Reads an index from 1 to a bound, and returns it counted from 0. */
  public int index(String what, int bound) {
    long index = integer(what);
    if (index < 1 || index > bound) {
      throw new InvalidInputException(what + " is " + index + ", outside 1 to " + bound);
    }
    return (int) index - 1;
  }

  /** Reads an integer or a decimal, also with Fortran's exponent, as in 1.5D+02. */
  public Value number(String what) {
    return Numerals.parse(what, word(what), false);
  }

  public void endLine() {
    if (hasWord()) {
      throw new InvalidInputException("unexpected " + quoted(word("")) + " at the end of the line");
    }
  }

  /** The same failure, with the line in front. */
  public InvalidInputException locate(InvalidInputException e) {
    return new InvalidInputException("line " + Math.max(1, number) + ": " + e.getMessage(), e);
  }

  /** The same failure, at the line that follows a text. */
  public static InvalidInputException locate(String before, InvalidInputException e) {
    long line = 1 + before.chars().filter(c -> c == '\n').count();
    return new InvalidInputException("line " + line + ": " + e.getMessage(), e);
  }

  /** The same failure, at a line. */
  public static InvalidInputException locate(int line, InvalidInputException e) {
    return new InvalidInputException("line " + line + ": " + e.getMessage(), e);
  }

  public static InvalidInputException failure(int line, String cause) {
    return new InvalidInputException("line " + line + ": " + cause);
  }

  public static String quoted(String word) {
    String shown = word.length() > 40 ? word.substring(0, 40) + "..." : word;
    return "'" + shown.replaceAll("\\p{Cc}", " ") + "'";
  }

  private void require(String what) {
    if (!hasWord()) {
      throw new InvalidInputException(what + " is missing");
    }
  }

  private boolean endsWord(char c) {
    return c == '#' && commentMarks.equals("#");
  }

  private boolean separates(char c) {
    return c == ' ' || c == '\t' || separators.indexOf(c) >= 0;
  }
}
