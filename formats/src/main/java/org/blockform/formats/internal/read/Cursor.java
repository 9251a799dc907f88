package org.blockform.formats.internal.read;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.blockform.core.InvalidInputException;

/** A position in pasted text, from which comments and prompts have been blanked. */
final class Cursor {
  private static final Pattern PROMPT =
      Pattern.compile(
          "[ \\t]*+(?:>>>?|gap>|sage:|julia>|octave:\\d++>|>|(?:In ?|Out)\\[\\d++\\](?://\\w++)?+:?+=?+)");

  /** Mathematica's calls behind a matrix, unless all of them leave its value alone. */
  private static final Pattern POSTFIX =
      Pattern.compile(
          "(?://[ \\t]*+(?:\\w+Form|Grid|N|Normal|(?:Full)?Simplify)\\b[ \\t]*+)*+//[ \\t]*+\\p{Lu}\\w*+[ \\t]*+(?:[;\\[\\n]|//|$)");

  private final String text;
  private int position;

  Cursor(String text) {
    this.text = blanked(text.replace("\\\n", ""));
  }

  /** The character some steps ahead; 0 outside the text. */
  char peek(int ahead) {
    int at = position + ahead;
    return at >= 0 && at < text.length() ? text.charAt(at) : 0;
  }

  char peek() {
    return peek(0);
  }

  String take(int length) {
    position += length;
    return text.substring(position - length, position);
  }

  boolean take(char expected) {
    boolean found = peek() == expected;
    position += found ? 1 : 0;
    return found;
  }

  /** Takes what the pattern matches here, if it does. */
  Optional<Matcher> take(Pattern pattern) {
    Optional<Matcher> match = match(pattern);
    position = match.map(Matcher::end).orElse(position);
    return match;
  }

  Optional<Matcher> match(Pattern pattern) {
    return Optional.of(pattern.matcher(text).region(position, text.length()))
        .filter(Matcher::lookingAt);
  }

  boolean sees(Pattern pattern) {
    return match(pattern).isPresent();
  }

  boolean contains(Pattern pattern) {
    return pattern.matcher(text).find();
  }

  void skip(String characters) {
    while (peek() != 0 && characters.indexOf(peek()) >= 0) {
      position++;
    }
  }

  /** What stands here, for a message. */
  String shown() {
    int length = 0;
    while (length <= 40 && peek(length) != 0 && peek(length) != '\n') {
      length++;
    }
    return peek() == 0
        ? "the end of the text"
        : Lines.quoted(text.substring(position, position + length).strip());
  }

  InvalidInputException locate(InvalidInputException e) {
    return Lines.locate(text.substring(0, Math.min(position, text.stripTrailing().length())), e);
  }

  private static String blanked(String text) {
    char[] characters = text.toCharArray();
    Matcher prompt = PROMPT.matcher(text);
    for (int at = 0; at < characters.length; ) {
      boolean lineStart = at == 0 || characters[at - 1] == '\n';
      int end =
          lineStart && prompt.region(at, text.length()).lookingAt()
              ? prompt.end()
              : commentEnd(text, at);
      for (int k = at; k < end; k++) {
        characters[k] = characters[k] == '\n' ? '\n' : ' ';
      }
      at = Math.max(end, at + 1);
    }
    return new String(characters);
  }

  private static boolean followsBracket(String text, int at) {
    int before = at - 1;
    while (before >= 0 && Character.isWhitespace(text.charAt(before))) {
      before--;
    }
    return before >= 0 && "}]".indexOf(text.charAt(before)) >= 0;
  }

  /** The end of the comment that starts at a position; that position if none does. */
  private static int commentEnd(String text, int at) {
    char c = text.charAt(at);
    if (c != '#' && c != '%' && c != '/' && c != '(') {
      return at;
    } else if (text.startsWith("(*", at)
        || text.startsWith("/*", at)
        || text.startsWith("%{\n", at)) {
      int end = text.indexOf(c == '(' ? "*)" : c == '/' ? "*/" : "%}", at + 2);
      if (end < 0) {
        throw Lines.locate(
            text.substring(0, at), new InvalidInputException("this comment is never closed"));
      }
      return end + 2;
    }
    // Behind a digit, // is a division; behind a matrix, it may be a call.
    boolean slashes =
        text.startsWith("//", at)
            && (at == 0 || !Character.isDigit(text.charAt(at - 1)))
            && !(followsBracket(text, at)
                && POSTFIX.matcher(text).region(at, text.length()).lookingAt());
    if (c != '#' && c != '%' && !slashes) {
      return at;
    }
    int end = text.indexOf('\n', at);
    return end < 0 ? text.length() : end;
  }
}
