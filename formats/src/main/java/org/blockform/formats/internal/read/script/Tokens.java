package org.blockform.formats.internal.read.script;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.blockform.core.InvalidInputException;
import org.blockform.formats.internal.read.source.Lines;
import org.jspecify.annotations.Nullable;

/** The tokeniser of all dialects. It stands on one token, and has passed the comments before it. */
public final class Tokens {
  enum Kind {
    NUMBER,
    NAME,
    TEXT,
    MARK,
    LINE,
    END
  }

  private static final List<String> PAIRS =
      List.of("**", "//", ".'", ".*", "./", ".^", "%*%", "=>");
  private static final Pattern NAME = Pattern.compile("\\p{L}[\\p{L}\\d_]*+|\\\\\\[\\p{L}++]");
  private static final Pattern MEMBER = Pattern.compile("(?:[.$]|:-|::)\\p{L}[\\p{L}\\d_]*+");

  /** A precision as Mathematica marks it, an exponent, and R's mark of an integer. */
  private static final Pattern NUMBER_END =
      Pattern.compile("(?:`++[\\d.]*+)?+(?:(?:[eEdD]|\\*\\^|f(?=-?\\d))([+-]?+\\d++))?+(?:L\\b)?+");

  private static final Pattern CONTINUATION = Pattern.compile("\\.\\.\\.[ \\t]*+(?:%.*+)?+\\n");
  private static final Pattern BLOCK =
      Pattern.compile("\\(\\*|/\\*|#=(?!=)|\"\"\"|'''|[%#]\\{[ \\t]*+\\n");

  /** QuTiP prints this before each operator, within a list too. */
  private static final Pattern QOBJ = Pattern.compile("Quantum object: dims.*+\\s*+Qobj data =");

  private static final Pattern WORD =
      Pattern.compile("[ \\t]*+(\\p{L}\\w*+)(?:(,? ++[\\p{L}\\d])|[ \\t]*+(\\n|$))?+");
  private static final Pattern SIGN =
      Pattern.compile("[ \\t]*+(?://|[.*/+^;]|\\[\\[)(?![-*/+=])|(?:i|pi|e)\\b(?! \\p{L})");

  private final String text;
  private final Dialect dialect;
  private final Predicate<String> isVariable;
  private final Matcher matcher;
  private @Nullable Pattern prompt;
  private Kind kind = Kind.LINE;
  private String token = "";
  private int start;
  private int end;
  private boolean spaced;
  private Kind previous = Kind.LINE;

  Tokens(String text, Dialect dialect, Predicate<String> isVariable) {
    this.text = text;
    this.dialect = dialect;
    this.isVariable = isVariable;
    matcher = NAME.matcher(text).useTransparentBounds(true);
  }

  /** Starts afresh at a position. */
  void moveTo(int position) {
    end = position;
    kind = Kind.LINE;
    next();
  }

  /** Sets the prompt that starts the further lines of a statement, if there is one. */
  void continueWith(@Nullable Pattern pattern) {
    prompt = pattern;
  }

  Kind kind() {
    return kind;
  }

  String token() {
    return token;
  }

  int start() {
    return start;
  }

  /** Whether a space stands before the token. */
  boolean spaced() {
    return spaced;
  }

  /** The character straight behind the token. */
  char following() {
    return at(end);
  }

  boolean followsNumber() {
    return previous == Kind.NUMBER;
  }

  boolean startsLine() {
    return previous == Kind.LINE;
  }

  /** Whether a space stands after it. */
  boolean spacedAfter() {
    return Character.isWhitespace(at(end));
  }

  boolean is(String mark) {
    return kind == Kind.MARK && token.equals(mark);
  }

  boolean take(String mark) {
    boolean found = is(mark);
    if (found) {
      next();
    }
    return found;
  }

  String take() {
    String taken = token;
    next();
    return taken;
  }

  void expect(String mark) {
    if (!take(mark)) {
      throw unexpected("'" + mark + "'");
    }
  }

  /** What a pattern matches from the token on, until the next call of this class. */
  Optional<Matcher> match(Pattern pattern) {
    return matches(pattern, start) ? Optional.of(matcher) : Optional.empty();
  }

  boolean sees(Pattern pattern) {
    return matches(pattern, start);
  }

  /** Takes the text that a pattern matches, in place of tokens. */
  Optional<String> take(Pattern pattern) {
    if (!sees(pattern)) {
      return Optional.empty();
    }
    String taken = matcher.group();
    end = matcher.end();
    kind = ":=>".indexOf(at(end - 1)) >= 0 ? Kind.LINE : Kind.NAME;
    next();
    return Optional.of(taken);
  }

  /** Which of , and ; stand directly in the bracket that the token opens. */
  String separators() {
    boolean commas = false;
    boolean semicolons = false;
    for (int k = end, depth = 0; depth >= 0 && k < text.length(); k++) {
      char c = text.charAt(k);
      k = c == '#' || c == '%' ? lineEnd(k) : k;
      depth += step(c);
      commas |= depth == 0 && c == ',';
      semicolons |= depth == 0 && c == ';';
    }
    return (commas ? "," : "") + (semicolons ? ";" : "");
  }

  public static int step(char c) {
    return switch (c) {
      case '(', '[', '{' -> 1;
      case ')', ']', '}' -> -1;
      default -> 0;
    };
  }

  /** What stands here, for a message. */
  String shown() {
    return kind == Kind.END || kind == Kind.LINE
        ? "the end of the " + (kind == Kind.END ? "text" : "line")
        : Lines.quoted(text.substring(start, Math.min(lineEnd(start), start + 50)).strip());
  }

  InvalidInputException unexpected(String expected) {
    return new InvalidInputException(
        text.startsWith("..", start) || "…⋮⋯⋱".indexOf(at(start)) >= 0
            ? "the printout is cut with '...'; save the whole matrix, as with numpy.save"
            : "expected " + expected + ", but found " + shown());
  }

  void next() {
    boolean afterOperand =
        kind == Kind.MARK ? ")]}>.'".contains(token) && !is(".") : kind != Kind.LINE;
    previous = kind;
    skipSpace(afterOperand);
    char c = at(start);
    end = start + 1;
    if (start == text.length()) {
      end = start;
      set(Kind.END, "");
    } else if (c == '\n') {
      end = prompt != null && matches(prompt, end) ? matcher.end() : end;
      set(Kind.LINE, "\n");
    } else if (isDigit(c) || (c == '.' && isDigit(at(end)) && (spaced || !afterOperand))) {
      number();
    } else if ((c == '\\' || Character.isLetter(c)) && matches(NAME, start)) {
      end = matcher.end();
      // Behind a variable, a point is a method or a product.
      while (".$:".indexOf(at(end)) >= 0
          && !(previous == Kind.MARK && token.equals("."))
          && !isVariable.test(text.substring(start, end))
          && matches(MEMBER, end)) {
        end = matcher.end();
      }
      set(Kind.NAME, text.substring(start, end));
    } else if (c == '"' || (c == '\'' && (spaced || !afterOperand))) {
      end = text.indexOf(c, end) + 1;
      if (end == 0 || end > lineEnd(start)) {
        throw new InvalidInputException("a quotation mark is never closed");
      }
      set(Kind.TEXT, text.substring(start + 1, end - 1));
    } else {
      String mark = String.valueOf(c);
      for (int k = 0; "*/.%=".indexOf(c) >= 0 && k < PAIRS.size(); k++) {
        mark = text.startsWith(PAIRS.get(k), start) ? PAIRS.get(k) : mark;
      }
      end = start + mark.length();
      set(Kind.MARK, mark);
    }
  }

  private void skipSpace(boolean afterOperand) {
    spaced = false;
    for (start = end; start < text.length(); ) {
      char c = text.charAt(start);
      int after = c == ' ' || c == '\t' ? start + 1 : commentEnd(start, afterOperand);
      if (c == '.' && start > 0 && at(start - 1) != '\n' && matches(CONTINUATION, start)) {
        after = matcher.end();
      }
      if (text.startsWith("\\\n", start)) {
        start += 2;
      } else if (after > start) {
        start = after;
        spaced = true;
      } else {
        return;
      }
    }
  }

  /** GAP breaks a long number with a backslash. */
  private void number() {
    boolean point = false;
    for (end = start; ; end++) {
      if (text.startsWith("\\\n", end) && isDigit(at(end + 2))) {
        end++;
      } else if (at(end) == '.' && !point && at(end + 1) != '.') {
        point = true;
      } else if (!isDigit(at(end))) {
        break;
      }
    }
    String digits = text.substring(start, end).replace("\\\n", "");
    if ("`eEdD*fL".indexOf(at(end)) >= 0 && matches(NUMBER_END, end)) {
      digits += matcher.group(1) == null ? "" : "e" + matcher.group(1);
      end = matcher.end();
    }
    set(Kind.NUMBER, digits);
  }

  /** The end of the comment that starts at a position; that position if none does. */
  int commentEnd(int at, boolean afterOperand) {
    char c = at(at);
    if (c == 'Q' && matches(QOBJ, at)) {
      return matcher.end();
    } else if ("#%/(\"'".indexOf(c) < 0 || dialect.compareTo(Dialect.PLAIN) > 0) {
      return at;
    } else if (matches(BLOCK, at)) {
      return blockEnd(at, matcher.group().strip());
    } else if (c != '#' && c != '%' && !text.startsWith("//", at)) {
      return at;
    }
    int rest = at + (c == '/' ? 2 : 1);
    boolean comment =
        dialect.startsComment(c)
            ? !(c == '%' && matches(SIGN, rest) && Character.isLetter(at(rest)))
            : afterOperand ? isProse(rest, c) : !matches(SIGN, rest);
    return comment ? lineEnd(at) : at;
  }

  /** Behind an operand, another language's comment mark may be an operator, as in A % p. */
  private boolean isProse(int at, char mark) {
    if (!matches(WORD, at)) {
      return false;
    }
    String word = matcher.group(1);
    boolean alone =
        matcher.group(3) != null
            && word.length() > 2
            && dialect != Dialect.PYTHON
            && !(mark == '/' && Character.isUpperCase(word.charAt(0)) && dialect != Dialect.MATLAB);
    return matcher.group(2) != null || (alone && !isVariable.test(word));
  }

  /** Block comments nest, except those of C and Python. */
  private int blockEnd(int at, String opening) {
    boolean ownLine = opening.endsWith("{");
    if (ownLine && !text.substring(text.lastIndexOf('\n', at) + 1, at).isBlank()) {
      return lineEnd(at);
    }
    String marks =
        switch (opening) {
          case "(*" -> "\\(\\*|(\\*\\))";
          case "#=" -> "#=|(=#)";
          case "/*" -> "(\\*/)";
          default -> ownLine ? "(?m)^[ \\t]*+[%#](?:\\{|(}))[ \\t]*+$" : "(" + opening + ")";
        };
    Matcher mark = Pattern.compile(marks).matcher(text);
    int depth = 1;
    for (int from = at + opening.length(); mark.find(from); from = mark.end()) {
      depth += mark.group(1) == null ? 1 : -1;
      if (depth == 0) {
        return mark.end();
      }
    }
    if (opening.equals("#=") && dialect != Dialect.JULIA) {
      return lineEnd(at);
    }
    throw new InvalidInputException("this comment is never closed");
  }

  private void set(Kind newKind, String newToken) {
    kind = newKind;
    token = newToken;
  }

  private boolean matches(Pattern pattern, int at) {
    if (matcher.pattern() != pattern) {
      matcher.usePattern(pattern);
    }
    return at <= text.length() && matcher.region(at, text.length()).lookingAt();
  }

  private int lineEnd(int at) {
    int lineEnd = text.indexOf('\n', at);
    return lineEnd < 0 ? text.length() : lineEnd;
  }

  private char at(int index) {
    return index < text.length() ? text.charAt(index) : 0;
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }
}
