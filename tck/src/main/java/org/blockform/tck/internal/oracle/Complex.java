package org.blockform.tck.internal.oracle;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import org.blockform.core.Value;

/** A complex number in fixed point: (re + i·im) / 2^BITS. Integers are exact. */
record Complex(BigInteger re, BigInteger im) implements Scalar {
  static final int BITS = 320;

  static Complex of(BigInteger integer) {
    return new Complex(integer.shiftLeft(BITS), BigInteger.ZERO);
  }

  static Complex of(double real, double imaginary) {
    return new Complex(fixed(real), fixed(imaginary));
  }

  @Override
  public Complex plus(Scalar other) {
    Complex z = (Complex) other;
    return new Complex(re.add(z.re), im.add(z.im));
  }

  @Override
  public Complex negate() {
    return new Complex(re.negate(), im.negate());
  }

  @Override
  public Complex times(Scalar other) {
    Complex z = (Complex) other;
    return new Complex(
        re.multiply(z.re).subtract(im.multiply(z.im)).shiftRight(BITS),
        re.multiply(z.im).add(im.multiply(z.re)).shiftRight(BITS));
  }

  @Override
  public Complex dividedBy(Scalar other) {
    Complex z = (Complex) other;
    BigInteger square = z.re.pow(2).add(z.im.pow(2));
    return new Complex(
        re.multiply(z.re).add(im.multiply(z.im)).shiftLeft(BITS).divide(square),
        im.multiply(z.re).subtract(re.multiply(z.im)).shiftLeft(BITS).divide(square));
  }

  @Override
  public Complex conjugate() {
    return new Complex(re, im.negate());
  }

  @Override
  public boolean isZero() {
    return re.signum() == 0 && im.signum() == 0;
  }

  @Override
  public double magnitude() {
    double real = toDouble(re);
    double imaginary = toDouble(im);
    return Math.sqrt(real * real + imaginary * imaginary);
  }

  /** The principal root. An imaginary part that is rounding dust does not cross the branch cut. */
  Complex sqrt() {
    BigInteger modulus = re.pow(2).add(im.pow(2)).sqrt();
    BigInteger large = modulus.add(re.abs()).shiftLeft(BITS - 1).sqrt();
    if (large.signum() == 0) {
      return this;
    }
    BigInteger small = im.shiftLeft(BITS - 1).divide(large);
    if (re.signum() >= 0) {
      return new Complex(large, small);
    }
    boolean below = im.signum() < 0 && im.bitLength() > BITS / 2;
    return new Complex(small.abs(), below ? large.negate() : large);
  }

  @Override
  public Value toInteger() {
    return rounded(re).plus(rounded(im).times(Value.I));
  }

  @Override
  public String toString() {
    boolean real = im.bitLength() < BITS / 2;
    return decimal(re) + (real ? "" : (im.signum() > 0 ? "+" : "") + decimal(im) + "*i");
  }

  static double toDouble(BigInteger part) {
    return Math.scalb(part.doubleValue(), -BITS);
  }

  private static Value rounded(BigInteger part) {
    return Value.of(part.add(BigInteger.ONE.shiftLeft(BITS - 1)).shiftRight(BITS), BigInteger.ONE);
  }

  private static BigInteger fixed(double number) {
    int exponent = Math.getExponent(number) - 52;
    return BigInteger.valueOf((long) Math.scalb(number, -exponent)).shiftLeft(BITS + exponent);
  }

  private static String decimal(BigInteger part) {
    BigDecimal number = new BigDecimal(toDouble(part), new MathContext(12)).stripTrailingZeros();
    return part.bitLength() < BITS / 2
        ? "0"
        : number.scale() < 0 ? number.toPlainString() : number.toString();
  }
}
