package org.example.parametric;

import cc.redberry.rings.Rational;
import cc.redberry.rings.Rationals;
import cc.redberry.rings.Rings;
import cc.redberry.rings.bigint.BigInteger;
import cc.redberry.rings.poly.univar.UnivariatePolynomial;
import java.util.ArrayList;
import java.util.List;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Value;
import org.blockform.spi.Field;

/** The field Q(t), as quotients of polynomials with integer coefficients. */
final class RationalFunctions implements Field<Rational<UnivariatePolynomial<BigInteger>>> {
  static final Rationals<UnivariatePolynomial<BigInteger>> RING = Rings.Frac(Rings.UnivariateRingZ);

  private static final String PARAMETER = "t";

  @Override
  public String name() {
    return "Q(t)";
  }

  @Override
  public Rational<UnivariatePolynomial<BigInteger>> integer(java.math.BigInteger integer) {
    return RING.valueOfBigInteger(new BigInteger(integer.toByteArray()));
  }

  /** This is all of the parser: Blockform evaluates the rest of an entry through the field. */
  @Override
  public Rational<UnivariatePolynomial<BigInteger>> symbol(String name) {
    if (!name.equals(PARAMETER)) {
      throw new InvalidInputException("unknown name '" + name + "'; the parameter is " + PARAMETER);
    }
    return RING.mkNumerator(UnivariatePolynomial.create(0, 1));
  }

  @Override
  public Rational<UnivariatePolynomial<BigInteger>> add(
      Rational<UnivariatePolynomial<BigInteger>> a, Rational<UnivariatePolynomial<BigInteger>> b) {
    return a.add(b);
  }

  @Override
  public Rational<UnivariatePolynomial<BigInteger>> multiply(
      Rational<UnivariatePolynomial<BigInteger>> a, Rational<UnivariatePolynomial<BigInteger>> b) {
    return a.multiply(b);
  }

  @Override
  public Rational<UnivariatePolynomial<BigInteger>> divide(
      Rational<UnivariatePolynomial<BigInteger>> a, Rational<UnivariatePolynomial<BigInteger>> b) {
    if (b.isZero()) {
      throw new ArithmeticException("division by zero");
    }
    return a.divide(b);
  }

  @Override
  public Rational<UnivariatePolynomial<BigInteger>> negate(
      Rational<UnivariatePolynomial<BigInteger>> a) {
    return a.negate();
  }

  @Override
  public boolean isZero(Rational<UnivariatePolynomial<BigInteger>> a) {
    return a.isZero();
  }

  @Override
  public Value toValue(Rational<UnivariatePolynomial<BigInteger>> a) {
    Value numerator = expression(a.numerator());
    return a.isIntegral() ? numerator : numerator.dividedBy(expression(a.denominator()));
  }

  private static Value expression(UnivariatePolynomial<BigInteger> polynomial) {
    List<Value> terms = new ArrayList<>();
    for (int power = polynomial.degree(); power >= 0; power--) {
      java.math.BigInteger integer = new java.math.BigInteger(polynomial.get(power).toByteArray());
      Value coefficient = Value.of(integer, java.math.BigInteger.ONE);
      terms.add(power == 0 ? coefficient : coefficient.times(Value.symbol(PARAMETER).power(power)));
    }
    return Value.sum(terms);
  }
}
