package org.blockform.exact.internal.rational;

import com.google.common.base.Suppliers;
import com.google.common.math.BigIntegerMath;
import com.google.common.math.IntMath;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.blockform.core.internal.Interrupts;

/**
 * The number coefficient·√radicand. Square factors are found by trial division and one test for a
 * perfect square, so a radicand with two large prime factors may keep one.
 *
 * @param coefficient a constant
 * @param radicand an integer; a negative one gives the principal root
 */
public record Surd(Polynomial coefficient, BigInteger radicand) {
  public static final Surd ONE = new Surd(Polynomial.ONE, BigInteger.ONE);

  private static final int TRIAL_LIMIT = 1 << 13;

  private static final Supplier<BigInteger> PRIMORIAL =
      Suppliers.memoize(
          () ->
              IntStream.range(2, TRIAL_LIMIT)
                  .filter(IntMath::isPrime)
                  .mapToObj(BigInteger::valueOf)
                  .reduce(BigInteger.ONE, BigInteger::multiply));

  /** The principal root of a constant. */
  public static Surd rootOf(Polynomial constant) {
    if (constant.isZero()) {
      return new Surd(constant, BigInteger.ONE);
    }
    Surd bottom = rootOf(constant.denominator());
    return rootOf(constant.numerator(0))
        .times(bottom)
        .scaledBy(Polynomial.constant(BigInteger.ONE, constant.denominator()));
  }

  private static Surd rootOf(BigInteger integer) {
    BigInteger rest = integer.abs();
    BigInteger outside = BigInteger.ONE;
    BigInteger inside = BigInteger.valueOf(integer.signum());
    // One gcd spares a long number a division by each prime.
    BigInteger smooth = rest.bitLength() < Long.SIZE ? rest : Euclid.gcd(rest, PRIMORIAL.get());
    for (int trial = 2; trial < TRIAL_LIMIT; trial += trial == 2 ? 1 : 2) {
      if (rest.bitLength() < Integer.SIZE && trial * trial > rest.intValue()) {
        break;
      } else if (smooth.bitLength() < Long.SIZE
          ? smooth.longValue() % trial != 0
          : smooth.mod(BigInteger.valueOf(trial)).signum() != 0) {
        continue;
      }
      BigInteger divisor = BigInteger.valueOf(trial);
      int power = 0;
      for (; rest.mod(divisor).signum() == 0; power++) {
        Interrupts.check();
        rest = rest.divide(divisor);
      }
      if (power > 0) {
        outside = outside.multiply(divisor.pow(power / 2));
        inside = inside.multiply(divisor.pow(power % 2));
      }
    }
    Optional<BigInteger> root = exactRoot(rest);
    return root.isPresent()
        ? new Surd(Polynomial.constant(outside.multiply(root.get())), inside)
        : new Surd(Polynomial.constant(outside), inside.multiply(rest));
  }

  static Optional<BigInteger> exactRoot(BigInteger integer) {
    // Squares are 0, 1, 4 or 9 modulo 16.
    if (integer.signum() < 0 || (0x213 >> (integer.intValue() & 15) & 1) == 0) {
      return Optional.empty();
    }
    BigInteger root = BigIntegerMath.sqrt(integer, RoundingMode.FLOOR);
    return root.pow(2).equals(integer) ? Optional.of(root) : Optional.empty();
  }

  public Surd scaledBy(Polynomial constant) {
    return new Surd(coefficient.times(constant), radicand);
  }

  public Surd times(Surd other) {
    if (other.radicand.equals(BigInteger.ONE) || radicand.equals(BigInteger.ONE)) {
      return new Surd(coefficient.times(other.coefficient), radicand.multiply(other.radicand));
    }
    BigInteger common = Euclid.gcd(radicand, other.radicand);
    BigInteger inside = radicand.divide(common).multiply(other.radicand.divide(common));
    BigInteger outside =
        radicand.signum() < 0 && other.radicand.signum() < 0 ? common.negate() : common;
    Optional<BigInteger> root = exactRoot(inside.abs());
    return new Surd(
        coefficient
            .times(other.coefficient)
            .times(Polynomial.constant(outside.multiply(root.orElse(BigInteger.ONE)))),
        root.isPresent() ? BigInteger.valueOf(inside.signum()) : inside);
  }

  public Surd inverse() {
    return new Surd(
        Polynomial.ONE.over(coefficient.times(Polynomial.constant(radicand))), radicand);
  }
}
