package org.blockform.exact.internal.rational;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.blockform.core.NoAnswerException;
import org.blockform.exact.internal.modular.PrimeField;
import org.blockform.exact.internal.modular.Primes;

/** Factors squarefree polynomials over the rationals. Every step can be interrupted. */
public final class RationalFactors {
  private static final int MIN_PRIMES = 3;
  private static final int MAX_PRIMES = 20;
  private static final int BITS_PER_PRIME = 1000;
  private static final int MAX_PRECISION = 16;

  private RationalFactors() {}

  /** The monic irreducible factors of a monic squarefree polynomial. */
  public static List<Polynomial> of(Polynomial monic) {
    List<Polynomial> factors = new ArrayList<>();
    if (monic.degree() > 2) {
      factors.addAll(Cyclotomic.divisors(monic));
      if (monic.numerator(0).signum() == 0) {
        factors.add(Polynomial.X);
      }
    }
    Polynomial rest = monic;
    for (Polynomial factor : factors) {
      rest = rest.exactQuotient(factor).orElseThrow();
    }
    if (rest.degree() == 1) {
      factors.add(rest);
    } else if (rest.degree() == 2) {
      factors.addAll(quadratic(rest));
    } else if (rest.degree() > 2) {
      factors.addAll(general(rest));
    }
    return factors;
  }

  private static List<Polynomial> quadratic(Polynomial monic) {
    BigInteger a = monic.numerator(2);
    BigInteger b = monic.numerator(1);
    BigInteger discriminant = b.pow(2).subtract(a.multiply(monic.numerator(0)).shiftLeft(2));
    Optional<BigInteger> root = Surd.exactRoot(discriminant);
    if (root.isEmpty()) {
      return List.of(monic);
    }
    return List.of(
        Polynomial.X.plus(Polynomial.constant(b.add(root.get()), a.shiftLeft(1))),
        Polynomial.X.plus(Polynomial.constant(b.subtract(root.get()), a.shiftLeft(1))));
  }

  private static List<Polynomial> general(Polynomial monic) {
    FactorDegrees degrees = new FactorDegrees(monic.degree());
    List<int[]> fewest = List.of();
    PrimeField best = null;
    // Only the primes of the denominator and the discriminant are unfit.
    long unfit = (2L * monic.degree() + 1) * (monic.bits() + monic.degree()) / (Primes.BITS - 1);
    // Lifting long coefficients costs more than many attempts to prove f irreducible without it.
    int wanted = Math.min(MAX_PRIMES, MIN_PRIMES + monic.bits() / BITS_PER_PRIME);
    int compared = 0;
    for (int k = 0; compared < wanted && k <= unfit + wanted; k++) {
      PrimeField field = new PrimeField(Primes.get(k));
      List<int[]> factors =
          field.reduce(monic.denominator()) == 0
              ? List.of()
              : degrees.observe(field, monic.residues(field));
      if (degrees.provesIrreducible()) {
        return List.of(monic);
      } else if (!factors.isEmpty()) {
        compared++;
        if (best == null || factors.size() < fewest.size()) {
          fewest = factors;
          best = field;
        }
      }
    }
    for (int precision = 1; best != null && precision <= MAX_PRECISION; precision *= 2) {
      Optional<List<Polynomial>> found =
          new Recombination(monic, fewest, best, precision).factors();
      if (found.isPresent()) {
        return found.get();
      }
    }
    throw new NoAnswerException(
        "a polynomial of degree " + monic.degree() + " could not be factored; try another --seed");
  }
}
