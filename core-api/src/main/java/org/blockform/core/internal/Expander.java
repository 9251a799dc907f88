package org.blockform.core.internal;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.blockform.core.Evaluator;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Root;
import org.blockform.core.Value;
import org.blockform.core.internal.Polynomial.Atom;
import org.blockform.core.internal.Polynomial.Monomial;

/** Multiplies out. cos, sin, cosh and sinh become exponentials, and other functions atoms. */
final class Expander implements Evaluator<Polynomial> {
  static final Polynomial UNIT = Polynomial.of(Atom.UNIT);

  private static final Value HALF = Value.of(BigInteger.ONE, BigInteger.TWO);
  private static final Value MINUS_ONE = Value.of(-1);

  /** The same number, with its terms and factors in a fixed order. */
  static Value value(Polynomial polynomial) {
    List<Value> terms = new ArrayList<>();
    for (Monomial monomial : sorted(polynomial)) {
      terms.add(polynomial.terms().getOrDefault(monomial, Value.ZERO).times(value(monomial)));
    }
    return Value.sum(terms);
  }

  static Value value(Monomial monomial) {
    Value product =
        monomial.powers().entrySet().stream()
            .sorted(
                Comparator.comparing((Map.Entry<Atom, Integer> p) -> !p.getKey().isConstant())
                    .thenComparing(power -> power.getKey().index() < 0)
                    .thenComparing(power -> power.getKey().value().toString()))
            .map(power -> power.getKey().value().power(power.getValue()))
            .reduce(Value.ONE, Value::times);
    return monomial.exponent().terms().isEmpty()
        ? product
        : product.times(Value.function("exp", value(monomial.exponent())));
  }

  /** The constant term comes last. */
  static List<Monomial> sorted(Polynomial polynomial) {
    return polynomial.terms().keySet().stream()
        .map(monomial -> Map.entry((monomial.isConstant() ? "1" : "0") + value(monomial), monomial))
        .sorted(Map.Entry.comparingByKey())
        .map(Map.Entry::getValue)
        .toList();
  }

  static Value leadingCoefficient(Polynomial polynomial) {
    return polynomial.terms().getOrDefault(sorted(polynomial).get(0), Value.ZERO);
  }

  @Override
  public Polynomial integer(BigInteger integer) {
    return Polynomial.of(Value.of(integer, BigInteger.ONE));
  }

  @Override
  public Polynomial add(Polynomial a, Polynomial b) {
    return a.plus(b);
  }

  @Override
  public Polynomial multiply(Polynomial a, Polynomial b) {
    return a.times(b);
  }

  @Override
  public Polynomial divide(Polynomial a, Polynomial b) {
    if (b.terms().isEmpty()) {
      throw new InvalidInputException("division by zero");
    }
    Value scale = Value.ONE.dividedBy(leadingCoefficient(b));
    if (b.terms().size() > 1) {
      Polynomial monic = b.scaled(scale);
      return a.scaled(scale).times(Polynomial.of(new Atom(value(monic).power(-1), -1, monic)));
    }
    Monomial divisor = b.terms().keySet().iterator().next();
    Monomial free = divisor.part(atom -> atom.base() == null);
    Monomial inverse = new Monomial(Map.of(), divisor.exponent().scaled(MINUS_ONE)).times(free, -1);
    Polynomial quotient = a.times(Polynomial.of(inverse, scale));
    for (Map.Entry<Atom, Integer> power : divisor.powers().entrySet()) {
      quotient = withoutAtom(quotient, power.getKey(), power.getValue());
    }
    return quotient;
  }

  /** Divides by a power of a reciprocal, or of an n-th root r, for which 1/rᵏ = rⁿ⁻ᵏ/rⁿ. */
  private Polynomial withoutAtom(Polynomial a, Atom atom, int power) {
    Polynomial base = atom.base();
    if (base == null) {
      return a;
    } else if (atom.index() > 0) {
      Monomial rest = new Monomial(Map.of(atom, atom.index() - power), Polynomial.ZERO);
      return divide(a.times(Polynomial.of(rest, Value.ONE)), base);
    }
    Polynomial product = a;
    for (int k = 0; k < power; k++) {
      product = product.times(base);
    }
    return product;
  }

  @Override
  public Polynomial imaginaryUnit() {
    return UNIT;
  }

  @Override
  public Polynomial sqrt(Polynomial radicand) {
    return radicand.terms().isEmpty()
        ? radicand
        : Polynomial.of(new Atom(value(radicand).sqrt(), 2, radicand));
  }

  @Override
  public Polynomial rootOfUnity(int order) {
    return order == 1
        ? Polynomial.ONE
        : Polynomial.of(new Atom(Value.rootOfUnity(order), order, Polynomial.ONE));
  }

  @Override
  public Polynomial fieldElement(int order, int exponent) {
    return atom(Value.fieldElement(order, exponent));
  }

  @Override
  public Polynomial root(Root root) {
    return atom(Value.of(root));
  }

  @Override
  public Polynomial symbol(String name) {
    return atom(Value.symbol(name));
  }

  @Override
  public Polynomial function(String name, List<Value> arguments) {
    List<Polynomial> given = arguments.stream().map(each -> each.evaluate(this)).toList();
    Value call = Value.function(name, given.stream().map(Expander::value).toArray(Value[]::new));
    if (call.symbols().isEmpty()) {
      // Where the parameters have cancelled, the value may be algebraic.
      return call.hasTranscendentals() ? atom(call) : call.evaluate(this);
    }
    Polynomial x = given.get(0);
    return switch (name) {
      case "exp" -> exp(x);
      case "cosh" -> halfSum(x, Value.ONE);
      case "sinh" -> halfSum(x, MINUS_ONE);
      case "cos" -> halfSum(x.times(UNIT), Value.ONE);
      case "sin" -> halfSum(x.times(UNIT), MINUS_ONE).times(UNIT).scaled(MINUS_ONE);
      default -> atom(call);
    };
  }

  private Polynomial halfSum(Polynomial x, Value sign) {
    return exp(x).plus(exp(x.scaled(MINUS_ONE)).scaled(sign)).scaled(HALF);
  }

  /** The constant term of the exponent is a factor. */
  private Polynomial exp(Polynomial x) {
    Polynomial factor = function("exp", List.of(value(x.part(Monomial::isConstant))));
    return factor.times(
        Polynomial.of(new Monomial(Map.of(), x.part(term -> !term.isConstant())), Value.ONE));
  }

  private static Polynomial atom(Value value) {
    return Polynomial.of(new Atom(value, 0, null));
  }
}
