package org.blockform.core.internal;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Value;
import org.jspecify.annotations.Nullable;

/**
 * A sum of monomials with rational coefficients, none of them zero. Equal polynomials are equal
 * functions. The converse holds as far as the atoms are independent.
 */
record Polynomial(Map<Monomial, Value> terms) {
  static final Polynomial ZERO = new Polynomial(Map.of());
  static final Polynomial ONE = of(Value.ONE);

  private static final int MAX_TERMS = 1_000_000;

  /** A product of powers of atoms, times exp(exponent). */
  record Monomial(Map<Atom, Integer> powers, Polynomial exponent) {
    Monomial times(Monomial other, int sign) {
      Map<Atom, Integer> product = new LinkedHashMap<>(powers);
      other.powers.forEach((atom, power) -> product.merge(atom, sign * power, Math::addExact));
      product.values().removeIf(power -> power == 0);
      return new Monomial(product, exponent.plus(other.exponent.scaled(Value.of(sign))));
    }

    /** The atoms that pass a test, without the exponential. */
    Monomial part(Predicate<Atom> test) {
      Map<Atom, Integer> kept = new LinkedHashMap<>(powers);
      kept.keySet().removeIf(test.negate());
      return new Monomial(kept, ZERO);
    }

    boolean isConstant() {
      return exponent.terms.isEmpty() && powers.keySet().stream().allMatch(Atom::isConstant);
    }
  }

  /**
   * What is not multiplied out: a symbol, an irrational number, or a function.
   *
   * @param index n for an n-th root of the base, −1 for its reciprocal, and 0 without a base
   */
  record Atom(Value value, int index, @Nullable Polynomial base) {
    static final Atom UNIT = new Atom(Value.I, 2, of(Value.of(-1)));

    boolean isConstant() {
      return value.symbols().isEmpty();
    }

    boolean isSymbol() {
      Set<String> names = value.symbols();
      return names.size() == 1 && value.equals(Value.symbol(names.iterator().next()));
    }
  }

  static Polynomial of(Value fraction) {
    return of(new Monomial(Map.of(), ZERO), fraction);
  }

  static Polynomial of(Atom atom) {
    return of(new Monomial(Map.of(atom, 1), ZERO), Value.ONE);
  }

  static Polynomial of(Monomial monomial, Value fraction) {
    return fraction.isZero() ? ZERO : new Polynomial(Map.of(monomial, fraction));
  }

  Polynomial plus(Polynomial other) {
    if (other.terms.isEmpty()) {
      return this;
    }
    Map<Monomial, Value> sum = new LinkedHashMap<>(terms);
    other.addTo(sum);
    return new Polynomial(sum);
  }

  Polynomial scaled(Value fraction) {
    Map<Monomial, Value> scaled = new LinkedHashMap<>(terms);
    scaled.replaceAll((monomial, coefficient) -> coefficient.times(fraction));
    return new Polynomial(scaled);
  }

  Polynomial times(Polynomial other) {
    if ((double) terms.size() * other.terms.size() > MAX_TERMS) {
      throw new InvalidInputException(
          "multiplied out, the terms are past the limit of " + MAX_TERMS);
    }
    Map<Monomial, Value> sum = new LinkedHashMap<>();
    terms.forEach(
        (left, x) -> {
          Interrupts.check();
          other.terms.forEach((right, y) -> reduced(left.times(right, 1), x.times(y)).addTo(sum));
        });
    return new Polynomial(sum);
  }

  /** The terms whose monomials pass a test. */
  Polynomial part(Predicate<Monomial> test) {
    Map<Monomial, Value> kept = new LinkedHashMap<>(terms);
    kept.keySet().removeIf(test.negate());
    return new Polynomial(kept);
  }

  private void addTo(Map<Monomial, Value> sum) {
    terms.forEach(
        (monomial, x) -> sum.merge(monomial, x, (a, b) -> a.plus(b).isZero() ? null : a.plus(b)));
  }

  /** With the n-th power of an n-th root replaced by its base. */
  private static Polynomial reduced(Monomial monomial, Value coefficient) {
    for (Map.Entry<Atom, Integer> power : monomial.powers.entrySet()) {
      Atom atom = power.getKey();
      if (atom.base != null && atom.index > 0 && power.getValue() >= atom.index) {
        Monomial rest = monomial.times(new Monomial(Map.of(atom, atom.index), ZERO), -1);
        return of(rest, coefficient).times(atom.base);
      }
    }
    return of(monomial, coefficient);
  }
}
