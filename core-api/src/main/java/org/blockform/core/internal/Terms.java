package org.blockform.core.internal;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.blockform.core.Evaluator;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Root;
import org.blockform.core.Value;

/** Multiplies out a polynomial in its symbols. Their powers may be negative. */
public final class Terms {
  /** How many leaves the coefficients of one entry may have together. */
  private static final double MAX_LEAVES = 1e6;

  private Terms() {}

  /** The coefficient of each monomial; that of the constant term is under {@link Value#ONE}. */
  public static Map<Value, Value> of(Value polynomial) {
    if (polynomial.symbols().isEmpty()) {
      return polynomial.isZero() ? Map.of() : Map.of(Value.ONE, polynomial);
    }
    Map<Value, Value> terms = new LinkedHashMap<>();
    polynomial
        .evaluate(new Expansion(polynomial.hasDecimals()))
        .terms()
        .forEach((powers, coefficient) -> terms.put(monomial(powers), coefficient));
    terms.values().removeIf(Value::isZero);
    return terms;
  }

  private static Value monomial(Map<String, Integer> powers) {
    return powers.entrySet().stream()
        .map(power -> Value.symbol(power.getKey()).power(power.getValue()))
        .reduce(Value.ONE, Value::times);
  }

  private record Polynomial(Map<Map<String, Integer>, Value> terms, double leaves) {
    Polynomial(Value constant) {
      this(Map.of(Map.of(), constant), 1);
    }
  }

  /** Decimals reach an evaluator as fractions; with {@code decimals} they are restored. */
  private record Expansion(boolean decimals) implements Evaluator<Polynomial> {
    @Override
    public Polynomial integer(BigInteger integer) {
      return new Polynomial(Value.of(integer, BigInteger.ONE));
    }

    @Override
    public Polynomial add(Polynomial a, Polynomial b) {
      Map<Map<String, Integer>, Value> sum = new LinkedHashMap<>(a.terms);
      b.terms.forEach((powers, coefficient) -> sum.merge(powers, coefficient, Value::plus));
      return new Polynomial(sum, bounded(a.leaves + b.leaves));
    }

    @Override
    public Polynomial multiply(Polynomial a, Polynomial b) {
      double leaves = bounded(a.leaves * b.terms.size() + b.leaves * a.terms.size());
      Map<Map<String, Integer>, List<Value>> parts = new LinkedHashMap<>();
      a.terms.forEach(
          (left, x) ->
              b.terms.forEach(
                  (right, y) ->
                      parts
                          .computeIfAbsent(product(left, right, 1), powers -> new ArrayList<>())
                          .add(x.times(y))));
      Map<Map<String, Integer>, Value> terms = new LinkedHashMap<>();
      parts.forEach((powers, summands) -> terms.put(powers, Value.sum(summands)));
      return new Polynomial(terms, leaves);
    }

    @Override
    public Polynomial divide(Polynomial a, Polynomial b) {
      if (b.terms.size() != 1) {
        throw noPolynomial("divides by a sum with");
      }
      Map.Entry<Map<String, Integer>, Value> divisor = b.terms.entrySet().iterator().next();
      Map<Map<String, Integer>, Value> terms = new LinkedHashMap<>();
      a.terms.forEach(
          (powers, x) ->
              terms.put(product(powers, divisor.getKey(), -1), quotient(x, divisor.getValue())));
      return new Polynomial(terms, bounded(a.leaves + b.leaves * a.terms.size()));
    }

    @Override
    public Polynomial imaginaryUnit() {
      return new Polynomial(Value.I);
    }

    @Override
    public Polynomial sqrt(Polynomial radicand) {
      Value constant = radicand.terms.get(Map.<String, Integer>of());
      if (constant == null || radicand.terms.size() > 1) {
        throw noPolynomial("takes the root of");
      }
      return new Polynomial(Map.of(Map.of(), constant.sqrt()), radicand.leaves);
    }

    @Override
    public Polynomial rootOfUnity(int order) {
      return new Polynomial(Value.rootOfUnity(order));
    }

    @Override
    public Polynomial fieldElement(int order, int exponent) {
      return new Polynomial(Value.fieldElement(order, exponent));
    }

    @Override
    public Polynomial root(Root root) {
      return new Polynomial(Value.of(root));
    }

    @Override
    public Polynomial symbol(String name) {
      if (name.equals(Angles.PI)) {
        throw new InvalidInputException("pi is no parameter; give it as a decimal");
      }
      return new Polynomial(Map.of(Map.of(name, 1), Value.ONE), 1);
    }

    private Value quotient(Value a, Value b) {
      if (decimals && (a + "/" + b).matches("-?\\d++/\\d++") && !b.isZero()) {
        BigInteger bottom = new BigInteger(b.toString());
        if (BigInteger.TEN.modPow(BigInteger.valueOf(bottom.bitLength()), bottom).signum() == 0) {
          return Value.of(new BigDecimal(a.toString()).divide(new BigDecimal(bottom)));
        }
      }
      return a.dividedBy(b);
    }

    private static Map<String, Integer> product(
        Map<String, Integer> left, Map<String, Integer> right, int exponent) {
      Map<String, Integer> powers = new TreeMap<>(left);
      right.forEach((name, power) -> powers.merge(name, exponent * power, Integer::sum));
      powers.values().removeIf(power -> power == 0);
      return powers;
    }

    private static double bounded(double leaves) {
      if (leaves > MAX_LEAVES) {
        throw new InvalidInputException("multiplied out, the terms are past the limit of 1000000");
      }
      return leaves;
    }

    private static InvalidInputException noPolynomial(String what) {
      return new InvalidInputException(
          "the entry " + what + " a parameter, so it is no polynomial; give that part a new name");
    }
  }
}
