package org.blockform.formats.internal.write;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.blockform.core.Root;
import org.blockform.core.Value;

/** Spells names and numbers in LaTeX. */
final class TexText {
  /** A longer exact entry is shown as a decimal. */
  private static final int LONGEST = 60;

  private static final List<String> GREEK =
      List.of(
          "\\alpha \\beta \\gamma \\delta \\epsilon \\zeta \\eta \\theta \\iota \\kappa \\lambda \\mu \\nu \\xi o \\pi \\rho \\varsigma \\sigma \\tau \\upsilon \\phi \\chi \\psi \\omega"
              .split(" ", -1));

  private final Map<Root, String> roots = new LinkedHashMap<>();
  private boolean shortened;

  /** The roots that entries have used, by name. */
  Map<Root, String> roots() {
    return roots;
  }

  /** Whether some exact entry was too long. */
  boolean shortened() {
    return shortened;
  }

  /** A1 becomes A₁; any other name stays text. For math mode. */
  static String name(String name) {
    if (name.matches("[A-Za-z](_?[0-9]{1,9})?")) {
      return name.length() == 1
          ? name
          : name.charAt(0) + "_{" + name.substring(1).replace("_", "") + "}";
    }
    return "\\texttt{"
        + escaped(name.length() > LONGEST ? name.substring(0, LONGEST) + "..." : name)
        + "}";
  }

  /** For text mode. No character of the input can act as a command. */
  static String escaped(String text) {
    StringBuilder out = new StringBuilder();
    text.codePoints()
        .forEach(
            c -> {
              if (c < 128 && (Character.isLetterOrDigit(c) || " .,:;()[]+-=/*'".indexOf(c) >= 0)) {
                out.appendCodePoint(c);
              } else if (c > ' ' && c < 127) {
                out.append("\\texttt{\\symbol{").append(c).append("}}");
              } else if (c >= 'α' && c <= 'ω') {
                out.append('$').append(GREEK.get(c - 'α')).append('$');
              } else if (c >= 'À' && c <= 'ÿ' && "ÐðÞþ".indexOf(c) < 0) {
                out.appendCodePoint(c);
              } else {
                out.append(String.format(Locale.ROOT, "(U+%04X)", c));
              }
            });
    return out.toString();
  }

  /** A floating part below {@code dust} is shown as zero. */
  String entry(Value value, boolean exact, double dust) {
    if (exact) {
      String text = value.toString(root -> Roots.name(root, roots));
      if (text.length() <= LONGEST || !Double.isFinite(value.real() + value.imaginary())) {
        return text.length() <= 10 * LONGEST ? formula(text) : "\\ast";
      }
      shortened = true;
    }
    String real = Math.abs(value.real()) > dust ? decimal(value.real()) : "";
    String imaginary = Math.abs(value.imaginary()) > dust ? decimal(value.imaginary()) + "*i" : "";
    String text =
        real
            + (real.isEmpty() || imaginary.isEmpty() || imaginary.startsWith("-") ? "" : "+")
            + imaginary;
    return text.isEmpty() ? "0" : formula(text.replaceFirst("(^|[+-])(?<!e[+-])1\\*i", "$1i"));
  }

  /** Turns the entry grammar into LaTeX, term by term. */
  static String formula(String text) {
    StringBuilder out = new StringBuilder();
    int depth = 0;
    int start = 0;
    int slash = -1;
    for (int k = 0; k <= text.length(); k++) {
      char c = k < text.length() ? text.charAt(k) : '+';
      depth += c == '(' ? 1 : c == ')' ? -1 : 0;
      boolean exponent =
          k > 1
              && k < text.length()
              && text.charAt(k - 1) == 'e'
              && Character.isDigit(text.charAt(k - 2));
      if (depth == 0 && (c == '+' || c == '-') && !exponent) {
        out.append(
            slash < 0
                ? factors(text.substring(start, k))
                : "\\frac{"
                    + bare(text.substring(start, slash))
                    + "}{"
                    + bare(text.substring(slash + 1, k))
                    + "}");
        out.append(k < text.length() ? String.valueOf(c) : "");
        start = k + 1;
        slash = -1;
      } else if (depth == 0 && (c == '/' || c == '*')) {
        // Only a last divisor can go under the line.
        slash = c == '/' ? k : -1;
      }
    }
    return out.toString();
  }

  private static String bare(String text) {
    return text.startsWith("(") && closing(text, 0) == text.length() - 1
        ? formula(text.substring(1, text.length() - 1))
        : factors(text);
  }

  private static String factors(String text) {
    int open = text.indexOf('(');
    if (open < 0) {
      return text.replaceAll("(\\d)e\\+?(-?\\d++)", "$1*10^{$2}")
          .replaceAll("\\^(\\d++)", "^{$1}")
          .replaceAll("(?<!\\p{L})r(\\d++)", "r_{$1}")
          .replaceAll("\\*(?=\\d)", "\\\\cdot ")
          .replace("*", "\\,")
          .replaceAll("[^\\x00-\\x7f]", "?");
    }
    int close = closing(text, open);
    String before = text.substring(0, open);
    String inside = formula(text.substring(open + 1, close));
    String after = factors(text.substring(close + 1));
    if (before.endsWith("sqrt")) {
      return factors(before.substring(0, open - 4)) + "\\sqrt{" + inside + "}" + after;
    } else if (before.endsWith("E")) {
      return factors(before.substring(0, open - 1)) + "\\zeta_{" + inside + "}" + after;
    }
    return factors(before)
        + (before.endsWith("^") ? "{" + inside + "}" : "\\left(" + inside + "\\right)")
        + after;
  }

  private static int closing(String text, int open) {
    int k = open;
    for (int depth = 1; depth > 0; ) {
      char c = text.charAt(++k);
      depth += c == '(' ? 1 : c == ')' ? -1 : 0;
    }
    return k;
  }

  private static String decimal(double number) {
    BigDecimal rounded = Captions.rounded(number, 5);
    return Math.abs(number) >= 1e-4 && Math.abs(number) < 1e6
        ? rounded.toPlainString()
        : rounded.toString().replace('E', 'e');
  }
}
