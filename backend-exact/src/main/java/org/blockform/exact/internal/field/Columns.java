package org.blockform.exact.internal.field;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.blockform.exact.internal.modular.Polynomials;
import org.blockform.exact.internal.modular.PrimeArithmetic;
import org.blockform.exact.internal.modular.PrimeMatrix;
import org.blockform.exact.internal.numeric.Ball;
import org.blockform.exact.internal.rational.Polynomial;
import org.blockform.exact.internal.rational.RationalMatrix;

/** Polynomials over a number field, as columns with the constant term first. Divisors are monic. */
public final class Columns {
  private Columns() {}

  public static NumberMatrix of(NumberField field, Polynomial rational) {
    return NumberMatrix.of(
        field, RationalMatrix.ofRows(List.of(rational), rational.degree() + 1).transpose());
  }

  /** The monic polynomial with the given lower coefficients, which lie in one field. */
  public static NumberMatrix monic(NumberField field, Algebraic... lower) {
    List<Polynomial> coefficients = new ArrayList<>();
    for (Algebraic coefficient : lower) {
      coefficients.add(coefficient.over(field).coordinates());
    }
    coefficients.add(Polynomial.ONE);
    return NumberMatrix.of(field, coefficients.size(), 1, coefficients);
  }

  /** A column of rationals as a polynomial. */
  static Polynomial toRational(NumberMatrix column) {
    return column.layers().transpose().row(0);
  }

  public static int degree(NumberMatrix polynomial) {
    return polynomial.rows() - 1;
  }

  /** Multiplication by x modulo the polynomial. */
  public static NumberMatrix companion(NumberMatrix monic) {
    int degree = degree(monic);
    return NumberMatrix.beside(
        List.of(
            NumberMatrix.identity(monic.field(), degree).block(0, 1, degree, degree - 1),
            monic.block(0, 0, degree, 1).scaledBy(Polynomial.of(-1))));
  }

  /** The first unit vector: the polynomial 1 among those of lower degree than the length. */
  static NumberMatrix one(NumberField field, int length) {
    return NumberMatrix.of(
        field, RationalMatrix.ofRows(List.of(Polynomial.ONE), length).transpose());
  }

  /** Without leading zeros, for a polynomial that is not zero. */
  static NumberMatrix trimmed(NumberMatrix polynomial) {
    int degree = degree(polynomial);
    while (polynomial.get(degree, 0).isZero()) {
      degree--;
    }
    return polynomial.block(0, 0, degree + 1, 1);
  }

  static NumberMatrix derivative(NumberMatrix polynomial) {
    List<Polynomial> coefficients = new ArrayList<>();
    for (int k = 1; k < polynomial.rows(); k++) {
      coefficients.add(polynomial.layers().row(k).times(k));
    }
    return NumberMatrix.of(polynomial.field(), coefficients.size(), 1, coefficients);
  }

  /** The quotient, if no remainder is left. */
  public static Optional<NumberMatrix> exactQuotient(NumberMatrix dividend, NumberMatrix monic) {
    NumberField field = dividend.field().join(monic.field());
    int degree = degree(monic);
    if (degree == 0 || degree(dividend) < degree) {
      return degree == 0 ? Optional.of(dividend.over(field)) : Optional.empty();
    } else if (dividend.isRational() && monic.isRational()) {
      return toRational(dividend)
          .exactQuotient(toRational(monic))
          .map(quotient -> of(field, quotient));
    }
    List<Algebraic> divisor = coefficients(monic.over(field));
    List<Algebraic> rest = coefficients(dividend.over(field));
    for (int top = rest.size() - 1; top >= degree; top--) {
      Algebraic factor = rest.get(top).negate();
      for (int k = 0; k < degree; k++) {
        rest.set(top - degree + k, rest.get(top - degree + k).plus(factor.times(divisor.get(k))));
      }
    }
    List<Polynomial> quotient =
        Lists.transform(rest.subList(degree, rest.size()), Algebraic::coordinates);
    return rest.subList(0, degree).stream().allMatch(Algebraic::isZero)
        ? Optional.of(NumberMatrix.of(field, quotient.size(), 1, quotient))
        : Optional.empty();
  }

  public static NumberMatrix quotient(NumberMatrix dividend, NumberMatrix monic) {
    return exactQuotient(dividend, monic).orElseThrow();
  }

  /** The monic gcd. No image has a lower degree, so a common divisor that is lifted is the gcd. */
  static NumberMatrix gcd(NumberMatrix monic, NumberMatrix other) {
    if (areCoprime(monic, other)) {
      return NumberMatrix.identity(monic.field(), 1);
    }
    return Lifting.lift(
            List.of(monic, other),
            Columns::gcd,
            divisor ->
                exactQuotient(monic, divisor).isPresent()
                    && exactQuotient(other, divisor).isPresent())
        .orElseGet(
            () -> {
              NumberMatrix shift = companion(monic);
              NumberMatrix residue = Krylov.apply(other, shift, one(monic.field(), degree(monic)));
              return quotient(monic, Krylov.minimalPolynomial(shift, residue));
            });
  }

  /** True is a proof; false is nearly always right. */
  static boolean areCoprime(NumberMatrix monic, NumberMatrix other) {
    return gcd(new Images(List.of(monic, other)).next(0)).rows() == 1;
  }

  static PrimeMatrix gcd(List<PrimeMatrix> pair) {
    PrimeArithmetic arithmetic = pair.get(0).arithmetic();
    int[] gcd =
        Polynomials.over(arithmetic.field())
            .gcd(pair.get(0).residues(), Polynomials.trimmed(pair.get(1).residues()));
    return arithmetic.wrap(gcd.length, 1, gcd);
  }

  /** The value at a point, at a working precision. */
  static Ball evaluate(NumberMatrix polynomial, Ball point, int bits) {
    Ball value = Ball.of(0, bits);
    for (int k = degree(polynomial); k >= 0; k--) {
      value = value.times(point).plus(polynomial.get(k, 0).evaluate(bits));
    }
    return value;
  }

  private static List<Algebraic> coefficients(NumberMatrix polynomial) {
    List<Algebraic> coefficients = new ArrayList<>();
    for (int k = 0; k < polynomial.rows(); k++) {
      coefficients.add(polynomial.get(k, 0));
    }
    return coefficients;
  }
}
