package org.blockform.exact.internal.numeric;

import com.google.common.base.Verify;
import com.google.common.collect.Lists;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.blockform.core.NoAnswerException;
import org.blockform.core.Root;
import org.blockform.exact.internal.rational.Polynomial;

/**
 * The complex roots of an irreducible polynomial of degree 2 or more, each to any precision. Real
 * roots come first, ascending; each root above the real axis is followed by its conjugate.
 */
public final class IsolatedRoots {
  private static final int ROOT_DIGITS = 20;
  private static final int MAX_ATTEMPTS = 12;

  private final Polynomial polynomial;
  private final List<Ball> discs = new ArrayList<>();
  private final int realCount;
  private final int guardBits;
  private final Map<List<Integer>, Ball> refined = new ConcurrentHashMap<>();

  /** The order is n for Φₙ, and else 0. */
  public IsolatedRoots(Polynomial monic, int cyclotomicOrder) {
    polynomial = monic;
    Aberth.Isolation isolation = Aberth.isolate(monic, cyclotomicOrder);
    int precision = isolation.precision();
    guardBits = precision - Refinement.FIRST_BITS;
    List<Ball> found = new ArrayList<>(isolation.discs());
    found.sort(
        (a, b) -> {
          Dyadic difference = a.centre().plus(b.centre().negate());
          return difference.real().signum();
        });
    for (Ball disc : found) {
      // A disc this near the axis is nearer to its mirror image than to any other root.
      if (disc.imaginarySign() == 0) {
        discs.add(Ball.around(disc.centre().onRealAxis(), disc.logRadius(), precision, true));
      }
    }
    realCount = discs.size();
    for (Ball disc : Lists.reverse(found)) {
      if (disc.imaginarySign() > 0) {
        discs.add(disc);
        discs.add(disc.conjugate());
      }
    }
    Verify.verify(discs.size() == monic.degree(), "the roots are not symmetric");
  }

  public int realCount() {
    return realCount;
  }

  public int conjugate(int index) {
    return index < realCount ? index : realCount + ((index - realCount) ^ 1);
  }

  /** A root, with a relative error of about 2^−bits. */
  public Ball get(int index, int bits) {
    if (discs.get(index).isAccurate(bits)) {
      return discs.get(index).withPrecision(bits + guardBits);
    } else if (conjugate(index) < index) {
      return get(conjugate(index), bits).conjugate();
    }
    return refined.computeIfAbsent(List.of(index, bits), key -> refine(index, bits));
  }

  /** The index of a number that is known to be a root. */
  public int indexOf(IntFunction<Ball> root) {
    return Refinement.indexOfZero(
        bits -> {
          Ball number = root.apply(bits);
          return Lists.transform(discs, number::minus);
        });
  }

  /** A root by its polynomial and a decimal that is far nearer to it than to the others. */
  public Root describe(int index) {
    Ball disc = discs.get(index);
    double closeness = disc.centre().logModulus() - Aberth.logSeparation(discs, disc);
    int digits = Math.max(ROOT_DIGITS, (int) (closeness * Math.log10(2)) + 6);
    BigDecimal[] parts = disc.centre().toDecimals(digits);
    return new Root(
        IntStream.rangeClosed(0, polynomial.degree()).mapToObj(polynomial::numerator).toList(),
        parts[0],
        parts[1]);
  }

  /** Apfloat proposes the digits; a disc that holds a root and avoids the others proves them. */
  private Ball refine(int index, int bits) {
    Ball disc = discs.get(index);
    int precision = bits + guardBits;
    for (int attempt = 0; attempt < MAX_ATTEMPTS; attempt++, precision *= 2) {
      Dyadic point =
          ApfloatBridge.polish(polynomial, disc.centre(), guardBits << attempt, precision);
      Dyadic centre = Ball.of(index < realCount ? point.onRealAxis() : point, precision).centre();
      BallPolynomial f = new BallPolynomial(polynomial, precision);
      double logRadius = f.logRootDistance(f.newtonStep(centre));
      Ball better = Ball.around(centre, logRadius, precision, index < realCount);
      if (better.isAccurate(bits)
          && better.minus(disc).logBound() + 2 < Aberth.logSeparation(discs, disc)) {
        return better;
      }
    }
    throw new NoAnswerException("a root could not be refined to " + bits + " bits");
  }
}
