package org.blockform.exact.internal.numeric;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.blockform.exact.internal.rational.Polynomial;

/**
 * Starts afresh the points that a lower precision could not tell apart. Aberth's iteration nears a
 * cluster by a bit or two a sweep, which is too slow for roots that agree in thousands of digits.
 */
final class Clusters {
  /** Below this precision the sweeps are few and cheap. */
  private static final int MIN_PRECISION = 512;

  private static final int NEWTON_STEPS = 12;

  private Clusters() {}

  /** Moves the points of each cluster, given the logarithms of the radii of their discs. */
  static void restart(Polynomial polynomial, Dyadic[] points, double[] logRadii, int precision) {
    boolean[] done = new boolean[points.length];
    for (int k = 0; k < points.length && precision >= MIN_PRECISION; k++) {
      Dyadic negated = points[k].negate();
      double reach = logRadii[k] + 2;
      int[] members =
          IntStream.range(k, points.length)
              .filter(j -> !done[j] && points[j].plus(negated).logModulus() <= reach)
              .toArray();
      Arrays.stream(members).forEach(j -> done[j] = true);
      if (members.length > 1) {
        spread(polynomial, points, members, precision);
      }
    }
  }

  /**
   * The centre of m roots is a simple root of the (m − 1)th derivative, so Newton finds it fast.
   */
  private static void spread(Polynomial polynomial, Dyadic[] points, int[] members, int precision) {
    int m = members.length;
    Polynomial derivative = polynomial;
    for (int k = 1; k < m; k++) {
      derivative = derivative.derivative();
    }
    BallPolynomial slope = new BallPolynomial(derivative, precision);
    Ball centre = Ball.of(points[members[0]], precision).point();
    for (int step = 0; step < NEWTON_STEPS; step++) {
      centre = centre.minus(slope.newtonStep(centre.centre())).point();
    }
    Ball[] taylor = new Ball[polynomial.degree() + 1];
    Arrays.setAll(taylor, k -> Ball.of(polynomial.numerator(k), precision));
    for (int k = 0; k <= m; k++) {
      for (int j = taylor.length - 2; j >= k; j--) {
        taylor[j] = taylor[j].plus(taylor[j + 1].times(centre));
      }
    }
    // The m roots lie within about max |aₖ/aₘ|^(1/(m − k)) of the centre.
    double logRadius =
        IntStream.range(0, m)
            .mapToDouble(k -> (taylor[k].logBound() - taylor[m].logBound()) / (m - k))
            .max()
            .orElseThrow();
    for (int k = 0; k < m && Double.isFinite(logRadius) && !taylor[m].mayBeZero(); k++) {
      Dyadic offset = Dyadic.polar(Math.rint(logRadius), 2 * Math.PI * k / m + 0.7);
      points[members[k]] = centre.centre().plus(offset);
    }
  }
}
