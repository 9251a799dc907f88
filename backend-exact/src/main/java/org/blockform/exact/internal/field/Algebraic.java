package org.blockform.exact.internal.field;

import java.util.List;
import org.blockform.exact.internal.numeric.Ball;
import org.blockform.exact.internal.numeric.Refinement;
import org.blockform.exact.internal.rational.Polynomial;
import org.blockform.exact.internal.rational.RationalMatrix;
import org.blockform.exact.internal.rational.RegularSystem;

/**
 * An element of a number field. The operands of an operation may lie in different fields.
 *
 * @param field holds it
 * @param coordinates a polynomial in the field's generator, of lower degree than the field
 */
public record Algebraic(NumberField field, Polynomial coordinates) {
  public boolean isZero() {
    return coordinates.isZero();
  }

  public boolean isRational() {
    return coordinates.isConstant();
  }

  /** The same number in a field that contains its own. */
  public Algebraic over(NumberField larger) {
    return isRational() || field.equals(larger)
        ? new Algebraic(larger, coordinates)
        : toMatrix().over(larger).get(0, 0);
  }

  public NumberMatrix toMatrix() {
    return NumberMatrix.of(field, 1, 1, List.of(coordinates));
  }

  public Algebraic plus(Algebraic other) {
    NumberField common = common(other);
    return new Algebraic(common, over(common).coordinates.plus(other.over(common).coordinates));
  }

  public Algebraic minus(Algebraic other) {
    return plus(other.negate());
  }

  public Algebraic negate() {
    return new Algebraic(field, coordinates.negate());
  }

  public Algebraic times(Algebraic other) {
    NumberField common = common(other);
    Polynomial product = over(common).coordinates.times(other.over(common).coordinates);
    return new Algebraic(common, product.modulo(common.modulus().polynomial()));
  }

  public Algebraic scaledBy(Polynomial constant) {
    return new Algebraic(field, coordinates.times(constant));
  }

  /** Throws {@link ArithmeticException} for zero. */
  public Algebraic inverse() {
    if (isRational()) {
      return new Algebraic(field, Polynomial.ONE.over(coordinates));
    }
    RationalMatrix one = RationalMatrix.ofRows(List.of(Polynomial.ONE), field.degree()).transpose();
    return new Algebraic(
        field, RegularSystem.solve(toMatrix().overRationals(), one).transpose().row(0));
  }

  public Algebraic conjugate() {
    return toMatrix().conjugate().get(0, 0);
  }

  /** A rational polynomial at this number. */
  Algebraic substitutedInto(Polynomial polynomial) {
    Algebraic value = new Algebraic(field, Polynomial.ZERO);
    for (int k = polynomial.degree(); k >= 0; k--) {
      value = value.times(this).plus(new Algebraic(field, polynomial.coefficient(k)));
    }
    return value;
  }

  /** At a working precision; cancellation may leave few correct bits. */
  public Ball evaluate(int bits) {
    return field.evaluate(coordinates, bits);
  }

  /** With a relative error below 2^−accuracy. */
  public Ball approximate(int accuracy) {
    return Refinement.accurate(this::evaluate, accuracy);
  }

  /** The sign of a number that is known to be real. */
  public int signum() {
    return isRational() ? coordinates.numerator(0).signum() : approximate(8).realSign();
  }

  /** A rational operand, wherever it is held, asks for no larger field. */
  private NumberField common(Algebraic other) {
    if (isRational() != other.isRational()) {
      return isRational() ? other.field : field;
    }
    return isRational() ? field : field.join(other.field);
  }
}
