package org.blockform.formats.internal.read.source;

import com.fasterxml.jackson.core.io.NumberInput;
import com.fasterxml.jackson.core.io.NumberOutput;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Value;
import org.blockform.core.internal.Fraction;

/** Reads the plain numbers of files that may hold millions. */
public final class Numerals {
  /**
   * In a longer text, a decimal that a double stands for is kept as that, in a tenth of the memory.
   */
  public static final int LONG_TEXT = 1 << 20;

  /** A decimal with more digits did not come from a double. */
  private static final int DOUBLE_DIGITS = 17;

  private static final int INTEGER_DIGITS = 15;

  private Numerals() {}

  /** Whether a word is an integer or a decimal, also with Fortran's exponent, as in 1.5D+02. */
  public static boolean isNumber(String word) {
    int start = afterSign(word);
    int point = afterDigits(word, start);
    boolean hasPoint = word.startsWith(".", point);
    int end = hasPoint ? afterDigits(word, point + 1) : point;
    if (end - start == (hasPoint ? 1 : 0)) {
      return false;
    }
    return end == word.length()
        || ("eEdD".indexOf(word.charAt(end)) >= 0 && isInteger(word.substring(end + 1)));
  }

  public static boolean isInteger(String word) {
    int start = afterSign(word);
    return start < word.length() && afterDigits(word, start) == word.length();
  }

  /**
   * With {@code asDouble}, the shortest decimal of a double becomes that double. No digit is lost.
   */
  public static Value parse(String what, String word, boolean asDouble) {
    if (!isNumber(word)) {
      throw new InvalidInputException(what + " " + Lines.quoted(word) + " is not a finite number");
    }
    String plain = word.replace('D', 'e').replace('d', 'e').replace('\u2212', '-');
    int digits = significantDigits(plain);
    if (isInteger(plain) && digits <= INTEGER_DIGITS) {
      long integer = Long.parseLong(plain);
      return asDouble ? Value.of((double) integer, 0) : Value.of(integer);
    } else if (asDouble && digits <= DOUBLE_DIGITS && !isInteger(plain)) {
      double number = NumberInput.parseDouble(plain, /* useFastParser= */ true);
      if (digits == 0 || (Double.isFinite(number) && Math.abs(number) >= Double.MIN_NORMAL)) {
        BigDecimal decimal = digits <= INTEGER_DIGITS ? null : new BigDecimal(plain);
        return decimal == null || isShortest(decimal, number)
            ? Value.of(number, 0)
            : Value.of(decimal);
      }
    }
    return Value.parse(plain);
  }

  /** The sum without rounding, of doubles as the decimals that they stand for. */
  public static Value sum(List<Value> terms, boolean asDouble) {
    List<Value> written = new ArrayList<>();
    for (Value term : terms) {
      boolean plain = isNumber(term.toString());
      written.add(plain ? Fraction.of(term).map(Numerals::decimal).orElse(term) : term);
    }
    Value sum = Value.sum(written);
    String text = asDouble ? sum.toString() : "";
    return isNumber(text) ? parse("the sum", text, true) : sum;
  }

  private static Value decimal(Fraction fraction) {
    if (fraction.denominator().equals(BigInteger.ONE)) {
      return Value.of(fraction.numerator(), BigInteger.ONE);
    }
    return Value.of(
        new BigDecimal(fraction.numerator()).divide(new BigDecimal(fraction.denominator())));
  }

  /** At a power of two, the nearest of the shortest decimals is not the double rounded. */
  private static boolean isShortest(BigDecimal decimal, double number) {
    return Double.doubleToLongBits(number) << 12 != 0
        && decimal.compareTo(
                new BigDecimal(NumberOutput.toString(number, /* useFastWriter= */ true)))
            == 0;
  }

  private static int significantDigits(String number) {
    int digits = 0;
    for (int k = 0; k < number.length() && "eE".indexOf(number.charAt(k)) < 0; k++) {
      char c = number.charAt(k);
      digits += c > '0' || (c == '0' && digits > 0) ? 1 : 0;
    }
    return digits;
  }

  private static int afterSign(String word) {
    return !word.isEmpty() && "+-\u2212".indexOf(word.charAt(0)) >= 0 ? 1 : 0;
  }

  private static int afterDigits(String word, int from) {
    int at = from;
    while (at < word.length() && word.charAt(at) >= '0' && word.charAt(at) <= '9') {
      at++;
    }
    return at;
  }
}
