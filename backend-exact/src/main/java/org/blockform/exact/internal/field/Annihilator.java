package org.blockform.exact.internal.field;

import com.google.common.base.VerifyException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.blockform.exact.internal.field.Factors.Factor;
import org.blockform.exact.internal.modular.Polynomials;
import org.blockform.exact.internal.modular.PrimeMatrix;
import org.blockform.exact.internal.rational.IntegerMatrix;
import org.blockform.exact.internal.rational.RationalMatrix;

/**
 * A polynomial that vanishes at a square matrix X, and has the irreducible factors of χ, the
 * characteristic polynomial. It is χ itself, unless the minimal polynomial has a far lower degree,
 * as that of a commuting matrix has: then χ would need many times as many primes.
 *
 * @param polynomial a column, constant term first
 * @param factors with their multiplicities in χ; ascending in degree, then in multiplicity
 */
public record Annihilator(NumberMatrix polynomial, List<Factor> factors) {
  private static final int MIN_SIZE = 24;

  /** The size over the degree, from which the minimal polynomial is used. */
  private static final int MIN_RATIO = 6;

  /** A vector with entries up to this misses a factor about once in so many times. */
  private static final long SPREAD = 1 << 20;

  /** A prime is of no use only if it divides a resultant of two factors. */
  private static final int MAX_PRIMES = 10_000;

  public static Annihilator of(NumberMatrix square) {
    return lowMinimalPolynomial(square)
        .map(minimal -> new Annihilator(minimal, counted(Factors.of(minimal), square)))
        .orElseGet(() -> characteristic(square));
  }

  static Annihilator characteristic(NumberMatrix square) {
    NumberMatrix characteristic = Characteristic.of(square);
    return new Annihilator(characteristic, Factors.of(characteristic));
  }

  /** The polynomial without one of its factors. */
  public NumberMatrix cofactor(Factor factor) {
    NumberMatrix rest = polynomial;
    for (Optional<NumberMatrix> next = Optional.of(rest);
        next.isPresent();
        next = Columns.exactQuotient(rest, factor.polynomial())) {
      rest = next.get();
    }
    return rest;
  }

  /** That of one vector divides that of X, and equals it if it vanishes at X. */
  private static Optional<NumberMatrix> lowMinimalPolynomial(NumberMatrix square) {
    int size = square.rows();
    if (size < MIN_SIZE) {
      return Optional.empty();
    }
    long[] entries = new SplittableRandom(0).longs(size, -SPREAD, SPREAD).toArray();
    NumberMatrix vector =
        NumberMatrix.of(square.field(), RationalMatrix.of(IntegerMatrix.of(size, 1, entries)));
    if (Krylov.degreeAtLeast(square, vector) * MIN_RATIO > size) {
      return Optional.empty();
    }
    return Optional.of(Krylov.minimalPolynomial(square, vector).over(square.field()))
        .filter(minimal -> Krylov.annihilates(minimal, square));
  }

  /**
   * In an image, a factor divides χ at least as often as it truly does. So counts that add up to
   * the size are the true ones.
   */
  private static List<Factor> counted(List<Factor> factors, NumberMatrix square) {
    List<NumberMatrix> all = new ArrayList<>(List.of(square));
    factors.forEach(factor -> all.add(factor.polynomial()));
    Images images = new Images(all);
    for (int attempt = 0; attempt < MAX_PRIMES; attempt++) {
      List<PrimeMatrix> image = images.next(0);
      Polynomials polynomials = Polynomials.over(image.get(0).arithmetic().field());
      int[] characteristic = image.get(0).characteristicPolynomial();
      List<Factor> counted = new ArrayList<>();
      int degree = 0;
      for (int k = 1; k < all.size(); k++) {
        int multiplicity = polynomials.multiplicity(characteristic, image.get(k).residues());
        counted.add(new Factor(all.get(k), multiplicity));
        degree += multiplicity * Columns.degree(all.get(k));
      }
      if (degree == square.rows()) {
        counted.sort(Factors.ORDER);
        return counted;
      }
    }
    throw new VerifyException("no prime keeps the factors of a minimal polynomial apart");
  }
}
