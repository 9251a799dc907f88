package org.blockform.internal.exact;

import java.math.BigInteger;
import org.blockform.internal.linear.Fraction;

/** Arithmetic modulo a prime below 2⁵⁰, for which a double gives each quotient within 1. */
record Residues(long prime, double reciprocal) {
  static final int BITS = 50;

  Residues(long prime) {
    this(prime, 1.0 / (double) prime);
  }

  long of(BigInteger integer) {
    return integer.mod(BigInteger.valueOf(prime)).longValue();
  }

  long of(Fraction fraction) {
    return times(of(fraction.numerator()), inverse(of(fraction.denominator())));
  }

  long times(long a, long b) {
    long quotient = (long) ((double) a * (double) b * reciprocal);
    long rest = a * b - quotient * prime;
    return rest < 0 ? rest + prime : rest >= prime ? rest - prime : rest;
  }

  long plus(long a, long b) {
    return minus(a + b, prime);
  }

  long minus(long a, long b) {
    long difference = a - b;
    return difference + (prime & difference >> (Long.SIZE - 1));
  }

  long inverse(long a) {
    return a == 1 || a == prime - 1
        ? a
        : BigInteger.valueOf(a).modInverse(BigInteger.valueOf(prime)).longValue();
  }
}
