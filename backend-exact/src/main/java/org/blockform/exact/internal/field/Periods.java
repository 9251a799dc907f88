package org.blockform.exact.internal.field;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.blockform.exact.internal.modular.Polynomials;
import org.blockform.exact.internal.modular.PrimeArithmetic;
import org.blockform.exact.internal.modular.PrimeField;
import org.blockform.exact.internal.modular.Primes;
import org.blockform.exact.internal.numeric.Dyadic;
import org.blockform.exact.internal.rational.Cyclotomic;
import org.blockform.exact.internal.rational.IntegerMatrix;
import org.blockform.exact.internal.rational.Lll;
import org.blockform.exact.internal.rational.Polynomial;
import org.blockform.exact.internal.rational.RationalMatrix;

/**
 * An abelian field inside the least cyclotomic field that holds it (Kronecker and Weber). The
 * primes that split show the conductor n and the group H that fixes the field. The generator is
 * then a combination of Gaussian periods Σ ζʰʲ over h in H: guessed by lattice reduction, and
 * checked exactly.
 *
 * @param conductor n
 * @param change turns a row of coordinates into the coefficients of 1, E(n), E(n)², …
 */
public record Periods(int conductor, RationalMatrix change) {
  /** So many random elements miss a generator of H about once in a million times. */
  private static final int SPLIT_PRIMES = 24;

  /** n ≤ 5·φ(n) in this range. */
  private static final int MAX_CONDUCTOR = 5 * Fields.MAX_DEGREE;

  /** Empty unless the field was found in a cyclotomic field that is within the limit. */
  public static Optional<Periods> of(NumberField field) {
    Fields fields = field.fields();
    return fields.periods.get(
        field,
        () ->
            generator(field)
                .map(
                    image ->
                        new Periods(
                            image.field().cyclotomicOrder(),
                            image
                                .field()
                                .modulus()
                                .substitution(image.coordinates(), field.degree()))));
  }

  /** All embeddings share one search, since they differ by ζ ↦ ζᵃ. */
  private static Optional<Algebraic> generator(NumberField field) {
    Fields fields = field.fields();
    if (field.cyclotomicOrder() > 0) {
      return Optional.of(
          field.generator().over(RootsOfUnity.field(fields, field.cyclotomicOrder())));
    }
    return fields
        .cyclotomicRoots
        .get(field.modulus(), () -> search(field.modulus()))
        .map(root -> conjugateIn(field, root));
  }

  private static Algebraic conjugateIn(NumberField field, Algebraic root) {
    NumberField large = root.field();
    return IntStream.range(0, large.degree())
        .mapToObj(
            index -> new Algebraic(new NumberField(large.modulus(), index), root.coordinates()))
        .filter(conjugate -> field.modulus().roots().indexOf(conjugate::evaluate) == field.index())
        .findFirst()
        .orElseThrow()
        .over(large);
  }

  private static Optional<Algebraic> search(Modulus modulus) {
    List<Integer> split = splitPrimes(modulus.polynomial());
    for (int n = 3; n <= MAX_CONDUCTOR && split.size() == SPLIT_PRIMES; n++) {
      int units = Cyclotomic.totient(n);
      if (n % 4 != 2 && units % modulus.degree() == 0 && modulus.fields.admits(units)) {
        BitSet group = generated(split, n);
        if (group.cardinality() * modulus.degree() == units) {
          return root(modulus, RootsOfUnity.field(modulus.fields, n), group);
        }
      }
    }
    return Optional.empty();
  }

  /** Fewer than wanted if the field is not normal: then some prime gives f only some roots. */
  private static List<Integer> splitPrimes(Polynomial f) {
    List<Integer> split = new ArrayList<>();
    for (int k = 0; k < 4 * SPLIT_PRIMES * f.degree() && split.size() < SPLIT_PRIMES; k++) {
      PrimeField prime = new PrimeField(Primes.get(k));
      if (prime.reduce(f.denominator()) == 0) {
        continue;
      }
      Polynomials ring = Polynomials.over(prime);
      int[] image = f.residues(prime);
      int[] x = {0, 1};
      int roots = ring.gcd(image, ring.minus(ring.power(x, prime.prime(), image), x)).length - 1;
      if (roots == f.degree()) {
        split.add(prime.prime());
      } else if (roots > 0 && ring.gcd(image, f.derivative().residues(prime)).length == 1) {
        break;
      }
    }
    return split;
  }

  private static BitSet generated(List<Integer> primes, int n) {
    BitSet group = new BitSet();
    group.set(1);
    Deque<Integer> open = new ArrayDeque<>(List.of(1));
    while (!open.isEmpty()) {
      int element = open.remove();
      for (int prime : primes) {
        int product = element * (prime % n) % n;
        if (!group.get(product)) {
          group.set(product);
          open.add(product);
        }
      }
    }
    return group;
  }

  private static Optional<Algebraic> root(Modulus modulus, NumberField large, BitSet group) {
    List<Algebraic> numbers = independentPeriods(large, group);
    numbers.add(0, new NumberField(modulus, 0).generator());
    Polynomial f = modulus.polynomial();
    // The weights are about as long as the coefficients of f, and each takes that much precision.
    int enough = 4 * numbers.size() * (f.bits() + f.denominator().bitLength() + Long.SIZE);
    for (int bits = 16 * numbers.size(); bits <= enough; bits *= 2) {
      IntegerMatrix weights = relation(numbers, bits);
      Polynomial sum = Polynomial.ZERO;
      for (int k = 1; k < numbers.size() && weights.signum(0) != 0; k++) {
        Polynomial weight = Polynomial.constant(weights.get(k).negate(), weights.get(0));
        sum = sum.plus(numbers.get(k).coordinates().times(weight));
      }
      Algebraic candidate = new Algebraic(large, sum);
      if (candidate.substitutedInto(f).isZero()) {
        return Optional.of(candidate);
      }
    }
    return Optional.empty();
  }

  private static List<Algebraic> independentPeriods(NumberField large, BitSet group) {
    int n = large.cyclotomicOrder();
    List<Polynomial> periods = new ArrayList<>();
    for (int j = 0; j < n; j++) {
      long[] terms = new long[n];
      for (int h : group.stream().toArray()) {
        terms[h * j % n]++;
      }
      periods.add(Polynomial.of(terms).modulo(large.modulus().polynomial()));
    }
    int degree = large.degree();
    long[] entries = new long[degree * n];
    Arrays.setAll(entries, k -> periods.get(k / degree).numerator(k % degree).longValueExact());
    int[] chosen =
        PrimeArithmetic.of(Primes.get(0))
            .integers(degree, n, entries)
            .columnEchelon()
            .independentColumns();
    return Arrays.stream(chosen)
        .mapToObj(j -> new Algebraic(large, periods.get(j)))
        .collect(Collectors.toCollection(ArrayList::new));
  }

  /** Short integer weights under which the numbers add up to about 2^−bits. */
  private static IntegerMatrix relation(List<Algebraic> numbers, int bits) {
    List<Dyadic> points =
        numbers.stream()
            .map(number -> number.approximate(2 * bits).centre().shifted(bits).nearestInteger())
            .toList();
    int count = points.size();
    IntegerMatrix parts =
        IntegerMatrix.of(
            2, count, k -> k % 2 == 0 ? points.get(k / 2).real() : points.get(k / 2).imaginary());
    return Lll.shortVector(IntegerMatrix.identity(count).plus(parts.transpose().times(parts)));
  }
}
