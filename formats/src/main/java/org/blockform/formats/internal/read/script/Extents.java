package org.blockform.formats.internal.read.script;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the end of a statement that need not be understood, or of a block of statements. */
final class Extents {
  /** Keywords at the start of a statement or a value; the group opens a block. */
  private static final Pattern KEYWORD =
      Pattern.compile(
          "(?:^|[=,:]|\\b(?:then|do|else)\\b)\\s*+"
              + "(if|(?:par)?for|while|repeat|switch|try|function|proc(?:edure)?|begin)\\b"
              + "|\\b(?:end(?: ?(?:if|(?:par)?for|while|do|switch|try|_try_catch|function|proc\\w*+))?"
              + "|fi|od|until)\\b(?! \\p{L})");

  private static final Pattern HEAD = Pattern.compile("\\w++ *+\\( *+\\)");

  private static final Pattern FUNCTION =
      Pattern.compile("function (?:[^=]++= *+)?\\w++\\([^()]*+\\)");

  private final String text;
  private final Dialect dialect;
  private final Tokens tokens;
  private final Scalars budget;

  /**
   * A statement.
   *
   * @param code its text, without comments and the content of strings
   */
  record Extent(String code, int end, boolean block) {}

  Extents(String text, Dialect dialect, Tokens tokens, Scalars budget) {
    this.text = text;
    this.dialect = dialect;
    this.tokens = tokens;
    this.budget = budget;
  }

  Extent at(int start) {
    Extent first = simple(start);
    String head = first.code.strip();
    boolean keyword = Prose.mayOpenBlock(head);
    if (keyword && head.endsWith(":")) {
      return indented(first, start);
    } else if (keyword
        && dialect == Dialect.R
        && HEAD.matcher(Effects.outerLevel(head)).matches()
        && first.end < text.length()) {
      Extent body = simple(first.end + 1);
      return new Extent(first.code + "\n" + body.code, body.end, true);
    } else if (dialect.has(Dialect.Trait.NO_END)) {
      return first;
    }
    StringBuilder code = new StringBuilder(first.code);
    int end = first.end;
    int open = opened(first.code);
    while (open > 0 && end < text.length()) {
      Extent next = simple(end + 1);
      code.append('\n').append(next.code);
      open += opened(next.code);
      end = next.end;
    }
    // A function of MATLAB needs no end.
    boolean closed = open <= 0 || FUNCTION.matcher(head).matches();
    return closed && end > first.end ? new Extent(code.toString(), end, true) : first;
  }

  /** The position behind the bracket that closes the one at a position; −1 if none does. */
  static int closing(CharSequence code, int opening) {
    int depth = 0;
    for (int k = opening; k < code.length(); k++) {
      depth += Tokens.step(code.charAt(k));
      if (depth == 0) {
        return k + 1;
      }
    }
    return -1;
  }

  private static int opened(String code) {
    int open = 0;
    for (Matcher word = KEYWORD.matcher(Effects.outerLevel(code)); word.find(); ) {
      open += word.group(1) != null ? 1 : -1;
    }
    return open;
  }

  private Extent indented(Extent head, int start) {
    int margin = start - text.lastIndexOf('\n', start) - 1;
    StringBuilder code = new StringBuilder(head.code);
    int end = head.end;
    while (end < text.length()) {
      int first = end + 1;
      while (first < text.length() && " \t.:".indexOf(text.charAt(first)) >= 0) {
        first++;
      }
      boolean inside = text.charAt(end) != '\n' || first - end - 1 > margin;
      if (!inside && first < text.length() && "\n#".indexOf(text.charAt(first)) < 0) {
        break;
      }
      Extent next = simple(first);
      code.append('\n').append(next.code);
      end = next.end;
    }
    return new Extent(code.toString(), end, !code.substring(head.code.length()).isBlank());
  }

  /** Up to a semicolon or a line end outside brackets; the first line if they do not close. */
  private Extent simple(int start) {
    StringBuilder code = new StringBuilder();
    char last = 0;
    boolean terminated = false;
    int depth = 0;
    int at = start;
    while (at < text.length() && !(depth <= 0 && ends(at, last, terminated))) {
      char c = text.charAt(at);
      boolean afterOperand = Character.isLetterOrDigit(last) || ")]}'".indexOf(last) >= 0;
      int next = tokens.commentEnd(at, afterOperand);
      if (next == at) {
        next = afterString(at);
        code.append(next > at + 1 ? "\"\"" : String.valueOf(c));
        depth += Tokens.step(c);
        terminated |= depth == 0 && last == ':' && c == '=' && dialect != Dialect.MATHEMATICA;
        last = c == ' ' || c == '\t' ? last : c;
      }
      at = next;
    }
    budget.spend(at - start);
    int lineEnd = depth > 0 ? text.indexOf('\n', start) : -1;
    return lineEnd < 0
        ? new Extent(code.toString(), at, false)
        : new Extent(code.toString().lines().findFirst().orElse(""), lineEnd, false);
  }

  private boolean ends(int at, char last, boolean terminated) {
    return switch (text.charAt(at)) {
      case ';' -> true;
      case ',' -> dialect == Dialect.MATLAB;
      case ':' ->
          dialect == Dialect.MAPLE && !text.startsWith(":=", at) && !text.startsWith(":-", at);
      case '\n' -> !goesOn(at, last, terminated);
      default -> false;
    };
  }

  /** A statement with := runs up to its semicolon, over lines that GAP starts with "> ". */
  private boolean goesOn(int lineEnd, char last, boolean terminated) {
    Matcher prompt = ScriptReader.PROMPT.matcher(text).region(lineEnd + 1, text.length());
    if (prompt.lookingAt()) {
      return terminated && dialect == Dialect.GAP && prompt.group().equals(">");
    }
    return terminated
        || text.startsWith("...", lineEnd - 3)
        || ("+-*/=,\\|&".indexOf(last) >= 0 && !text.startsWith("import *", lineEnd - 8));
  }

  /** The position behind the string that starts here, or else behind this character. */
  private int afterString(int at) {
    char c = text.charAt(at);
    char before = at == 0 ? ' ' : text.charAt(at - 1);
    if (c == '"' || (c == '\'' && " \t\n(,=[{".indexOf(before) >= 0)) {
      for (int k = at + 1; k < text.length() && text.charAt(k) != '\n'; k++) {
        if (text.charAt(k) == c) {
          return k + 1;
        }
      }
    }
    return at + 1;
  }
}
