package org.blockform.exact.internal.numeric;

import com.google.common.math.BigIntegerMath;
import com.google.common.primitives.Ints;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;

/** The complex number (real + imaginary·i)·2^exponent. */
public record Dyadic(BigInteger real, BigInteger imaginary, long exponent) {
  static final Dyadic ZERO = new Dyadic(BigInteger.ZERO, BigInteger.ZERO, 0);
  private static final double LOG_2 = Math.log(2);

  /** About 2^logModulus·exp(i·angle). */
  static Dyadic polar(double logModulus, double angle) {
    double length = StrictMath.pow(2, 52 + logModulus - Math.floor(logModulus));
    return new Dyadic(
        BigInteger.valueOf((long) (length * StrictMath.cos(angle))),
        BigInteger.valueOf((long) (length * StrictMath.sin(angle))),
        (long) Math.floor(logModulus) - 52);
  }

  public boolean isZero() {
    return real.signum() == 0 && imaginary.signum() == 0;
  }

  /** Neither part exceeds 2^top; very low for zero. */
  public long top() {
    return isZero() ? Long.MIN_VALUE / 4 : exponent + length();
  }

  private int length() {
    return Math.max(real.bitLength(), imaginary.bitLength());
  }

  public double logModulus() {
    int excess = length() > 500 ? length() - 64 : 0;
    double a = real.shiftRight(excess).doubleValue();
    double b = imaginary.shiftRight(excess).doubleValue();
    return Math.log(a * a + b * b) / (2 * LOG_2) + (double) (exponent + excess);
  }

  public double realPart() {
    return toDouble(real);
  }

  public double imaginaryPart() {
    return toDouble(imaginary);
  }

  private double toDouble(BigInteger part) {
    int excess = Math.max(0, part.bitLength() - 128);
    return Math.scalb(part.shiftRight(excess).doubleValue(), Ints.saturatedCast(exponent + excess));
  }

  /** This times 2^power. */
  public Dyadic shifted(long power) {
    return new Dyadic(real, imaginary, exponent + power);
  }

  /** Drops the bits below 2^floor, rounding down. */
  Dyadic withExponentAtLeast(long floor) {
    return exponent >= floor || isZero() ? this : withExponent(floor);
  }

  Dyadic withExponent(long target) {
    int shift = Ints.saturatedCast(target - exponent);
    return new Dyadic(real.shiftRight(shift), imaginary.shiftRight(shift), target);
  }

  Dyadic negate() {
    return new Dyadic(real.negate(), imaginary.negate(), exponent);
  }

  Dyadic conjugate() {
    return new Dyadic(real, imaginary.negate(), exponent);
  }

  Dyadic onRealAxis() {
    return new Dyadic(real, BigInteger.ZERO, exponent);
  }

  Dyadic plus(Dyadic other) {
    if (isZero() || other.isZero()) {
      return isZero() ? other : this;
    }
    long common = Math.min(exponent, other.exponent);
    Dyadic a = withExponent(common);
    Dyadic b = other.withExponent(common);
    return new Dyadic(a.real.add(b.real), a.imaginary.add(b.imaginary), common);
  }

  Dyadic times(Dyadic other) {
    return new Dyadic(
        real.multiply(other.real).subtract(imaginary.multiply(other.imaginary)),
        real.multiply(other.imaginary).add(imaginary.multiply(other.real)),
        exponent + other.exponent);
  }

  /** Each part is off by less than one unit of the result. */
  Dyadic dividedBy(Dyadic divisor, int bits) {
    boolean plain = divisor.imaginary.signum() == 0;
    Dyadic top = plain ? this : times(divisor.conjugate());
    Dyadic bottom = plain ? divisor : divisor.times(divisor.conjugate());
    int shift = Math.max(0, bits + bottom.length() - top.length());
    return new Dyadic(
        top.real.shiftLeft(shift).divide(bottom.real),
        top.imaginary.shiftLeft(shift).divide(bottom.real),
        top.exponent - bottom.exponent - shift);
  }

  /** The principal root of a number that is not zero, to within eight units of the result. */
  Dyadic sqrt(int bits) {
    Dyadic z = withExponent(Math.min(exponent, top() - 2L * bits) & ~1L);
    BigInteger modulus =
        z.imaginary.signum() == 0 ? z.real.abs() : root(z.times(z.conjugate()).real);
    BigInteger large = root(modulus.add(z.real.abs()).shiftRight(1));
    BigInteger small = z.imaginary.divide(large.shiftLeft(1));
    return z.real.signum() >= 0
        ? new Dyadic(large, small, z.exponent / 2)
        : new Dyadic(
            small.abs(), z.imaginary.signum() < 0 ? large.negate() : large, z.exponent / 2);
  }

  private static BigInteger root(BigInteger square) {
    return BigIntegerMath.sqrt(square, RoundingMode.FLOOR);
  }

  /** Both parts, rounded at the given significant digit of the modulus, without trailing zeros. */
  public BigDecimal[] toDecimals(int digits) {
    if (isZero()) {
      return new BigDecimal[] {BigDecimal.ZERO, BigDecimal.ZERO};
    }
    // Just below a power of ten, in doubt, one digit more is given.
    double leading = Math.floor(logModulus() * LOG_2 / Math.log(10) - 1e-9);
    int scale = Math.toIntExact(digits - 1 - (long) leading);
    return new BigDecimal[] {toDecimal(real, scale, digits), toDecimal(imaginary, scale, digits)};
  }

  private BigDecimal toDecimal(BigInteger part, int scale, int digits) {
    int twos = Math.toIntExact(exponent);
    BigInteger top =
        part.shiftLeft(Math.max(twos, 0)).multiply(BigInteger.TEN.pow(Math.max(scale, 0)));
    BigInteger bottom = BigInteger.TEN.pow(Math.max(-scale, 0)).shiftLeft(Math.max(-twos, 0));
    BigDecimal rounded =
        new BigDecimal(BigIntegerMath.divide(top, bottom, RoundingMode.HALF_EVEN), scale);
    // Stripping one zero at a time would take quadratic time.
    for (int step = Integer.highestOneBit(digits + 1);
        step > 0 && rounded.signum() != 0;
        step /= 2) {
      BigInteger[] division = rounded.unscaledValue().divideAndRemainder(BigInteger.TEN.pow(step));
      if (division[1].signum() == 0) {
        rounded = new BigDecimal(division[0], rounded.scale() - step);
      }
    }
    return rounded.signum() == 0
        ? BigDecimal.ZERO
        : scale >= 0 && rounded.scale() < 0 ? rounded.setScale(0) : rounded;
  }

  /** The Gaussian integer whose parts are nearest. */
  public Dyadic nearestInteger() {
    return plus(new Dyadic(BigInteger.ONE, BigInteger.ONE, -1)).withExponent(0);
  }
}
