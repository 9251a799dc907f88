package org.blockform.core;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.blockform.core.internal.Angles;
import org.blockform.core.internal.Fraction;
import org.jspecify.annotations.Nullable;

/** Builds functions and powers of values. What is algebraic is written as such. */
final class Calls {
  /** The functions of one argument. */
  static final Set<String> NAMES =
      Set.of(
          "sqrt", "exp", "log", "cos", "sin", "tan", "cosh", "sinh", "tanh", "acos", "asin", "atan",
          "abs", "re", "im", "conj");

  static final String POWER = "pow";
  static final int MAX_EXPONENT = 10_000;

  /** A higher root of a fraction would need too large a number field. */
  private static final int MAX_INDEX = 64;

  private static final Set<String> REAL = Set.of("pi", "abs", "re", "im");
  private static final Set<String> WITHOUT_CUT =
      Set.of("exp", "cos", "sin", "tan", "cosh", "sinh", "tanh");
  private static final Value HALF = Value.of(BigInteger.ONE, BigInteger.TWO);

  private Calls() {}

  static Value of(String name, Value x) {
    if (!NAMES.contains(name)) {
      throw new InvalidInputException("the function " + name + " is not known");
    }
    Value algebraic = algebraic(name, x);
    return algebraic != null ? algebraic : call(name, x);
  }

  private static @Nullable Value algebraic(String name, Value x) {
    boolean number = x.symbols().isEmpty();
    return switch (name) {
      case "sqrt" -> x.sqrt();
      case "conj" -> conjugate(x);
      case "cos", "sin", "exp" -> Angles.exactly(name, x).orElse(null);
      case "tan" ->
          Angles.exactly("cos", x).map(cosine -> of("sin", x).dividedBy(cosine)).orElse(null);
      case "re" -> number ? x.plus(conjugate(x)).times(HALF) : null;
      case "im" -> number ? conjugate(x).minus(x).times(Value.I).times(HALF) : null;
      case "abs" -> !number ? null : absolute(x);
      case "log", "acos" -> x.equals(Value.ONE) ? Value.ZERO : null;
      case "cosh" -> x.isZero() ? Value.ONE : null;
      default -> x.isZero() ? Value.ZERO : null;
    };
  }

  private static Value absolute(Value x) {
    Node.Fraction fraction = fraction(x);
    return fraction == null
        ? x.times(conjugate(x)).sqrt()
        : Value.of(fraction.numerator().abs(), fraction.denominator());
  }

  private static Value call(String name, Value... arguments) {
    Value call = new Value(new Node.Call(name, List.of(arguments)));
    if (call.symbols().isEmpty() && !Double.isFinite(call.real() + call.imaginary())) {
      throw new InvalidInputException(
          "this value of " + name + " is not finite, or past the limit of a double");
    }
    return call;
  }

  /** The principal value. */
  static Value power(Value base, Value exponent) {
    if (base.node().equals(new Node.Call("exp", List.of(Value.ONE)))) {
      return of("exp", exponent);
    } else if (base.isZero() && exponent.real() < 0) {
      throw new InvalidInputException("division by zero");
    }
    Node.Fraction ratio = fraction(exponent);
    if (ratio == null || ratio.denominator().shiftLeft(1).doubleValue() > MAX_EXPONENT) {
      return base.isZero() && exponent.real() > 0 ? base : call(POWER, base, exponent);
    } else if (ratio.numerator().abs().doubleValue() > MAX_EXPONENT) {
      throw new InvalidInputException("the exponent is past the limit of " + MAX_EXPONENT);
    }
    return root(base, ratio.denominator().intValue()).power(ratio.numerator().intValue());
  }

  private static Value root(Value base, int index) {
    if (index == 1 || (index > 2 && base.isZero())) {
      return base;
    } else if (index > 2 && base.equals(Value.of(-1))) {
      return Value.rootOfUnity(2 * index);
    }
    Node.Fraction radicand = fraction(base);
    if (index == 2 || (index == 4 && radicand == null)) {
      return root(base, index / 2).sqrt();
    } else if (radicand == null || base.hasDecimals() || index > MAX_INDEX) {
      return call(POWER, base, Value.of(BigInteger.ONE, BigInteger.valueOf(index)));
    }
    Value size = positiveRoot(radicand.numerator().abs(), radicand.denominator(), index);
    return radicand.numerator().signum() > 0 ? size : size.times(Value.rootOfUnity(2 * index));
  }

  /** For a positive a, xⁿ − a is irreducible unless a is a p-th power for a p that divides n. */
  private static Value positiveRoot(BigInteger top, BigInteger bottom, int index) {
    for (int p = 2; p <= index; p++) {
      if (index % p == 0) {
        BigInteger a = floorRoot(top, p);
        BigInteger b = floorRoot(bottom, p);
        if (a.pow(p).equals(top) && b.pow(p).equals(bottom)) {
          return root(Value.of(a, b), index / p);
        }
      }
    }
    List<BigInteger> polynomial = new ArrayList<>(Collections.nCopies(index + 1, BigInteger.ZERO));
    polynomial.set(0, top.negate());
    polynomial.set(index, bottom);
    BigDecimal near =
        new BigDecimal(floorRoot(top.shiftLeft(64 * index), index))
            .divide(
                new BigDecimal(floorRoot(bottom.shiftLeft(64 * index), index)),
                MathContext.DECIMAL64);
    return Value.of(new Root(polynomial, near, BigDecimal.ZERO));
  }

  /** Newton's method falls to it from above. */
  private static BigInteger floorRoot(BigInteger a, int n) {
    BigInteger x = BigInteger.ONE.shiftLeft(a.bitLength() / n + 1);
    while (true) {
      BigInteger next =
          x.multiply(BigInteger.valueOf(n - 1L))
              .add(a.divide(x.pow(n - 1)))
              .divide(BigInteger.valueOf(n));
      if (next.compareTo(x) >= 0) {
        return x;
      }
      x = next;
    }
  }

  private static Node.@Nullable Fraction fraction(Value value) {
    return Fraction.of(value)
        .map(given -> Folding.reduced(given.numerator(), given.denominator()))
        .orElse(null);
  }

  private static Value conjugate(Value value) {
    Node node = value.node();
    if (node instanceof Node.Binary binary) {
      return Value.of(binary.real(), -binary.imaginary());
    } else if (node instanceof Node.ImaginaryUnit) {
      return value.negated();
    } else if (node instanceof Node.RootOfUnity root) {
      return value.power(root.order() - 1);
    } else if (node instanceof Node.Algebraic algebraic) {
      Root root = algebraic.root();
      return Value.of(new Root(root.polynomial(), root.real(), root.imaginary().negate()));
    } else if (node instanceof Node.SquareRoot root && value.symbols().isEmpty()) {
      Value radicand = new Value(root.radicand());
      boolean onTheCut = radicand.imaginary() == 0 && radicand.real() < 0;
      return onTheCut ? value.negated() : conjugate(radicand).sqrt();
    } else if (node instanceof Node.Call call && !WITHOUT_CUT.contains(call.name())) {
      return call.name().equals("conj")
          ? call.arguments().get(0)
          : REAL.contains(call.name()) ? value : call("conj", value);
    }
    return node instanceof Node.Symbol || node instanceof Node.SquareRoot
        ? call("conj", value)
        : withParts(value, Calls::conjugate);
  }

  static Value substitute(Value value, Map<Value, Value> replacements) {
    Value replacement = replacements.get(value);
    return replacement != null
        ? replacement
        : withParts(value, part -> substitute(part, replacements));
  }

  /** The same operation on changed operands. */
  private static Value withParts(Value value, UnaryOperator<Value> change) {
    Node node = value.node();
    if (node instanceof Node.Sum sum) {
      return Value.sum(sum.terms().stream().map(Value::new).map(change).toList());
    } else if (node instanceof Node.Product product) {
      return change
          .apply(new Value(product.left()))
          .times(change.apply(new Value(product.right())));
    } else if (node instanceof Node.Quotient quotient) {
      Value divisor = change.apply(new Value(quotient.right()));
      return change.apply(new Value(quotient.left())).dividedBy(divisor);
    } else if (node instanceof Node.Power power) {
      return power(change.apply(new Value(power.base())), power.exponent());
    } else if (node instanceof Node.SquareRoot root) {
      return change.apply(new Value(root.radicand())).sqrt();
    } else if (node instanceof Node.Call call) {
      return of(call.name(), call.arguments().stream().map(change).toList());
    }
    return value;
  }

  private static Value power(Value base, int exponent) {
    if (exponent < 0 && base.isZero()) {
      throw new InvalidInputException("division by zero");
    }
    return base.power(exponent);
  }

  static Value of(String name, List<Value> arguments) {
    if (arguments.size() == 1) {
      return of(name, arguments.get(0));
    } else if (name.equals(POWER) && arguments.size() == 2) {
      return power(arguments.get(0), arguments.get(1));
    } else if (name.equals("pi") && arguments.isEmpty()) {
      return Value.PI;
    }
    throw new InvalidInputException(
        "no function " + name + " of " + arguments.size() + " arguments is known");
  }
}
