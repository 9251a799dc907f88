package org.blockform.exact.internal.numeric;

import com.google.common.math.IntMath;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.blockform.exact.internal.rational.Polynomial;
import org.jspecify.annotations.Nullable;

/** Encloses all roots of a squarefree polynomial in discs that lie far apart (Aberth–Ehrlich). */
final class Aberth {
  private static final int GUARD_BITS = 48;

  private final Polynomial polynomial;
  private final int degree;
  private final Dyadic[] points;
  private final double[] logRadii;

  private Aberth(Polynomial polynomial, Dyadic[] points) {
    this.polynomial = polynomial;
    this.points = points;
    degree = polynomial.degree();
    logRadii = new double[degree];
  }

  /** Discs of relative radius 2^−128 or less, and the precision at which they were found. */
  record Isolation(List<Ball> discs, int precision) {}

  static Isolation isolate(Polynomial monic, int cyclotomicOrder) {
    Dyadic[] start = cyclotomicOrder > 0 ? rootsOfUnity(cyclotomicOrder) : startingPoints(monic);
    Aberth aberth = new Aberth(monic, start);
    return Refinement.until(bits -> aberth.converge(bits + GUARD_BITS), sufficientBits(monic));
  }

  /**
   * The discriminant is an integer, so for degree d and coefficients of b bits, the distances
   * between roots and the slopes at them are at least 2^−O(d·(b + log d)) (Mahler).
   */
  private static long sufficientBits(Polynomial monic) {
    long degree = monic.degree();
    return 4 * Refinement.FIRST_BITS
        + 8 * degree * (monic.bits() + IntMath.log2(monic.degree() + 1, RoundingMode.CEILING));
  }

  private static Dyadic[] rootsOfUnity(int order) {
    return IntStream.range(0, order)
        .filter(k -> IntMath.gcd(k, order) == 1)
        .mapToObj(k -> Dyadic.polar(0, 2 * Math.PI * k / order))
        .toArray(Dyadic[]::new);
  }

  /** Circles around the mean of the roots, with radii from the Newton polygon (Bini). */
  private static Dyadic[] startingPoints(Polynomial monic) {
    int degree = monic.degree();
    Polynomial mean = monic.coefficient(degree - 1).over(Polynomial.of(-degree));
    Polynomial centred = monic.at(Polynomial.X.plus(mean));
    double[] logs = new double[degree + 1];
    Arrays.setAll(logs, k -> new Dyadic(centred.numerator(k), BigInteger.ZERO, 0).logModulus());
    Dyadic middle =
        Ball.of(mean.numerator(0), mean.denominator(), centred.bits() + 2 * monic.bits() + 64)
            .centre();
    Dyadic[] points = new Dyadic[degree];
    for (int low = 0; low < degree; ) {
      int high = low + 1;
      for (int k = high + 1; k <= degree; k++) {
        if ((logs[k] - logs[low]) / (k - low) >= (logs[high] - logs[low]) / (high - low)) {
          high = k;
        }
      }
      // Rounded, so that the last bit of a logarithm has no say.
      double logRadius = Math.rint(64 * (logs[low] - logs[high]) / (high - low)) / 64;
      for (int k = low; k < high; k++) {
        double angle = 2 * Math.PI * (k - low) / (high - low) + 0.7 + low;
        points[k] = middle.plus(Dyadic.polar(logRadius, angle));
      }
      low = high;
    }
    return points;
  }

  private @Nullable Isolation converge(int precision) {
    Clusters.restart(polynomial, points, logRadii, precision);
    BallPolynomial f = new BallPolynomial(polynomial, precision);
    Ball[] balls = new Ball[degree];
    Arrays.setAll(balls, k -> Ball.of(points[k], precision).point());
    boolean[] settled = new boolean[degree];
    boolean[] moved = new boolean[degree];
    int open = degree;
    for (int sweep = 0; sweep < 100 + precision && open > 0; sweep++) {
      for (int k = 0; k < degree; k++) {
        if (!settled[k]) {
          Ball step = f.newtonStep(balls[k].centre());
          logRadii[k] = f.logRootDistance(step);
          settled[k] = isNoise(step, balls[k].centre(), precision);
          open -= settled[k] ? 1 : 0;
          moved[k] |= !settled[k];
          balls[k] = settled[k] ? balls[k] : balls[k].minus(correction(step, balls, k)).point();
        }
      }
    }
    List<Ball> discs = new ArrayList<>();
    for (int k = 0; k < degree; k++) {
      // Points that this precision could not move keep their further digits.
      points[k] = moved[k] ? balls[k].centre() : points[k];
      discs.add(Ball.around(balls[k].centre(), logRadii[k], precision, false));
    }
    return open == 0 && areIsolated(discs) ? new Isolation(discs, precision) : null;
  }

  /**
   * Whether a step is lost in its own error, or in the rounding of the point. A root that dwarfs
   * the others has accurate steps below its last bit.
   */
  private static boolean isNoise(Ball step, Dyadic point, int precision) {
    double lastBit = point.logModulus() - precision;
    return Math.max(step.logRadius(), lastBit) + 4 >= step.centre().logModulus();
  }

  /** Newton's step, bent away from the other points. */
  private Ball correction(Ball step, Ball[] balls, int index) {
    double real = 1;
    double imaginary = 0;
    Dyadic newton = step.centre();
    Dyadic unit = newton.shifted(-newton.top());
    double a = unit.realPart();
    double b = unit.imaginaryPart();
    Dyadic negated = balls[index].centre().negate();
    for (int k = 0; k < degree; k++) {
      Dyadic gap = balls[k].centre().plus(negated).shifted(-newton.top());
      if (!gap.isZero() && Math.abs(gap.top()) < 400) {
        double c = gap.realPart();
        double d = gap.imaginaryPart();
        real += (a * c + b * d) / (c * c + d * d);
        imaginary += (b * c - a * d) / (c * c + d * d);
      }
    }
    double size = StrictMath.hypot(real, imaginary);
    if (size == 0 || (real == 1 && Math.abs(imaginary) < 0x1p-53)) {
      return step.point();
    }
    Dyadic bend =
        Dyadic.polar(StrictMath.log(size) / StrictMath.log(2), StrictMath.atan2(imaginary, real));
    return step.point().dividedBy(Ball.of(bend, Long.SIZE));
  }

  /** So far apart that each holds one root, and Newton's method converges from its centre. */
  private boolean areIsolated(List<Ball> discs) {
    for (Ball disc : discs) {
      if (!disc.isAccurate(Refinement.FIRST_BITS)
          || disc.logRadius() + 32 > logSeparation(discs, disc)) {
        return false;
      }
    }
    return true;
  }

  /** The logarithm of the distance from the centre of one disc to the nearest other centre. */
  @SuppressWarnings("ReferenceEquality") // Another disc with the same centre counts.
  static double logSeparation(List<Ball> discs, Ball disc) {
    Dyadic negated = disc.centre().negate();
    double least = Double.POSITIVE_INFINITY;
    for (Ball other : discs) {
      if (other != disc) {
        least = Math.min(least, other.centre().plus(negated).logModulus());
      }
    }
    return least;
  }
}
