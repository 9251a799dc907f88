package org.blockform.formats.internal.read.script;

import com.google.common.math.LongMath;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.blockform.formats.internal.read.source.Found;
import org.blockform.formats.internal.read.source.Lines;

/**
 * The finite fields that words name. Words set the field only by saying that the matrices or their
 * entries are over it. Any other mention earns a note.
 */
public final class FieldWords {
  private static final int CONTEXT = 200;
  private static final Pattern FIELD =
      Pattern.compile(
          "(?:\\b(?:GF|FiniteField|ZmodnZ)\\( ?|= Z\\(|\\b[GS]L\\(\\d++, ?|(?<=[Oo]ver |in |field )F_"
              + "|\\b[Mm]od(?:ulo)? (?:p ?= ?)?|^[Mm]odulus[ :=]++|[Ff]inite [Ff]ield (?:in \\w++ )?of size )"
              + "(\\d{1,18})(?:(?:\\^|, ?(?=\\d++\\)))(\\d{1,9}))?");
  private static final Pattern RESIDUES = Pattern.compile("Zmod|[Mm]od(?:ulo)? ");
  private static final Pattern GROUP = Pattern.compile("[GS]L");

  /** As Sage and GAP name it above a matrix. */
  private static final Pattern GENERATOR =
      Pattern.compile("[Ff]ield in (\\w++) of size|^\\s*+(z) = Z\\(");

  private static final String ENTRIES = "entr(?:y|ies)|coefficients|arithmetic|work(?:ing)?";
  private static final String MATRICES = "matri(?:x|ces)|generators?";
  private static final String VERBS =
      "are|is|all|be|to|lies?|given|defined|taken|written|read|reduced|considered|understood|done"
          + "|below|above|here|and|(?-i:\\p{Lu}\\w{0,2}+,?)";
  private static final String THE_FIELD = "(?: the)?(?: finite| prime)?(?: field)?[ :]*+$";

  /** What stands before GF(p), before "mod p", and before GL(n, p). */
  private static final Pattern OVER =
      Pattern.compile(
          "(?i)\\b(?:%s|%s|g?modules?|representation)(?: (?:%s|(?:of|for) (?-i:[\\p{Lu}\\d])\\S*+(?: \\d++\\))?"
                  .formatted(ENTRIES, MATRICES, VERBS)
              + "|of (?:dimension|degree) \\d++))*[ ,(]++(?:over|in|(?<=entries )from|elements of)"
              + THE_FIELD);

  private static final Pattern MODULO =
      Pattern.compile(
          "(?i)(?:\\b(?:%s)|(?:^\\W*+|\\b(?:the|all|following|these|two|both) )(?:%s))(?: (?:%s|integers))*[ ,(]++$"
              .formatted(ENTRIES, MATRICES, VERBS));
  private static final Pattern MEMBER =
      Pattern.compile(
          "(?:^\\W*+(?:right\\W*+)?|(?:^|[.,:]|(?i:let|given|consider|where|with|and|%1$s))\\W*+\\p{Lu}\\w{0,2}+\\W++|(?i:%1$s)(?: are| lie)? )in\\b\\W*+"
                  .formatted(MATRICES)
              + "(?:(?:math\\w\\w|operatorname|text)?(?:M|Mat|[GS]L)[^(\\s]*+(?: \\w++)?\\((?:\\d++, ?)?\\W*+)?$");

  /** A line that says nothing else. */
  private static final Pattern ALONE_BEFORE =
      Pattern.compile("(?i)\\W*+(?:over|(?:base |ground )?(?:field|ring)[ :=]*+)?" + THE_FIELD);

  private static final Pattern ALONE_AFTER = Pattern.compile("(?i)\\W*+(?:$|let\\b|consider\\b)");

  private FieldWords() {}

  /** Whether code names a finite field. */
  static boolean occurIn(String code) {
    return FIELD.matcher(code).find();
  }

  /** Code and printed headers mean each field that they name. */
  public static void takeFromCode(String code, Found found) {
    for (Matcher field = FIELD.matcher(code); field.find(); ) {
      take(field, code, found);
    }
  }

  /** Takes the field of a known header, or of words that say that the matrices are over it. */
  public static void takeFromProse(String text, Found found) {
    for (Matcher field = FIELD.matcher(text); field.find(); ) {
      if (Remarks.header(text).isPresent() || isStated(field, text)) {
        take(field, text, found);
      } else {
        mention(field, found);
      }
    }
  }

  /** A comment sets nothing. */
  public static void noteInComment(String text, Found found) {
    Matcher field = FIELD.matcher(text);
    if (field.find()) {
      mention(field, found);
    }
  }

  private static boolean isStated(Matcher field, String text) {
    String before = text.substring(Math.max(0, field.start() - CONTEXT), field.start());
    String after = text.substring(field.end(), Math.min(text.length(), field.end() + CONTEXT));
    String sentence = before.replaceAll("\\s++", " ");
    boolean member = MEMBER.matcher(sentence).find();
    if (GROUP.matcher(field.group()).lookingAt()) {
      return member;
    }
    boolean alone =
        ALONE_BEFORE.matcher(before.substring(before.lastIndexOf('\n') + 1)).matches()
            && ALONE_AFTER.matcher(after.lines().findFirst().orElse("")).lookingAt();
    return alone
        || (member && sentence.endsWith("("))
        || (field.group().matches("[Mm]od.*") ? MODULO : OVER).matcher(sentence).find();
  }

  private static void take(Matcher field, String text, Found found) {
    long exponent = Long.parseLong(Objects.toString(field.group(2), "1"));
    long base = Long.parseLong(field.group(1));
    boolean residues = RESIDUES.matcher(field.group()).lookingAt() && exponent == 1;
    found.modulo(residues ? Fields.prime(base) : Fields.order(base, exponent));
    Matcher generator = GENERATOR.matcher(text);
    if (generator.find() && !LongMath.isPrime(found.modulus())) {
      found.nameGenerator(
          Objects.toString(generator.group(1), generator.group(2)), found.modulus());
    }
  }

  private static void mention(Matcher field, Found found) {
    String words = field.group() + (field.group().contains("(") ? ")" : "");
    found.noteWithoutField(
        Lines.quoted(words) + " sets no field; give --modulus if the matrices are over one");
  }
}
