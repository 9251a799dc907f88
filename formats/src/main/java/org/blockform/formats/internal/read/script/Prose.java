package org.blockform.formats.internal.read.script;

import java.util.Iterator;
import java.util.regex.Pattern;

/** Tells lines of words from statements, in any dialect. */
public final class Prose {
  /** So many characters tell a script from a table, and its dialect. */
  private static final int HEAD = 1 << 16;

  /** A longer line is data. */
  private static final int LONGEST = 5000;

  /** A word beside another word or a number, with no operator between them. */
  private static final Pattern WORDS =
      Pattern.compile(
          "\\p{L}{2}[,:.]? ++[\\p{L}\\d\"]|[\\p{L}\\d)\\]}][,:.']? ++\\p{L}{2,}+(?![(\\[])");

  private static final Pattern ENGLISH =
      Pattern.compile("(?i)\\b(?:the|are|that|this|these|we|you|which|of|example)\\b");
  private static final Pattern COMMAND =
      Pattern.compile(
          "(?:import \\w|from [\\w.]++ import |using \\p{Lu}|syms |@|return \\w++(?! ++[\\p{L}\\d]))");
  private static final Pattern KEYWORD =
      Pattern.compile(
          "(?:if|el(?:se)?if|else|(?:par)?for|while|repeat|switch|try|except|with|function|procedure"
              + "|def|class)\\b");
  private static final Pattern ASSIGNMENT =
      Pattern.compile(
          "(?:(?:const|local|global|let) ++)?+(?:[\\p{L}\\d_.$]++(?:, *+)?+|[(\\[{<] *+[)\\]}>]|<\\w++>)++"
              + " *+(?:[-+*/^%@.:]{0,3}=(?!=)|<-)");
  private static final Pattern SIGN = Pattern.compile("(?<![=<>!~])=(?!=)|<-");

  /** An assignment behind the head of a branch or a loop. */
  private static final Pattern BODY = Pattern.compile("[:)\\]].*(?:" + SIGN + ")");

  private static final Pattern LIST =
      Pattern.compile("[⎡⎢⎣]|[(\\[{<][(\\[{<\\s]*+[-+]?[\\d.]++[,\\s]++[-+\\d.]|[\\[{][^\\]}]*+$");
  private static final Pattern REMARK = Pattern.compile(" (?:[#%]|//) .*+");

  private Prose() {}

  /** The start of a text, with its prose left out, and only the marks of its comments. */
  public static String code(String text) {
    StringBuilder head = new StringBuilder();
    String last = "";
    int open = 0;
    for (Iterator<String> lines = text.lines().iterator();
        lines.hasNext() && head.length() < HEAD; ) {
      String line = lines.next();
      String bare = line.stripLeading();
      line = bare.startsWith("#") || bare.startsWith("%") ? bare.substring(0, 1) : line;
      boolean repeated = line.length() < 2 && line.equals(last);
      if (!repeated && (open > 0 || !is(line) || Remarks.header(line).isPresent())) {
        head.append(line, 0, Math.min(line.length(), HEAD)).append('\n');
        last = line;
        open = Math.max(0, open + line.chars().map(c -> c == '[' ? 1 : c == ']' ? -1 : 0).sum());
      }
    }
    return head.toString();
  }

  /** Whether a line is words, and neither assigns nor writes out a matrix. */
  static boolean is(String given) {
    if (given.length() > LONGEST || !WORDS.matcher(given).find()) {
      return false;
    }
    String line = REMARK.matcher(given).replaceFirst("").strip();
    String outer = Effects.outerLevel(line);
    boolean code =
        COMMAND.matcher(line).lookingAt()
            || Statements.isCommand(line)
            || (KEYWORD.matcher(line).lookingAt() && BODY.matcher(outer).find())
            || (outer.contains(";") && SIGN.matcher(outer).find());
    return hasWords(outer)
        && !(code && !isEnglish(outer))
        && !ScriptReader.PROMPT.matcher(line).lookingAt()
        && !ASSIGNMENT.matcher(outer).lookingAt()
        && !LIST.matcher(line).lookingAt()
        && !Effects.writesMatrix(line);
  }

  /** Whether a word stands beside another, or beside a number. */
  public static boolean hasWords(String text) {
    return WORDS.matcher(text).find();
  }

  /** Whether a line starts with a word that may open a block of statements. */
  static boolean mayOpenBlock(String line) {
    return KEYWORD.matcher(line).lookingAt()
        && line.length() <= LONGEST
        && !isEnglish(Effects.outerLevel(REMARK.matcher(line).replaceFirst("")));
  }

  /** "is" would be Python too. */
  private static boolean isEnglish(String text) {
    return ENGLISH.matcher(text).find();
  }
}
