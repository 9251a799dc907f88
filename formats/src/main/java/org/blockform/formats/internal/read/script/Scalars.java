package org.blockform.formats.internal.read.script;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.blockform.core.Evaluator;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Root;
import org.blockform.core.Value;
import org.blockform.core.internal.FiniteField;
import org.blockform.core.internal.Fraction;
import org.blockform.core.internal.Interrupts;
import org.blockform.formats.internal.read.source.Found;
import org.blockform.formats.internal.read.source.Lines;
import org.blockform.formats.internal.read.source.Numerals;

/** Arithmetic on numbers, within limits that keep the work in proportion to the text. */
public final class Scalars {
  static final Value EULER = Value.function("exp", Value.ONE);

  private static final int MAX_HEIGHT = 100;
  private static final int MAX_GROWTH = 100_000;

  private final Found found;
  private final double maxDigits;
  private final Map<Value, Value> real = new HashMap<>();
  private double work;

  Scalars(Found found, int textLength) {
    this.found = found;
    maxDigits = MAX_GROWTH + 2.0 * textLength;
    work = 2e7 + 200.0 * textLength;
  }

  /** Reads an integer or a decimal. */
  public static Value literal(String text) {
    return Numerals.parse("the entry", text, false);
  }

  void spend(double steps) {
    Interrupts.check();
    work -= steps;
    if (work < 0) {
      throw new InvalidInputException(
          "the arithmetic is past the limit; compute the matrices, and save them");
    }
  }

  /** Refuses a result that is too large. Since its operands were not, the walk is short. */
  Value checked(Value value) {
    Size size = value.evaluate(new Sizes());
    if (size.height > MAX_HEIGHT) {
      throw new InvalidInputException("factors nest past the limit of " + MAX_HEIGHT);
    } else if (size.digits > maxDigits) {
      throw new InvalidInputException(
          "multiplied out, the digits are past the limit of " + MAX_GROWTH);
    }
    spend(5 + size.digits * (1 + size.digits / 1000));
    return value;
  }

  /** The numerator and the denominator, if it is a fraction. */
  static Optional<BigInteger[]> fraction(Value value) {
    return Fraction.of(value)
        .map(
            given -> {
              BigInteger common = given.numerator().gcd(given.denominator());
              return new BigInteger[] {
                given.numerator().divide(common), given.denominator().divide(common)
              };
            });
  }

  static int integer(Value value) {
    return fraction(value)
        .filter(parts -> parts[1].equals(BigInteger.ONE) && parts[0].bitLength() < 31)
        .orElseThrow(
            () ->
                new InvalidInputException(
                    Lines.quoted(value.toString())
                        + " must be an integer below the limit of 2^30"))[0]
        .intValue();
  }

  /** e^x and E^x are exponentials, unless x is a fraction. */
  Value power(Value base, Value exponent) {
    Optional<BigInteger[]> fraction = fraction(exponent);
    if (fraction.isEmpty() && (base.equals(Value.symbol("E")) || base.equals(Value.symbol("e")))) {
      return function("exp", exponent);
    }
    // The powers of the generator of a finite field do not grow.
    boolean finite =
        fraction.filter(parts -> parts[1].equals(BigInteger.ONE)).isPresent()
            && exponent.real() > 0
            && exponent.real() <= Math.min(found.modulus(), FiniteField.MAX_POWER);
    return checked(finite ? base.power(integer(exponent)) : Value.function("pow", base, exponent));
  }

  Value function(String name, Value argument) {
    return checked(Value.function(name, argument));
  }

  /** Takes note of a parameter that is its own conjugate. */
  void declareReal(String name) {
    real.put(Value.function("conj", Value.symbol(name)), Value.symbol(name));
  }

  Value conjugate(Value value) {
    Value conjugate = function("conj", value);
    return real.isEmpty() ? conjugate : conjugate.substitute(real);
  }

  /** Bounds on the digits when multiplied out, and on the height of the tree. */
  private record Size(double digits, int height) {}

  private static final class Sizes implements Evaluator<Size> {
    /** A name has no digits to count, but its powers must be bounded too. */
    private static final Size NAME = new Size(0.5, 0);

    @Override
    public Size integer(BigInteger integer) {
      return new Size(0.3 * Math.max(1, integer.bitLength()), 0);
    }

    @Override
    public Size add(Size a, Size b) {
      return new Size(a.digits + b.digits, Math.max(a.height, b.height));
    }

    @Override
    public Size multiply(Size a, Size b) {
      return new Size(a.digits + b.digits, Math.max(a.height, b.height) + 1);
    }

    @Override
    public Size divide(Size a, Size b) {
      return multiply(a, b);
    }

    @Override
    public Size imaginaryUnit() {
      return NAME;
    }

    @Override
    public Size sqrt(Size radicand) {
      return multiply(radicand, NAME);
    }

    @Override
    public Size rootOfUnity(int order) {
      return NAME;
    }

    @Override
    public Size fieldElement(int order, int exponent) {
      return NAME;
    }

    @Override
    public Size root(Root root) {
      return NAME;
    }

    @Override
    public Size symbol(String name) {
      return NAME;
    }

    @Override
    public Size function(String name, List<Value> arguments) {
      return multiply(arguments.stream().map(x -> x.evaluate(this)).reduce(NAME, this::add), NAME);
    }
  }
}
