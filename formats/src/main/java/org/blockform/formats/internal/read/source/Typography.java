package org.blockform.formats.internal.read.source;

import java.text.Normalizer;
import java.util.regex.Pattern;

/** The spelling of numbers in typeset text. */
public final class Typography {
  private static final String TYPESET = "\u2212\u2013\u2010\u2011\u00D7\u00B7\u22C5";
  private static final String TYPED = "----***";

  /** Julia prints a structural zero as a dot. */
  private static final Pattern LONE_DOT = Pattern.compile("(?m)(?<=^|  |^ )\u22C5(?= |$)");

  private static final Pattern RAISED = Pattern.compile("[⁰¹²³⁴-⁹⁺⁻]++");
  private static final Pattern LOWERED = Pattern.compile("[₀-₉]++");

  private Typography() {}

  /** Brings minus signs, products, spaces, exponents and subscripts to ASCII. */
  public static String ascii(String given) {
    if (given.chars().allMatch(c -> c < 128)) {
      return given;
    }
    String text = LONE_DOT.matcher(given).replaceAll(".");
    text = RAISED.matcher(text).replaceAll(run -> "^" + level(run.group()));
    char[] characters = LOWERED.matcher(text).replaceAll(run -> level(run.group())).toCharArray();
    for (int k = 0; k < characters.length; k++) {
      char c = characters[k];
      int typeset = TYPESET.indexOf(c);
      boolean fullWidth = c >= '\uFF01' && c <= '\uFF5E';
      characters[k] =
          typeset >= 0
              ? TYPED.charAt(typeset)
              : fullWidth
                  ? (char) (c - '\uFF01' + '!')
                  : Character.getType(c) == Character.SPACE_SEPARATOR ? ' ' : c;
    }
    return new String(characters);
  }

  private static String level(String digits) {
    return Normalizer.normalize(digits, Normalizer.Form.NFKC);
  }
}
