package org.blockform.exact.internal.modular;

import java.util.Arrays;
import org.blockform.core.internal.Interrupts;

/**
 * Polynomials over a finite field, without leading zeros; zero is the empty array. None is ever
 * changed.
 */
public sealed class Polynomials permits BinaryPolynomials {
  private final ResidueField field;

  /** 0 where residues are no integers, so that their products cannot be added up unreduced. */
  private final int productsPerLong;

  Polynomials(ResidueField field) {
    this.field = field;
    this.productsPerLong = field instanceof PrimeField integers ? integers.productsPerLong() : 0;
  }

  public static Polynomials over(ResidueField field) {
    return field.order() == 2 ? new BinaryPolynomials(field) : new Polynomials(field);
  }

  static int degree(int[] polynomial) {
    return polynomial.length - 1;
  }

  public static int[] trimmed(int[] coefficients) {
    int length = coefficients.length;
    while (length > 0 && coefficients[length - 1] == 0) {
      length--;
    }
    return length == coefficients.length ? coefficients : Arrays.copyOf(coefficients, length);
  }

  int[] plus(int[] a, int[] b) {
    int[] sum = Arrays.copyOf(a, Math.max(a.length, b.length));
    for (int k = 0; k < b.length; k++) {
      sum[k] = field.sum(sum[k], b[k]);
    }
    return trimmed(sum);
  }

  public int[] minus(int[] a, int[] b) {
    return plus(a, field.scaled(b, field.prime() - 1));
  }

  public int[] times(int[] a, int[] b) {
    int[] product = new int[a.length == 0 || b.length == 0 ? 0 : a.length + b.length - 1];
    for (int k = 0; k < product.length; k++) {
      product[k] = convolution(a, b, k, 0);
    }
    return product;
  }

  public int[] quotient(int[] dividend, int[] divisor) {
    int degree = degree(divisor);
    int inverse = field.inverse(divisor[degree]);
    int[] quotient = new int[Math.max(0, dividend.length - degree)];
    for (int k = quotient.length - 1; k >= 0; k--) {
      int known = convolution(quotient, divisor, k + degree, k + 1);
      quotient[k] = field.product(field.difference(dividend[k + degree], known), inverse);
    }
    return quotient;
  }

  public int[] remainder(int[] dividend, int[] divisor) {
    int[] quotient = quotient(dividend, divisor);
    int[] remainder = Arrays.copyOf(dividend, Math.min(dividend.length, degree(divisor)));
    for (int k = 0; k < remainder.length; k++) {
      remainder[k] = field.difference(remainder[k], convolution(quotient, divisor, k, 0));
    }
    return trimmed(remainder);
  }

  /** How often a factor of positive degree divides a polynomial that is not zero. */
  public int multiplicity(int[] polynomial, int[] factor) {
    int count = 0;
    for (int[] rest = polynomial; remainder(rest, factor).length == 0; count++) {
      rest = quotient(rest, factor);
    }
    return count;
  }

  /** The monic greatest common divisor; a must not be zero. */
  public int[] gcd(int[] a, int[] b) {
    int[] previous = a.clone();
    int[] current = b.clone();
    while (current.length > 0) {
      // Quotients are short here, so one pass for each of their terms is faster than remainder.
      int inverse = field.inverse(current[degree(current)]);
      for (int shift = previous.length - current.length; shift >= 0; shift--) {
        int factor = field.product(previous[shift + degree(current)], inverse);
        field.subtractMultiple(previous, shift, current, factor);
      }
      int[] next = trimmed(previous);
      previous = current;
      current = next;
    }
    return field.scaled(previous, field.inverse(previous[degree(previous)]));
  }

  public int[] power(int[] base, int exponent, int[] modulus) {
    int[] power = {1};
    for (int bit = Integer.highestOneBit(exponent); bit > 0; bit >>= 1) {
      Interrupts.check();
      power = remainder(times(power, power), modulus);
      if ((exponent & bit) != 0) {
        power = remainder(times(power, base), modulus);
      }
    }
    return power;
  }

  /** Σ aᵢ·bₖ₋ᵢ over all i from {@code first} on. */
  private int convolution(int[] a, int[] b, int k, int first) {
    int end = Math.min(a.length, k + 1);
    if (productsPerLong == 0) {
      int element = 0;
      for (int i = Math.max(first, k - degree(b)); i < end; i++) {
        element = field.sum(element, field.product(a[i], b[k - i]));
      }
      return element;
    }
    long sum = 0;
    for (int start = Math.max(first, k - degree(b)); start < end; start += productsPerLong) {
      int stop = Math.min(end, start + productsPerLong);
      for (int i = start; i < stop; i++) {
        sum += (long) a[i] * b[k - i];
      }
      sum %= field.prime();
    }
    return (int) sum;
  }
}
