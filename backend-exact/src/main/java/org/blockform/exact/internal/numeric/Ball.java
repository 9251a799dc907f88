package org.blockform.exact.internal.numeric;

import java.math.BigInteger;

/** A disc in the complex plane. Each operation gives a disc that holds all possible results. */
public final class Ball {
  private static final double NONE = Double.NEGATIVE_INFINITY;
  private static final double LOG_2 = Math.log(2);

  /** Added to each logarithm of a radius, for the rounding of doubles. */
  private static final double SLACK = 1e-6;

  private final Dyadic centre;
  private final double logRadius;
  private final int precision;
  private final boolean real;

  private Ball(Dyadic exact, double logRadius, int precision, boolean real) {
    centre = exact.withExponentAtLeast(exact.top() - precision);
    double radius = logSum(logRadius, lost(exact, centre));
    this.logRadius = Double.isNaN(radius) ? Double.POSITIVE_INFINITY : radius + SLACK;
    this.precision = precision;
    this.real = real;
  }

  /** A point; results of operations on it keep {@code precision} bits. */
  public static Ball of(Dyadic point, int precision) {
    return new Ball(point, NONE, precision, point.imaginary().signum() == 0);
  }

  public static Ball of(BigInteger integer, int precision) {
    return of(new Dyadic(integer, BigInteger.ZERO, 0), precision);
  }

  public static Ball of(long integer, int precision) {
    return of(BigInteger.valueOf(integer), precision);
  }

  public static Ball of(BigInteger numerator, BigInteger denominator, int precision) {
    Ball top = of(numerator, precision);
    return denominator.equals(BigInteger.ONE) ? top : top.dividedBy(of(denominator, precision));
  }

  public static Ball imaginaryUnit(int precision) {
    return of(new Dyadic(BigInteger.ZERO, BigInteger.ONE, 0), precision);
  }

  /** A disc; if {@code real}, the number in it is known to be real. */
  static Ball around(Dyadic centre, double logRadius, int precision, boolean real) {
    return new Ball(centre, logRadius, precision, real);
  }

  public Dyadic centre() {
    return centre;
  }

  /** The centre alone, for floating-point work without bounds. */
  public Ball point() {
    return of(centre, precision);
  }

  public Ball withPrecision(int bits) {
    return new Ball(centre, logRadius, bits, real);
  }

  /** The binary logarithm of the radius. */
  public double logRadius() {
    return logRadius;
  }

  public boolean mayBeZero() {
    return centre.logModulus() <= logRadius + SLACK;
  }

  /** Whether the relative error is below 2^−bits, as it is for an exact zero. */
  public boolean isAccurate(int bits) {
    return logRadius + bits <= centre.logModulus();
  }

  /** The real and the imaginary part; one that may be zero is given as zero. */
  public double[] parts() {
    return new double[] {
      realSign() == 0 ? 0 : centre.realPart(), imaginarySign() == 0 ? 0 : centre.imaginaryPart()
    };
  }

  /** Zero if the disc does not decide it. */
  public int realSign() {
    return sign(centre.real());
  }

  /** Zero if the disc does not decide it. */
  public int imaginarySign() {
    return sign(centre.imaginary());
  }

  private int sign(BigInteger part) {
    return (double) (part.abs().bitLength() - 1 + centre.exponent()) > logRadius
        ? part.signum()
        : 0;
  }

  public Ball negate() {
    return new Ball(centre.negate(), logRadius, precision, real);
  }

  public Ball conjugate() {
    return new Ball(centre.conjugate(), logRadius, precision, real);
  }

  public Ball plus(Ball other) {
    int bits = Math.max(precision, other.precision);
    long floor = Math.max(centre.top(), other.centre.top()) - bits - 8;
    Dyadic a = centre.withExponentAtLeast(floor);
    Dyadic b = other.centre.withExponentAtLeast(floor);
    double dropped = Math.max(lost(centre, a), lost(other.centre, b)) + 1;
    return new Ball(
        a.plus(b), logSum(logSum(logRadius, other.logRadius), dropped), bits, real && other.real);
  }

  public Ball minus(Ball other) {
    return plus(other.negate());
  }

  public Ball times(Ball other) {
    double own = logRadius == NONE ? NONE : logRadius + other.logBound();
    double others = other.logRadius == NONE ? NONE : other.logRadius + centre.logModulus();
    return new Ball(
        centre.times(other.centre),
        logSum(own, others),
        Math.max(precision, other.precision),
        real && other.real);
  }

  /** The whole plane if the divisor may be zero. */
  public Ball dividedBy(Ball divisor) {
    int bits = Math.max(precision, divisor.precision);
    double logDivisor = divisor.centre.logModulus();
    if (divisor.logRadius + 1 >= logDivisor) {
      return new Ball(Dyadic.ZERO, Double.POSITIVE_INFINITY, bits, false);
    }
    Dyadic quotient = centre.dividedBy(divisor.centre, bits + 4);
    // |a/b − a′/b′| ≤ (|a − a′| + |a/b|·|b − b′|)/|b′|, and |b′| ≥ |b|/2.
    double moved =
        logSum(logRadius, centre.logModulus() - logDivisor + divisor.logRadius) - logDivisor + 1;
    double rounded = centre.isZero() ? NONE : quotient.exponent() + 0.5;
    return new Ball(quotient, logSum(moved, rounded), bits, real && divisor.real);
  }

  /** The principal root; a disc around zero if this one meets zero or straddles the branch cut. */
  public Ball sqrt() {
    double logModulus = centre.logModulus();
    if (logRadius + 2 >= logModulus
        || (!real && centre.real().signum() < 0 && imaginarySign() == 0)) {
      return new Ball(Dyadic.ZERO, logBound() / 2, precision, false);
    }
    Dyadic root = centre.sqrt(precision + 8);
    double radius = logSum(logRadius - logModulus / 2, (double) root.exponent() + 3);
    return new Ball(root, radius, precision, real && centre.real().signum() > 0);
  }

  /** The binary logarithm of the largest modulus in the disc. */
  double logBound() {
    return logSum(centre.logModulus(), logRadius);
  }

  private static double lost(Dyadic exact, Dyadic rounded) {
    return exact.exponent() == rounded.exponent() ? NONE : rounded.exponent() + 0.5;
  }

  /** log₂(2^a + 2^b), to within the slack. */
  private static double logSum(double a, double b) {
    double high = Math.max(a, b);
    double gap = Math.min(a, b) - high;
    return gap > -30 ? high + Math.log(1 + Math.exp(gap * LOG_2)) / LOG_2 : high;
  }
}
