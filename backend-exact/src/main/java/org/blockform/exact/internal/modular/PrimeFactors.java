package org.blockform.exact.internal.modular;

import com.google.common.collect.AbstractIterator;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.SplittableRandom;
import org.blockform.core.NoAnswerException;
import org.blockform.core.internal.Interrupts;
import org.jspecify.annotations.Nullable;

/**
 * Factors a polynomial over GF(q), one degree at a time: once the smaller factors are divided out,
 * those of degree d multiply to the gcd with x^(qᵈ) − x. Cantor and Zassenhaus's method parts them.
 */
public final class PrimeFactors extends AbstractIterator<PrimeFactors.Factor> {
  /** Each attempt succeeds with a probability of at least 4/9. */
  private static final int MAX_ATTEMPTS = 200;

  private static final int[] X = {0, 1};
  private static final int[] ONE = {1};

  private final ResidueField field;
  private final Polynomials polynomials;
  private final Frobenius frobenius;
  private final SplittableRandom random = new SplittableRandom(0);
  private final Deque<Factor> found = new ArrayDeque<>();

  /** What is left to factor; it has no factor up to the degree that has been searched. */
  private int[] rest;

  private int searched;

  /** x^(q^searched), modulo the whole polynomial. */
  private int[] power = X;

  private PrimeFactors(ResidueField field, int[] polynomial) {
    this.field = field;
    this.polynomials = Polynomials.over(field);
    this.frobenius = new Frobenius(field, polynomial);
    this.rest = polynomial;
  }

  /** A monic irreducible factor, and how often it divides. */
  public static final class Factor {
    private final int[] coefficients;
    private final int multiplicity;

    private Factor(int[] coefficients, int multiplicity) {
      this.coefficients = coefficients;
      this.multiplicity = multiplicity;
    }

    public int[] coefficients() {
      return coefficients.clone();
    }

    public int multiplicity() {
      return multiplicity;
    }
  }

  /** The factors of a monic polynomial by degree, then multiplicity; found as they are reached. */
  public static Iterable<Factor> of(ResidueField field, int[] polynomial) {
    return () -> new PrimeFactors(field, polynomial);
  }

  @Override
  protected @Nullable Factor computeNext() {
    while (found.isEmpty() && Polynomials.degree(rest) > 0) {
      if (Polynomials.degree(rest) < 2 * (searched + 1)) {
        found.add(new Factor(rest, 1));
        rest = ONE;
      } else {
        searchNextDegree();
      }
    }
    return found.isEmpty() ? endOfData() : found.remove();
  }

  private void searchNextDegree() {
    Interrupts.check();
    power = searched == 0 ? frobenius.ofX() : frobenius.of(power);
    searched++;
    List<Factor> factors = new ArrayList<>();
    Deque<int[]> products = new ArrayDeque<>();
    products.add(polynomials.gcd(rest, polynomials.minus(power, X)));
    while (!products.isEmpty()) {
      int[] product = products.remove();
      if (Polynomials.degree(product) == searched) {
        factors.add(divideOut(product));
      } else if (Polynomials.degree(product) > searched) {
        int[] divisor = properDivisor(product);
        products.add(divisor);
        products.add(polynomials.quotient(product, divisor));
      }
    }
    factors.sort(
        Comparator.comparingInt(Factor::multiplicity)
            .thenComparing(factor -> factor.coefficients, Arrays::compare));
    found.addAll(factors);
  }

  private Factor divideOut(int[] factor) {
    int multiplicity = 0;
    do {
      rest = polynomials.quotient(rest, factor);
      multiplicity++;
    } while (polynomials.remainder(rest, factor).length == 0);
    return new Factor(factor, multiplicity);
  }

  /** The trace of a random polynomial is a random residue modulo each factor. */
  private int[] properDivisor(int[] product) {
    for (int attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
      Interrupts.check();
      int[] conjugate =
          Polynomials.trimmed(random.ints(Polynomials.degree(product), 0, field.order()).toArray());
      int[] trace = conjugate;
      for (int k = 1; k < searched; k++) {
        conjugate = frobenius.of(conjugate);
        trace = polynomials.plus(trace, conjugate);
      }
      int[] symbol = symbol(polynomials.remainder(trace, product), product);
      int[] divisor = polynomials.gcd(product, polynomials.minus(symbol, ONE));
      if (divisor.length > 1 && divisor.length < product.length) {
        return divisor;
      }
    }
    throw new NoAnswerException("a polynomial over " + field.name() + " could not be factored");
  }

  /** It is 1 for half of all residues: the squares, or for an even q those of absolute trace 1. */
  private int[] symbol(int[] residue, int[] modulus) {
    if (field.prime() > 2) {
      return polynomials.power(residue, field.order() / 2, modulus);
    }
    int[] trace = residue;
    for (int order = 2; order < field.order(); order *= 2) {
      trace = polynomials.plus(residue, polynomials.power(trace, 2, modulus));
    }
    return trace;
  }
}
