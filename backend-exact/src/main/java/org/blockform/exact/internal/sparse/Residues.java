package org.blockform.exact.internal.sparse;

import com.google.common.base.Preconditions;
import com.google.common.math.LongMath;
import java.math.BigInteger;
import java.util.OptionalLong;
import java.util.Random;
import org.blockform.core.internal.Fraction;

/** Arithmetic modulo a prime below 2⁵⁰, for which a double gives each quotient within 1. */
record Residues(long prime, double reciprocal) {
  static final int BITS = 50;

  Residues(long prime) {
    this(prime, 1.0 / (double) prime);
  }

  long of(BigInteger integer) {
    return integer.mod(BigInteger.valueOf(prime)).longValue();
  }

  /** Empty if the prime divides the denominator. */
  OptionalLong of(Fraction fraction) {
    long denominator = of(fraction.denominator());
    return denominator == 0
        ? OptionalLong.empty()
        : OptionalLong.of(times(of(fraction.numerator()), inverse(denominator)));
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

  /** The integer of least size with this residue. */
  long balanced(long a) {
    return 2 * a > prime ? a - prime : a;
  }

  /** By Euclid's algorithm. */
  long inverse(long a) {
    Preconditions.checkArgument(a != 0, "zero has no inverse");
    long previous = prime;
    long remainder = balanced(a);
    long previousFactor = 0;
    long factor = 1;
    while (Math.abs(remainder) != 1) {
      long quotient = previous / remainder;
      long nextRemainder = previous - quotient * remainder;
      long nextFactor = previousFactor - quotient * factor;
      previous = remainder;
      remainder = nextRemainder;
      previousFactor = factor;
      factor = nextFactor;
    }
    return Math.floorMod(factor * remainder, prime);
  }

  /** No input can be built against a prime that the seed picks among some 10¹³. */
  static Residues random(Random random) {
    long candidate = random.nextLong(1L << (BITS - 1), 1L << BITS) | 1;
    while (!LongMath.isPrime(candidate)) {
      candidate -= 2;
    }
    return new Residues(candidate);
  }
}
