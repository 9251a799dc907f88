package org.blockform.formats.internal.read;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Value;

/** Reads one entry as MATLAB, Python, Maple, Mathematica or GAP spell it. */
final class Spelling {
  private static final int REMEMBERED = 4096;
  private static final int LONGEST_DEFINITION = 200;
  private static final String TYPESET = "\u2212\u2013\u2010\u2011\u00D7\u00B7\u22C5";
  private static final String TYPED = "----***";
  private static final Set<String> UNITS = Set.of("i", "I", "j", "J", "im", "\u2148");
  private static final Set<String> SQUARE_ROOTS = Set.of("sqrt", "Sqrt", "SQRT", "ER");
  private static final Pattern MODULE =
      Pattern.compile(
          "\\b(?:np|numpy|math|cmath|sympy|sp)\\.(?:(?:float|int|complex)\\d+(?=\\())?");
  private static final Pattern PAIR =
      Pattern.compile("\\b(Rational|Fraction|[Cc]omplex)\\(([^(),]*+),([^(),]*+)\\)");
  private static final Pattern SYMBOL =
      Pattern.compile("(?<![\\p{L}\\d.])(\\p{L}[\\p{L}\\d]*+)(?!\\s*+[(\\[.])");
  private static final Pattern RADICAL = Pattern.compile("\u221A\\s*+([0-9.]++)");
  private static final Pattern PRECISION = Pattern.compile("`++[0-9.]*+");
  private static final Pattern GENERATOR = Pattern.compile("\\b(Z\\(|One\\(GF\\()(\\d{1,9})\\)");

  private final Map<String, String> names = new HashMap<>();
  private final Map<Long, Integer> generators = new HashMap<>();
  private final Map<String, Value> remembered = new HashMap<>();
  private final Found found;
  private final boolean leftToRight;

  /**
   * With {@code leftToRight}, 1/2i is i/2, as in the entry grammar. Otherwise it is refused, since
   * MATLAB and Python mean 1/(2i).
   */
  Spelling(Found found, boolean leftToRight) {
    this.found = found;
    this.leftToRight = leftToRight;
  }

  /** The name is replaced as text, so that the limits of an entry see all of it. */
  void define(String name, Value value) {
    if (value.toString().length() > LONGEST_DEFINITION) {
      throw new InvalidInputException(
          "the value of "
              + Lines.quoted(name)
              + " is past the limit of "
              + LONGEST_DEFINITION
              + " characters");
    }
    names.put(name, "(" + value + ")");
    remembered.clear();
  }

  /** Equal expressions share one value, and so the work of rounding it. */
  Value read(String text) {
    if (isPlain(text)) {
      return Value.parse(text);
    }
    Value value = remembered.get(text);
    if (value == null) {
      value = Value.parse(tokens(rewritten(text)));
      if (remembered.size() < REMEMBERED) {
        remembered.put(text, value);
      }
    }
    return value;
  }

  static boolean isUnit(String word) {
    return UNITS.contains(word);
  }

  /** Whether it is one integer or decimal, with or without a sign. */
  static boolean isPlain(String text) {
    int start = text.startsWith("-") || text.startsWith("+") ? 1 : 0;
    return start < text.length() && numberEnd(text, start, "eE") == text.length();
  }

  /** The number that a text spells; absent if it is words, or has an unknown name. */
  Optional<Value> constant(String text) {
    try {
      Value value = read(text.strip());
      boolean unknown =
          SYMBOL.matcher(text).results().map(name -> name.group(1)).anyMatch(this::isUnknown);
      return unknown ? Optional.empty() : Optional.of(value);
    } catch (InvalidInputException e) {
      String message = String.valueOf(e.getMessage());
      if (message.contains("past the limit") || message.contains("is ambiguous")) {
        throw e;
      }
      return Optional.empty();
    }
  }

  /** The factor of a matrix, from what stands before it and what, as in "/2", stands after it. */
  Value factor(String before, String after) {
    for (String part : List.of(before, "1" + after)) {
      if (isSum(part) || constant(part).isEmpty()) {
        throw new InvalidInputException(
            Lines.quoted(part.equals(before) ? before + "*" : after)
                + " beside a matrix cannot be computed here; write out the entries");
      }
    }
    return read(before.strip()).times(read("1" + after));
  }

  /** Whether a sign stands between two terms, outside all brackets. */
  static boolean isSum(String text) {
    int depth = 0;
    char last = '*';
    for (int k = 0; k < text.length(); k++) {
      char c = text.charAt(k);
      depth += RowReader.step(c);
      if (depth == 0 && (c == '+' || c == '-') && "*/^eE".indexOf(last) < 0) {
        return true;
      }
      last = Character.isWhitespace(c) ? last : c;
    }
    return false;
  }

  private boolean isUnknown(String name) {
    return !isUnit(name) && !names.containsKey(name);
  }

  /** Brings the minus signs, products and spaces of typeset text to ASCII. */
  static String ascii(String text) {
    if (text.chars().allMatch(c -> c < 128)) {
      return text;
    }
    char[] characters = text.toCharArray();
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

  private String rewritten(String given) {
    String text = ascii(given).replace("**", "^").replace('[', '(').replace(']', ')');
    text = text.indexOf('`') < 0 ? text : PRECISION.matcher(text).replaceAll("");
    text = text.replace("*^", "e");
    if (text.indexOf('\u221A') >= 0) {
      text = RADICAL.matcher(text).replaceAll("\u221A($1)").replace("\u221A", "sqrt");
    }
    text =
        text.indexOf('p') < 0 && text.indexOf('m') < 0 ? text : MODULE.matcher(text).replaceAll("");
    if (text.indexOf('(') < 0) {
      return text;
    }
    text =
        PAIR.matcher(text)
            .replaceAll(pair -> pair.group(1).endsWith("x") ? "(($2)+($3)*i)" : "(($2)/($3))");
    return GENERATOR
        .matcher(text)
        .replaceAll(
            call -> {
              long prime = Long.parseLong(call.group(2));
              found.modulo(prime);
              return call.group(1).startsWith("Z")
                  ? "(" + generators.computeIfAbsent(prime, Spelling::primitiveRoot) + ")"
                  : "(1";
            });
  }

  /** GAP's Z(p) is the smallest one. Its powers must stay within the limits of an entry. */
  private static int primitiveRoot(long prime) {
    for (int root = 1;
        root < prime && prime < 10_000 && BigInteger.valueOf(prime).isProbablePrime(64);
        root++) {
      int order = 1;
      for (long power = root; power != 1; power = power * root % prime) {
        order++;
      }
      if (order == prime - 1) {
        return root;
      }
    }
    throw new InvalidInputException(
        "Z(" + prime + ") is read only for primes below 10000; give integers and --modulus");
  }

  /** Renames constants and functions, and writes out the products that are only implied. */
  private String tokens(String text) {
    StringBuilder out = new StringBuilder();
    boolean afterOperand = false;
    boolean afterNumber = false;
    boolean inDivisor = false;
    for (int at = 0; at < text.length(); ) {
      char c = text.charAt(at);
      int end = numberEnd(text, at, "eEdD");
      boolean number = end > at;
      boolean name = Character.isLetter(c);
      end = number ? end : name ? nameEnd(text, at) : at + 1;
      String token = text.substring(at, end);
      boolean attached = at > 0 && !Character.isWhitespace(text.charAt(at - 1));
      at = end;
      if (Character.isWhitespace(c)) {
        continue;
      }
      boolean function = SQUARE_ROOTS.contains(token) || token.equals("E") || token.equals("root");
      if (afterOperand && (number || name || c == '(')) {
        if (number || (afterNumber && attached && (c == '(' || !(function || isUnit(token))))) {
          throw new InvalidInputException(
              Lines.quoted(text.strip())
                  + " is not one number; check its operators, commas and spaces");
        } else if (inDivisor && attached && !leftToRight) {
          throw new InvalidInputException(
              Lines.quoted(text.strip()) + " is ambiguous; write it as 1/2*i or as 1/(2*i)");
        }
        out.append('*');
      }
      if (name && !function && !isUnit(token) && text.startsWith("(", end)) {
        throw new InvalidInputException(
            "the function " + Lines.quoted(token) + " is not known; give its value as a decimal");
      }
      inDivisor = number && !out.isEmpty() && out.charAt(out.length() - 1) == '/';
      out.append(
          number
              ? token.replace('d', 'e').replace('D', 'e')
              : isUnit(token) && !names.containsKey(token)
                  ? "i"
                  : SQUARE_ROOTS.contains(token) ? "sqrt" : names.getOrDefault(token, token));
      afterOperand = number || c == ')' || (name && !function);
      afterNumber = number;
    }
    return out.toString();
  }

  private static int nameEnd(String text, int start) {
    int end = start;
    while (end < text.length() && Character.isLetterOrDigit(text.charAt(end))) {
      end++;
    }
    return end;
  }

  /** The end of the unsigned number at a position; that position if there is none. */
  private static int numberEnd(String text, int start, String exponentMarks) {
    int end = digitsEnd(text, start);
    if (text.startsWith(".", end)) {
      end = digitsEnd(text, end + 1);
      end = end == start + 1 ? start : end;
    }
    if (end > start && end < text.length() && exponentMarks.indexOf(text.charAt(end)) >= 0) {
      int first =
          text.startsWith("+", end + 1) || text.startsWith("-", end + 1) ? end + 2 : end + 1;
      return digitsEnd(text, first) > first ? digitsEnd(text, first) : end;
    }
    return end;
  }

  private static int digitsEnd(String text, int start) {
    int end = start;
    while (end < text.length() && text.charAt(end) >= '0' && text.charAt(end) <= '9') {
      end++;
    }
    return end;
  }
}
