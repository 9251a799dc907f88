package org.blockform.exact.internal;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.blockform.core.Matrix;
import org.blockform.core.Value;
import org.blockform.exact.internal.field.Algebraic;
import org.blockform.exact.internal.field.NumberField;
import org.blockform.exact.internal.field.NumberMatrix;
import org.blockform.exact.internal.field.Periods;
import org.blockform.exact.internal.field.Radicals;
import org.blockform.exact.internal.rational.IntegerMatrix;
import org.blockform.exact.internal.rational.Polynomial;
import org.blockform.exact.internal.rational.RationalMatrix;
import org.blockform.exact.internal.rational.Surd;
import org.jspecify.annotations.Nullable;

/**
 * Writes the entries of one matrix for people: through square roots, E(n), or else one {@link
 * org.blockform.core.Root}.
 */
final class Expressions {
  /** So many correct bits round to the nearest double, or nearly. */
  static final int DOUBLE_ACCURACY = 64;

  private final NumberMatrix matrix;

  /** For each entry, a row with the coefficients of the radicals or of the powers. */
  private final RationalMatrix coefficients;

  private final List<BigInteger> radicands;

  /** Spells the numerator of a row of coefficients; null where those belong to radicals. */
  private final @Nullable Function<Polynomial, Value> numerator;

  Expressions(NumberMatrix source) {
    matrix = source.narrowed();
    NumberField field = matrix.field();
    Optional<Radicals> radicals = matrix.isRational() ? Optional.empty() : Radicals.of(field);
    boolean surds = matrix.isRational() || radicals.isPresent();
    Optional<Periods> periods = surds ? Optional.empty() : Periods.of(field);
    coefficients =
        radicals
            .map(Radicals::change)
            .or(() -> periods.map(Periods::change))
            .map(change -> matrix.layers().widened(field.degree()).times(change))
            .orElse(matrix.layers());
    radicands = radicals.map(Radicals::radicands).orElse(List.of(BigInteger.ONE));
    numerator =
        periods.isPresent()
            ? new CyclotomicTerms(periods.get().conductor())::numerator
            : surds ? null : inPowersOf(Value.of(field.describe()));
  }

  private static Function<Polynomial, Value> inPowersOf(Value root) {
    return entry ->
        Value.sum(
            IntStream.rangeClosed(0, entry.degree())
                .mapToObj(
                    k ->
                        Value.of(entry.numerator(k), BigInteger.ONE)
                            .times(k == 0 ? Value.ONE : root.power(k)))
                .toList());
  }

  static Matrix of(NumberMatrix matrix) {
    Expressions expressions = new Expressions(matrix);
    return Matrix.of(matrix.rows(), matrix.columns(), expressions::entry);
  }

  static Value of(Surd surd) {
    BigInteger size = surd.radicand().abs();
    Value root = size.equals(BigInteger.ONE) ? Value.ONE : Value.of(size, BigInteger.ONE).sqrt();
    return fraction(surd.coefficient())
        .times(surd.radicand().signum() < 0 ? root.times(Value.I) : root);
  }

  private static Value fraction(Polynomial constant) {
    return Value.of(constant.numerator(0), constant.denominator());
  }

  /** The largest positive fraction of which all written coefficients are whole multiples. */
  Polynomial content() {
    return Polynomial.constant(
        coefficients.numerators().content().abs(), coefficients.denominator());
  }

  boolean isZero(int row, int column) {
    IntegerMatrix numerators = coefficients.numerators();
    int index = column * matrix.rows() + row;
    for (int k = 0; k < numerators.columns(); k++) {
      if (numerators.signum(k * numerators.rows() + index) != 0) {
        return false;
      }
    }
    return true;
  }

  Algebraic number(int row, int column) {
    return matrix.get(row, column);
  }

  private Value entry(int row, int column) {
    Value value = scaled(row, column, Surd.ONE);
    return matrix.isRational() || value.isZero()
        ? value
        : value.approximatedBy(() -> number(row, column).approximate(DOUBLE_ACCURACY).parts());
  }

  /** An entry times a positive surd, without an approximation of its own. */
  Value scaled(int row, int column, Surd factor) {
    if (isZero(row, column)) {
      return Value.ZERO;
    }
    Polynomial entry = coefficients.row(column * matrix.rows() + row);
    if (numerator != null) {
      // A polynomial keeps one denominator, which may be very long.
      return of(factor.scaledBy(Polynomial.constant(BigInteger.ONE, entry.denominator())))
          .times(numerator.apply(entry));
    }
    List<Value> terms = new ArrayList<>();
    for (int k = 0; k <= entry.degree(); k++) {
      if (entry.numerator(k).signum() != 0) {
        Polynomial coefficient = entry.isConstant() ? entry : entry.coefficient(k);
        terms.add(of(new Surd(coefficient, radicands.get(k)).times(factor)));
      }
    }
    return terms.size() == 1 ? terms.get(0) : Value.sum(terms);
  }
}
