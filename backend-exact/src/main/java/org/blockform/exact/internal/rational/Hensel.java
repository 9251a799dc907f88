package org.blockform.exact.internal.rational;

import java.math.BigInteger;
import java.util.Arrays;
import org.blockform.exact.internal.modular.Polynomials;
import org.blockform.exact.internal.modular.PrimeField;

/** Polynomials modulo a prime power, and the lifting of one factor by Newton's method. */
final class Hensel {
  private final BigInteger modulus;

  Hensel(BigInteger modulus) {
    this.modulus = modulus;
  }

  /**
   * The monic factor of f modulo p^exponent that is congruent to g. With f = g·h + r, a step adds
   * r/h mod g to g, and doubles the digits of g and of 1/h.
   */
  static BigInteger[] lift(Polynomial f, int[] factor, PrimeField field, int exponent) {
    BigInteger prime = BigInteger.valueOf(field.prime());
    BigInteger[] whole = numerators(f);
    BigInteger[] g = integers(factor);
    Hensel first = new Hensel(prime);
    BigInteger[] cofactor = first.remainder(first.divide(whole, g)[0], g);
    int[] residues = Arrays.stream(cofactor).mapToInt(BigInteger::intValueExact).toArray();
    BigInteger[] inverse = integers(inverse(Polynomials.trimmed(residues), factor, field));
    for (int level = IntegerProduct.log2(exponent) - 1; level >= 0; level--) {
      Hensel ring = new Hensel(prime.pow(((exponent - 1) >> level) + 1));
      BigInteger[][] division = ring.divide(ring.reduce(whole), g);
      BigInteger[] error = ring.remainder(ring.times(ring.remainder(division[0], g), inverse), g);
      Arrays.setAll(error, k -> (k == 0 ? BigInteger.TWO : BigInteger.ZERO).subtract(error[k]));
      inverse = ring.remainder(ring.times(inverse, error), g);
      BigInteger[] step = ring.remainder(ring.times(division[1], inverse), g);
      Polynomial.addMultiple(g, 0, step, BigInteger.ONE);
      g = ring.reduce(g);
    }
    return g;
  }

  /** 1/a modulo g and p, by Euclid's algorithm. */
  private static int[] inverse(int[] a, int[] g, PrimeField field) {
    Polynomials ring = Polynomials.over(field);
    int[][] remainders = {g, a};
    int[][] cofactors = {{}, {1}};
    while (remainders[1].length > 1) {
      int[] quotient = ring.quotient(remainders[0], remainders[1]);
      remainders = new int[][] {remainders[1], ring.remainder(remainders[0], remainders[1])};
      cofactors =
          new int[][] {cofactors[1], ring.minus(cofactors[0], ring.times(quotient, cofactors[1]))};
    }
    return ring.quotient(cofactors[1], remainders[1]);
  }

  static BigInteger[] numerators(Polynomial f) {
    BigInteger[] numerators = new BigInteger[f.degree() + 1];
    Arrays.setAll(numerators, f::numerator);
    return numerators;
  }

  private static BigInteger[] integers(int[] residues) {
    return Arrays.stream(residues).mapToObj(BigInteger::valueOf).toArray(BigInteger[]::new);
  }

  BigInteger[] times(BigInteger[] a, BigInteger[] b) {
    BigInteger[] product = new BigInteger[a.length + b.length - 1];
    Arrays.fill(product, BigInteger.ZERO);
    for (int k = 0; k < a.length; k++) {
      Polynomial.addMultiple(product, k, b, a[k]);
    }
    return reduce(product);
  }

  /** The quotient, and the remainder with as many coefficients as the degree of the divisor. */
  BigInteger[][] divide(BigInteger[] a, BigInteger[] monic) {
    int degree = monic.length - 1;
    BigInteger[] rest = new BigInteger[Math.max(a.length, degree + 1)];
    Arrays.setAll(rest, k -> k < a.length ? a[k] : BigInteger.ZERO);
    BigInteger[] quotient = new BigInteger[rest.length - degree];
    for (int k = quotient.length - 1; k >= 0; k--) {
      quotient[k] = rest[k + degree].mod(modulus);
      Polynomial.addMultiple(rest, k, monic, quotient[k].negate());
    }
    return new BigInteger[][] {quotient, reduce(Arrays.copyOf(rest, degree))};
  }

  BigInteger centred(BigInteger number) {
    BigInteger residue = number.mod(modulus);
    return residue.shiftLeft(1).compareTo(modulus) > 0 ? residue.subtract(modulus) : residue;
  }

  private BigInteger[] remainder(BigInteger[] a, BigInteger[] monic) {
    return divide(a, monic)[1];
  }

  private BigInteger[] reduce(BigInteger[] a) {
    BigInteger[] reduced = new BigInteger[a.length];
    Arrays.setAll(reduced, k -> a[k].mod(modulus));
    return reduced;
  }
}
