package org.blockform.exact.internal.numeric;

import java.util.Arrays;
import org.blockform.core.internal.Interrupts;
import org.blockform.exact.internal.rational.Polynomial;

/** The numerator of a rational polynomial, at a working precision. */
final class BallPolynomial {
  private final Ball[] coefficients;
  private final int precision;

  BallPolynomial(Polynomial polynomial, int precision) {
    this.precision = precision;
    coefficients = new Ball[polynomial.degree() + 1];
    Arrays.setAll(coefficients, k -> Ball.of(polynomial.numerator(k), precision));
  }

  /** f(z)/f′(z). Within the degree times its modulus of z lies a root. */
  Ball newtonStep(Dyadic point) {
    Interrupts.check();
    Ball z = Ball.of(point, precision);
    Ball value = Ball.of(0, precision);
    Ball slope = value;
    for (int k = coefficients.length - 1; k >= 0; k--) {
      slope = slope.times(z).plus(value);
      value = value.times(z).plus(coefficients[k]);
    }
    return value.dividedBy(slope);
  }

  /** The logarithm of the radius of a disc around the point that holds a root. */
  double logRootDistance(Ball step) {
    return step.logBound() + Math.log(coefficients.length - 1.0) / Math.log(2);
  }
}
