package org.blockform.core.internal;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.blockform.core.Matrix;
import org.blockform.core.Value;
import org.blockform.core.internal.Polynomial.Atom;
import org.blockform.core.internal.Polynomial.Monomial;

/**
 * Writes a value as Σ c·m, with numbers c and monomials m. A monomial is a product of powers of
 * symbols, of one exponential, and of other functions of symbols. {@link Dependence} tells whether
 * monomials are linearly independent.
 */
public final class Terms {
  private static final Value MINUS_ONE = Value.of(-1);

  /** Whether exp(iθ) is written as cos θ + i sin θ, which keeps real matrices real. */
  private final boolean trigonometric;

  private Terms(boolean trigonometric) {
    this.trigonometric = trigonometric;
  }

  /** Monomials with cos and sin if the matrix has those, and else with exp. */
  public static Terms like(Matrix matrix) {
    boolean[] found = {false};
    if (!matrix.isFloating()) {
      matrix.forEachNonZero((i, j) -> found[0] = found[0] || isTrigonometric(matrix.get(i, j)));
    }
    return new Terms(found[0]);
  }

  /** The same as {@link #split}, for a value that is compared with no other. */
  public static Map<Value, Value> of(Value value) {
    return new Terms(isTrigonometric(value)).split(value);
  }

  /** The coefficient of each monomial; that of the constant term is under {@link Value#ONE}. */
  public Map<Value, Value> split(Value value) {
    if (value.symbols().isEmpty()) {
      return value.isZero() ? Map.of() : Map.of(Value.ONE, value);
    }
    Map<Value, Polynomial> coefficients = new LinkedHashMap<>();
    value
        .evaluate(new Expander())
        .terms()
        .forEach((monomial, fraction) -> add(monomial, fraction, coefficients));
    boolean decimals = value.hasDecimals();
    Map<Value, Value> terms = new LinkedHashMap<>();
    coefficients.forEach(
        (monomial, number) ->
            terms.put(monomial, Expander.value(decimals ? withDecimals(number) : number)));
    terms.values().removeIf(Value::isZero);
    return terms;
  }

  private void add(Monomial monomial, Value fraction, Map<Value, Polynomial> sums) {
    Polynomial number = Polynomial.of(monomial.part(Atom::isConstant), fraction);
    Map<Atom, Integer> powers = monomial.part(atom -> !atom.isConstant()).powers();
    Polynomial exponent = monomial.exponent();
    Polynomial phase = exponent.part(term -> trigonometric && term.powers().containsKey(Atom.UNIT));
    Value rest = Expander.value(new Monomial(powers, exponent.plus(phase.scaled(MINUS_ONE))));
    if (phase.terms().isEmpty()) {
      sums.merge(rest, number, Polynomial::plus);
      return;
    }
    Polynomial angle = phase.times(Expander.UNIT).scaled(MINUS_ONE);
    Value sign = Expander.leadingCoefficient(angle).real() < 0 ? MINUS_ONE : Value.ONE;
    Value positive = Expander.value(angle.scaled(sign));
    sums.merge(rest.times(Value.function("cos", positive)), number, Polynomial::plus);
    sums.merge(
        rest.times(Value.function("sin", positive)),
        number.times(Expander.UNIT).scaled(sign),
        Polynomial::plus);
  }

  private static boolean isTrigonometric(Value value) {
    if (value.symbols().isEmpty()) {
      return false;
    }
    String text = value.toString();
    return text.contains("cos(") || text.contains("sin(");
  }

  /** Decimals reach an evaluator as fractions, and are restored here. */
  private static Polynomial withDecimals(Polynomial number) {
    Map<Monomial, Value> terms = new HashMap<>(number.terms());
    terms.replaceAll((monomial, fraction) -> asDecimal(fraction));
    return new Polynomial(terms);
  }

  private static Value asDecimal(Value fraction) {
    String[] parts = fraction.toString().split("/", -1);
    if (parts.length != 2 || !parts[0].matches("-?\\d++") || !parts[1].matches("\\d++")) {
      return fraction;
    }
    BigInteger bottom = new BigInteger(parts[1]);
    return BigInteger.TEN.modPow(BigInteger.valueOf(bottom.bitLength()), bottom).signum() == 0
        ? Value.of(new BigDecimal(parts[0]).divide(new BigDecimal(bottom)))
        : fraction;
  }
}
