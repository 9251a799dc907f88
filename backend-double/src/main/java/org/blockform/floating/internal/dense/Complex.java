package org.blockform.floating.internal.dense;

/** A complex number in double precision. */
public record Complex(double re, double im) {
  public static final Complex ZERO = of(0);
  public static final Complex ONE = of(1);

  public static Complex of(double real) {
    return new Complex(real, 0);
  }

  public boolean isZero() {
    return re == 0 && im == 0;
  }

  public Complex plus(Complex other) {
    return new Complex(re + other.re, im + other.im);
  }

  public Complex minus(Complex other) {
    return new Complex(re - other.re, im - other.im);
  }

  public Complex negate() {
    return new Complex(-re, -im);
  }

  public Complex conjugate() {
    return new Complex(re, -im);
  }

  public Complex times(double factor) {
    return new Complex(re * factor, im * factor);
  }

  public Complex times(Complex other) {
    return new Complex(re * other.re - im * other.im, re * other.im + im * other.re);
  }

  /** Smith's formula, which squares nothing. */
  public Complex dividedBy(Complex other) {
    if (Math.abs(other.re) >= Math.abs(other.im)) {
      double ratio = other.im / other.re;
      double divisor = other.re + other.im * ratio;
      return new Complex((re + im * ratio) / divisor, (im - re * ratio) / divisor);
    }
    double ratio = other.re / other.im;
    double divisor = other.re * ratio + other.im;
    return new Complex((re * ratio + im) / divisor, (im * ratio - re) / divisor);
  }

  public double abs() {
    return Doubles.hypot(re, im);
  }

  /** The principal square root. */
  public Complex sqrt() {
    if (isZero()) {
      return ZERO;
    }
    double larger = Math.sqrt(abs() / 2 + Math.abs(re) / 2);
    double smaller = Math.abs(im) / (2 * larger);
    double sign = im < 0 ? -1 : 1;
    return re >= 0 ? new Complex(larger, sign * smaller) : new Complex(smaller, sign * larger);
  }
}
