package org.blockform.core.internal;

import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import org.blockform.core.Evaluator;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Value;

/** A rational number with a positive denominator, not necessarily in lowest terms. */
public record Fraction(BigInteger numerator, BigInteger denominator) {
  private static final Evaluator<Fraction> RATIONALS =
      new Evaluator<>() {
        @Override
        public Fraction integer(BigInteger integer) {
          return new Fraction(integer, BigInteger.ONE);
        }

        @Override
        public Fraction add(Fraction a, Fraction b) {
          return new Fraction(
              a.numerator.multiply(b.denominator).add(b.numerator.multiply(a.denominator)),
              a.denominator.multiply(b.denominator));
        }

        @Override
        public Fraction multiply(Fraction a, Fraction b) {
          return new Fraction(
              a.numerator.multiply(b.numerator), a.denominator.multiply(b.denominator));
        }

        @Override
        public Fraction divide(Fraction a, Fraction b) {
          BigInteger sign = BigInteger.valueOf(b.numerator.signum());
          if (sign.signum() == 0) {
            throw new InvalidInputException("division by zero");
          }
          return multiply(a, new Fraction(b.denominator.multiply(sign), b.numerator.abs()));
        }

        @Override
        public Fraction function(String name, List<Value> arguments) {
          throw new InvalidInputException("no fraction");
        }
      };

  /** Empty unless the value is written with integers and decimals alone. */
  public static Optional<Fraction> of(Value value) {
    try {
      return Optional.of(value.evaluate(RATIONALS));
    } catch (InvalidInputException irrational) {
      return Optional.empty();
    }
  }

  /** The least common multiple of this denominator and another. */
  public BigInteger commonDenominator(BigInteger other) {
    return other.mod(denominator).signum() == 0
        ? other
        : other.multiply(denominator.divide(denominator.gcd(other)));
  }

  /** The numerator over a multiple of the denominator. */
  public BigInteger over(BigInteger multiple) {
    return numerator.multiply(multiple.divide(denominator));
  }

  /** The base-2 logarithm of the modulus, within 1. */
  public int exponent() {
    return numerator.bitLength() - denominator.bitLength();
  }

  /** This number times a power of two, rounded. */
  public double scaled(int power) {
    int shift = Long.SIZE - exponent();
    return Math.scalb(numerator.shiftLeft(shift).divide(denominator).doubleValue(), power - shift);
  }
}
