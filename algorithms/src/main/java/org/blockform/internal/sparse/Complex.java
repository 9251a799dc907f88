package org.blockform.internal.sparse;

/** A floating number. */
record Complex(double re, double im) {
  static Complex of(double re) {
    return new Complex(re, 0);
  }

  static double modulus(double re, double im) {
    return im == 0 ? Math.abs(re) : Math.hypot(re, im);
  }

  double modulus() {
    return modulus(re, im);
  }

  Complex plus(Complex other) {
    return new Complex(re + other.re, im + other.im);
  }

  Complex minus(Complex other) {
    return new Complex(re - other.re, im - other.im);
  }

  Complex times(Complex other) {
    return new Complex(re * other.re - im * other.im, re * other.im + im * other.re);
  }

  Complex over(double divisor) {
    return new Complex(re / divisor, im / divisor);
  }

  Complex conjugate() {
    return new Complex(re, -im);
  }
}
