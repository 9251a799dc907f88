package org.blockform.exact.internal.field;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.blockform.core.internal.Interrupts;
import org.blockform.exact.internal.modular.Polynomials;
import org.blockform.exact.internal.modular.PrimeArithmetic;
import org.blockform.exact.internal.modular.PrimeFactors;
import org.blockform.exact.internal.modular.PrimeMatrix;
import org.blockform.exact.internal.modular.Primes;
import org.blockform.exact.internal.modular.ResidueField;
import org.blockform.exact.internal.rational.Polynomial;
import org.blockform.spi.FieldMatrix;

/**
 * The word-size primes modulo which a minimal polynomial has roots. Each root maps Q(α) to GF(p).
 */
final class PrimeIdeals {
  /** Up to this degree, one prime in 24 or more splits totally. */
  private static final int SMALL_DEGREE = 4;

  private static final int SAMPLE = 4;

  private final Polynomial polynomial;
  private final int cyclotomicOrder;
  private final List<Ideal> found = new ArrayList<>();
  private int searched;

  /** A prime and the distinct roots modulo it. */
  record Ideal(PrimeArithmetic arithmetic, List<Integer> roots) {
    /** Row k holds the k-th powers of the first roots. */
    PrimeMatrix powers(int rows, int columns) {
      int[] powers = new int[rows * columns];
      for (int k = 0; k < powers.length; k++) {
        powers[k] =
            k % rows == 0 ? 1 : arithmetic.field().product(powers[k - 1], roots.get(k / rows));
      }
      return arithmetic.wrap(rows, columns, powers);
    }

    /** The layers, as columns, of the matrix that has these images at all the roots. */
    int[] interpolate(List<PrimeMatrix> images) {
      int degree = roots.size();
      if (degree == 1) {
        return images.get(0).residues();
      }
      int[] all = Ints.concat(images.stream().map(PrimeMatrix::residues).toArray(int[][]::new));
      FieldMatrix inverse = powers(degree, degree).solve(arithmetic.identity(degree)).orElseThrow();
      return arithmetic.wrap(all.length / degree, degree, all).times(inverse).residues();
    }
  }

  PrimeIdeals(Polynomial polynomial, int cyclotomicOrder) {
    this.polynomial = polynomial;
    this.cyclotomicOrder = cyclotomicOrder;
  }

  /** At least one prime in d has a root, for the degree d. */
  synchronized Ideal get(int index) {
    while (found.size() <= index) {
      Interrupts.check();
      int prime = Primes.get(searched);
      if (cyclotomicOrder == 0 || (prime - 1) % cyclotomicOrder == 0) {
        PrimeArithmetic arithmetic = PrimeArithmetic.of(prime);
        List<Integer> roots = polynomial.degree() == 1 ? List.of(0) : roots(arithmetic.field());
        if (!roots.isEmpty()) {
          found.add(new Ideal(arithmetic, roots));
        }
      }
      searched++;
    }
    return found.get(index);
  }

  /** Whether primes with all roots are easy to find, as in a Galois field. */
  boolean oftenSplit() {
    return polynomial.degree() <= SMALL_DEGREE
        || IntStream.range(0, SAMPLE).allMatch(k -> isSplit(get(k)));
  }

  boolean isSplit(Ideal ideal) {
    return ideal.roots.size() == polynomial.degree();
  }

  private List<Integer> roots(ResidueField field) {
    List<Integer> roots = new ArrayList<>();
    if (field.reduce(polynomial.denominator()) != 0) {
      Polynomials ring = Polynomials.over(field);
      int[] f = polynomial.residues(field);
      int[] x = {0, 1};
      int[] linear = ring.gcd(f, ring.minus(ring.power(x, field.prime(), f), x));
      if (linear.length > 1) {
        for (PrimeFactors.Factor factor : PrimeFactors.of(field, linear)) {
          roots.add(field.difference(0, factor.coefficients()[0]));
        }
      }
    }
    return List.copyOf(roots);
  }
}
