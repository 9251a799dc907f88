package org.blockform.core;

import com.google.common.collect.Lists;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;

/** Computes an expression in 50-digit complex decimals and rounds it to doubles once. */
final class Approximator implements Evaluator<Approximator.Complex> {
  private static final MathContext DIGITS = new MathContext(50);
  private static final BigDecimal TWO = BigDecimal.valueOf(2);
  private static final BigDecimal TWO_PI =
      new BigDecimal("6.28318530717958647692528676655900576839433879875021164195");

  record Complex(BigDecimal real, BigDecimal imaginary) {}

  static double[] approximate(Node node) {
    if (node instanceof Node.Binary binary) {
      return new double[] {binary.real(), binary.imaginary()};
    } else if (node instanceof Node.Decimal decimal) {
      return new double[] {decimal.number().doubleValue(), 0};
    } else if (node instanceof Node.Fraction fraction
        && Math.max(fraction.numerator().bitLength(), fraction.denominator().bitLength()) <= 53) {
      double quotient = fraction.numerator().doubleValue() / fraction.denominator().doubleValue();
      return new double[] {quotient, 0};
    }
    try {
      Complex number = Nodes.evaluate(node, new Approximator());
      double real = number.real().doubleValue();
      double imaginary = number.imaginary().doubleValue();
      // E(5) + E(5)^4 is real: a part that cancelled to the working precision is zero.
      double dust = 1e-40 * Math.hypot(real, imaginary);
      return new double[] {
        Math.abs(real) < dust ? 0 : real, Math.abs(imaginary) < dust ? 0 : imaginary
      };
    } catch (InvalidInputException | ArithmeticException notANumber) {
      return new double[] {Double.NaN, Double.NaN};
    }
  }

  @Override
  public Complex integer(BigInteger integer) {
    return new Complex(new BigDecimal(integer, DIGITS), BigDecimal.ZERO);
  }

  @Override
  public Complex add(Complex a, Complex b) {
    return new Complex(a.real().add(b.real(), DIGITS), a.imaginary().add(b.imaginary(), DIGITS));
  }

  @Override
  public Complex multiply(Complex a, Complex b) {
    return new Complex(
        a.real().multiply(b.real()).subtract(a.imaginary().multiply(b.imaginary()), DIGITS),
        a.real().multiply(b.imaginary()).add(a.imaginary().multiply(b.real()), DIGITS));
  }

  @Override
  public Complex divide(Complex a, Complex b) {
    Complex top = multiply(a, new Complex(b.real(), b.imaginary().negate()));
    BigDecimal bottom = squaredModulus(b);
    return new Complex(top.real().divide(bottom, DIGITS), top.imaginary().divide(bottom, DIGITS));
  }

  @Override
  public Complex imaginaryUnit() {
    return new Complex(BigDecimal.ZERO, BigDecimal.ONE);
  }

  @Override
  public Complex sqrt(Complex z) {
    BigDecimal modulus = squaredModulus(z).sqrt(DIGITS);
    if (modulus.signum() == 0) {
      return z;
    }
    BigDecimal large = modulus.add(z.real().abs(), DIGITS).divide(TWO, DIGITS).sqrt(DIGITS);
    BigDecimal small = z.imaginary().divide(large.multiply(TWO), DIGITS);
    if (z.real().signum() >= 0) {
      return new Complex(large, small);
    }
    // Rounding dust must not move a negative radicand across the branch cut.
    boolean below = small.add(large.movePointLeft(40), DIGITS).signum() < 0;
    return new Complex(small.abs(), below ? large.negate() : large);
  }

  /** The exponential series, with |2π/n| ≤ 2π. */
  @Override
  public Complex rootOfUnity(int order) {
    Complex angle = new Complex(BigDecimal.ZERO, TWO_PI.divide(new BigDecimal(order), DIGITS));
    Complex term = integer(BigInteger.ONE);
    Complex sum = term;
    for (int k = 1; k < 90; k++) {
      term = divide(multiply(term, angle), integer(BigInteger.valueOf(k)));
      sum = add(sum, term);
    }
    return sum;
  }

  /** Newton's method from the nearby decimal. */
  @Override
  public Complex root(Root root) {
    Complex x = new Complex(root.real(), root.imaginary());
    for (int step = 0; step < 8; step++) {
      Complex value = integer(BigInteger.ZERO);
      Complex slope = value;
      for (BigInteger coefficient : Lists.reverse(root.polynomial())) {
        slope = add(multiply(slope, x), value);
        value = add(multiply(value, x), integer(coefficient));
      }
      x = add(x, multiply(integer(BigInteger.ONE.negate()), divide(value, slope)));
    }
    return x;
  }

  private static BigDecimal squaredModulus(Complex z) {
    return z.real().pow(2).add(z.imaginary().pow(2), DIGITS);
  }
}
