package org.blockform.exact.internal.modular;

import java.util.Arrays;

/** Polynomials over GF(2) that are packed into words for the time of each quadratic operation. */
final class BinaryPolynomials extends Polynomials {
  BinaryPolynomials(ResidueField field) {
    super(field);
  }

  @Override
  public int[] times(int[] a, int[] b) {
    long[] factor = packed(b);
    long[] product = new long[Bits.words(a.length + b.length)];
    for (int k = 0; k < a.length; k++) {
      if (a[k] != 0) {
        Bits.addRange(factor, 0, product, k, b.length);
      }
    }
    return unpacked(product);
  }

  @Override
  public int[] quotient(int[] dividend, int[] divisor) {
    return unpacked(divide(packed(dividend), packed(divisor)));
  }

  @Override
  public int[] remainder(int[] dividend, int[] divisor) {
    long[] remainder = packed(dividend);
    divide(remainder, packed(divisor));
    return unpacked(remainder);
  }

  @Override
  public int[] gcd(int[] a, int[] b) {
    long[] previous = packed(a);
    long[] current = packed(b);
    while (length(current) > 0) {
      long[] remainder = previous;
      divide(remainder, current);
      previous = current;
      current = remainder;
    }
    return unpacked(previous);
  }

  /** The coefficients, without leading zeros. */
  static int[] unpacked(long[] polynomial) {
    int[] coefficients = new int[length(polynomial)];
    Arrays.setAll(coefficients, k -> Bits.get(polynomial, k));
    return coefficients;
  }

  /** Returns the quotient, and leaves the remainder in the dividend. */
  private static long[] divide(long[] dividend, long[] divisor) {
    int length = length(divisor);
    int highest = length(dividend) - length;
    long[] quotient = new long[Bits.words(Math.max(0, highest + 1))];
    for (int shift = highest; shift >= 0; shift--) {
      if (Bits.get(dividend, shift + length - 1) != 0) {
        Bits.addRange(divisor, 0, dividend, shift, length);
        Bits.add(quotient, shift, 1);
      }
    }
    return quotient;
  }

  private static long[] packed(int[] coefficients) {
    long[] words = new long[Bits.words(coefficients.length)];
    for (int k = 0; k < coefficients.length; k++) {
      Bits.add(words, k, coefficients[k]);
    }
    return words;
  }

  /** The degree plus 1. */
  private static int length(long[] polynomial) {
    for (int k = polynomial.length - 1; k >= 0; k--) {
      if (polynomial[k] != 0) {
        return 64 * (k + 1) - Long.numberOfLeadingZeros(polynomial[k]);
      }
    }
    return 0;
  }
}
