package org.blockform.cli;

import java.math.BigDecimal;
import java.math.MathContext;

/** Short decimals for a person to read. */
final class Decimals {
  static final int DIGITS = 4;

  private Decimals() {}

  /** Rounds to some significant digits, but keeps the whole part of a number below a million. */
  static String rounded(double number, int digits) {
    if (!Double.isFinite(number)) {
      return Double.toString(number);
    }
    double size = Math.abs(number);
    BigDecimal exact = BigDecimal.valueOf(number);
    boolean plain = size == 0 || (size >= 1e-2 && size < 1e6);
    int kept = plain ? Math.max(digits, exact.precision() - exact.scale()) : digits;
    BigDecimal rounded = exact.round(new MathContext(kept)).stripTrailingZeros();
    if (plain) {
      return rounded.toPlainString();
    }
    int exponent = rounded.precision() - rounded.scale() - 1;
    return rounded.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
  }

  /** A complex number; a part no larger than {@code negligible} is taken for rounding error. */
  static String complex(double real, double imaginary, double negligible) {
    String first = Math.abs(real) <= negligible ? "0" : rounded(real, DIGITS);
    if (Math.abs(imaginary) <= negligible) {
      return first;
    }
    String factor = rounded(Math.abs(imaginary), DIGITS);
    String second = factor.equals("1") ? "i" : factor + "i";
    String sign = imaginary < 0 ? "-" : first.equals("0") ? "" : "+";
    return (first.equals("0") ? "" : first) + sign + second;
  }
}
