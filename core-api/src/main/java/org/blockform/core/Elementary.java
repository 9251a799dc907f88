package org.blockform.core;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import org.blockform.core.Approximator.Complex;

/** The principal values of the elementary functions, in the digits of {@link Approximator}. */
final class Elementary {
  private static final BigDecimal PI =
      new BigDecimal("3.141592653589793238462643383279502884197169399375105820975");
  private static final BigDecimal NEGLIGIBLE = BigDecimal.ONE.movePointLeft(52);

  /** Past this size of an exponent, too few digits would be left. */
  private static final double MAX_EXPONENT = 1e8;

  private final Approximator in;
  private final Complex one;
  private final Complex two;
  private final Complex unit;

  Elementary(Approximator in) {
    this.in = in;
    one = in.integer(BigInteger.ONE);
    two = in.integer(BigInteger.TWO);
    unit = in.imaginaryUnit();
  }

  Complex apply(String name, List<Complex> arguments) {
    if (arguments.isEmpty()) {
      return real(PI);
    }
    Complex z = arguments.get(0);
    Complex iz = in.multiply(unit, z);
    return switch (name) {
      case "exp" -> exp(z);
      case "log" -> log(z);
      case Calls.POWER -> exp(in.multiply(arguments.get(1), log(z)));
      case "cosh" -> cosh(z);
      case "sinh" -> sinh(z);
      case "tanh" -> in.divide(sinh(z), cosh(z));
      case "cos" -> cosh(iz);
      case "sin" -> in.divide(sinh(iz), unit);
      case "tan" -> in.divide(sinh(iz), in.multiply(unit, cosh(iz)));
      case "asin" -> asin(z);
      case "acos" -> minus(in.divide(real(PI), two), asin(z));
      case "atan" ->
          in.divide(minus(log(in.add(one, iz)), log(minus(one, iz))), in.multiply(two, unit));
      case "abs" -> in.sqrt(in.multiply(z, conjugate(z)));
      case "re" -> real(z.real());
      case "im" -> real(z.imaginary());
      case "conj" -> conjugate(z);
      default -> throw new ArithmeticException(name);
    };
  }

  /** The series at z / 2ᵏ, squared k times. */
  Complex exp(Complex z) {
    if (size(z) > MAX_EXPONENT) {
      throw new ArithmeticException("overflow");
    }
    int halvings = Math.max(0, Math.getExponent(size(z)) + 3);
    Complex small = in.divide(z, in.integer(BigInteger.ONE.shiftLeft(halvings)));
    Complex term = one;
    Complex sum = one;
    for (int k = 1; term.real().abs().max(term.imaginary().abs()).compareTo(NEGLIGIBLE) > 0; k++) {
      term = in.divide(in.multiply(term, small), in.integer(BigInteger.valueOf(k)));
      sum = in.add(sum, term);
    }
    for (int k = 0; k < halvings; k++) {
      sum = in.multiply(sum, sum);
    }
    return sum;
  }

  /** Two of Newton's steps take a double's 15 digits past 50. */
  private Complex log(Complex z) {
    if (size(z) == 0 || Double.isInfinite(size(z))) {
      throw new ArithmeticException("no logarithm");
    }
    double y = z.imaginary().doubleValue();
    // Rounding dust must not move a negative number across the branch cut.
    double angle = Math.atan2(Math.abs(y) < 1e-40 * size(z) ? 0 : y, z.real().doubleValue());
    Complex w = new Complex(BigDecimal.valueOf(Math.log(size(z))), BigDecimal.valueOf(angle));
    for (int step = 0; step < 2; step++) {
      w = in.add(w, minus(in.divide(z, exp(w)), one));
    }
    return w;
  }

  private Complex cosh(Complex z) {
    return in.divide(in.add(exp(z), exp(negated(z))), two);
  }

  /** Near 0 the difference would cancel, and z itself is right to 30 digits. */
  private Complex sinh(Complex z) {
    return size(z) < 1e-15 ? z : in.divide(minus(exp(z), exp(negated(z))), two);
  }

  private Complex asin(Complex z) {
    Complex cosine = in.sqrt(minus(one, in.multiply(z, z)));
    return size(z) < 1e-15 ? z : in.divide(log(in.add(in.multiply(unit, z), cosine)), unit);
  }

  private Complex minus(Complex a, Complex b) {
    return in.add(a, negated(b));
  }

  private static Complex negated(Complex z) {
    return new Complex(z.real().negate(), z.imaginary().negate());
  }

  private static Complex conjugate(Complex z) {
    return new Complex(z.real(), z.imaginary().negate());
  }

  private static Complex real(BigDecimal x) {
    return new Complex(x, BigDecimal.ZERO);
  }

  private static double size(Complex z) {
    return Math.hypot(z.real().doubleValue(), z.imaginary().doubleValue());
  }
}
