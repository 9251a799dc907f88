package org.blockform.formats.internal.read.script;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Optional;
import java.util.Set;
import org.blockform.core.Evaluator;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Root;
import org.blockform.core.Value;
import org.blockform.core.internal.Angles;
import org.blockform.core.internal.FiniteField;
import org.blockform.core.internal.Interrupts;
import org.blockform.formats.internal.read.source.Found;
import org.blockform.formats.internal.read.source.Lines;
import org.blockform.formats.internal.read.source.Numerals;

/** Arithmetic on numbers, within limits that keep the work in proportion to the text. */
public final class Scalars {
  /** Like π, it stays a symbol until it is clear that no exact function takes it. */
  static final String EULER = "ℯ";

  private static final Set<String> CONSTANTS = Set.of(Angles.PI, EULER);
  private static final int MAX_HEIGHT = 100;
  private static final int MAX_EXPONENT = 10_000;
  private static final int MAX_GROWTH = 100_000;

  private final Found found;
  private final double maxDigits;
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
    String[] parts = value.evaluate(new Copy()).toString().concat("/1").split("/", -1);
    return parts[0].matches("-?\\d++") && parts[1].matches("\\d++")
        ? Optional.of(new BigInteger[] {new BigInteger(parts[0]), new BigInteger(parts[1])})
        : Optional.empty();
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

  Value power(Value base, Value exponent) {
    Optional<BigInteger[]> fraction = fraction(exponent);
    if (base.equals(Value.symbol(EULER))
        || (fraction.isEmpty()
            && (base.equals(Value.symbol("E")) || base.equals(Value.symbol("e"))))) {
      return function("exp", exponent);
    }
    BigInteger[] parts = fraction.orElseThrow(() -> Datum.uncomputed("this power"));
    // The powers of the generator of a finite field do not grow.
    long limit = Math.max(MAX_EXPONENT, Math.min(found.modulus(), FiniteField.MAX_POWER));
    if (parts[0].abs().max(parts[1].shiftLeft(1)).compareTo(BigInteger.valueOf(limit)) > 0) {
      throw new InvalidInputException("the exponent is past the limit of " + limit);
    } else if (parts[0].signum() < 0 && base.isZero()) {
      throw new InvalidInputException("division by zero");
    }
    int index = parts[1].intValue();
    if (index > 2 && !base.equals(Value.of(-1))) {
      throw new InvalidInputException("of the roots, only sqrt(...) and E(n) are known");
    }
    Value root = index == 1 ? base : index == 2 ? base.sqrt() : Value.rootOfUnity(2 * index);
    return checked(root.power(parts[0].intValue()));
  }

  /** cos, sin or exp: exact at rational multiples of π, and otherwise rounded. */
  Value function(String name, Value argument) {
    Optional<Value> exact = Angles.exactly(name, argument);
    if (exact.isPresent()) {
      return exact.get();
    } else if (hasParameters(argument)) {
      throw new InvalidInputException(
          name + " of a parameter is no polynomial; write a new parameter in its place");
    }
    Value number = settled(argument);
    double x = number.real();
    double y = number.imaginary();
    found.note("values of " + name + " are rounded to doubles");
    return switch (name) {
      case "cos" -> Value.of(Math.cos(x) * Math.cosh(y), -Math.sin(x) * Math.sinh(y));
      case "sin" -> Value.of(Math.sin(x) * Math.cosh(y), Math.cos(x) * Math.sinh(y));
      default -> Value.of(Math.exp(x) * Math.cos(y), Math.exp(x) * Math.sin(y));
    };
  }

  static boolean hasParameters(Value value) {
    return !CONSTANTS.containsAll(value.symbols());
  }

  /** With decimals for π and e. */
  Value settled(Value value) {
    if (value.symbols().stream().noneMatch(CONSTANTS::contains)) {
      return value;
    }
    found.note("pi and e are rounded to doubles");
    return value.evaluate(
        new Copy() {
          @Override
          public Value symbol(String name) {
            return CONSTANTS.contains(name)
                ? Value.of(BigDecimal.valueOf(name.equals(EULER) ? Math.E : Math.PI))
                : Value.symbol(name);
          }
        });
  }

  Value conjugate(Value given) {
    if (hasParameters(given)) {
      throw Datum.uncomputed("the conjugate of a parameter");
    }
    Value value = settled(given);
    if (value.imaginary() == 0) {
      return value;
    } else if (value.hasDecimals()) {
      return Value.of(value.real(), -value.imaginary());
    }
    return checked(value.evaluate(new Conjugate()));
  }

  /** Builds the same number again, with its fractions folded. */
  private static class Copy implements Evaluator<Value> {
    @Override
    public Value integer(BigInteger integer) {
      return Value.of(integer, BigInteger.ONE);
    }

    @Override
    public Value add(Value a, Value b) {
      return a.plus(b);
    }

    @Override
    public Value multiply(Value a, Value b) {
      return a.times(b);
    }

    @Override
    public Value divide(Value a, Value b) {
      return a.dividedBy(b);
    }

    @Override
    public Value imaginaryUnit() {
      return Value.I;
    }

    @Override
    public Value sqrt(Value radicand) {
      return radicand.sqrt();
    }

    @Override
    public Value rootOfUnity(int order) {
      return Value.rootOfUnity(order);
    }

    @Override
    public Value fieldElement(int order, int exponent) {
      return Value.fieldElement(order, exponent);
    }

    @Override
    public Value root(Root root) {
      return Value.of(root);
    }

    @Override
    public Value symbol(String name) {
      return Value.symbol(name);
    }
  }

  private static final class Conjugate extends Copy {
    @Override
    public Value imaginaryUnit() {
      return Value.ZERO.minus(Value.I);
    }

    @Override
    public Value sqrt(Value radicand) {
      boolean onTheCut = radicand.imaginary() == 0 && radicand.real() < 0;
      return onTheCut ? Value.ZERO.minus(radicand.sqrt()) : radicand.sqrt();
    }

    @Override
    public Value rootOfUnity(int order) {
      return Value.rootOfUnity(order).power(order - 1);
    }

    @Override
    public Value root(Root root) {
      return Value.of(new Root(root.polynomial(), root.real(), root.imaginary().negate()));
    }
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
  }
}
