package org.blockform.exact.internal.rational;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.blockform.core.internal.Interrupts;
import org.blockform.exact.internal.modular.PrimeField;
import org.blockform.exact.internal.modular.Primes;

/**
 * Groups the p-adic factors gᵢ of f into its rational factors, by van Hoeij's method: the sum of
 * f·gᵢ′/gᵢ over a true factor has small coefficients, which makes its 0/1 vector short in a
 * lattice. Unlike a search through subsets, this takes polynomial time.
 */
final class Recombination {
  private static final int FED_BITS = 48;
  private static final int WEIGHT_BITS = 8;

  private final Polynomial polynomial;
  private final BigInteger modulus;
  private final Hensel ring;
  private final List<BigInteger[]> factors = new ArrayList<>();
  private final List<BigInteger[]> derivatives = new ArrayList<>();
  private final List<Polynomial> found = new ArrayList<>();
  private final Random random = new Random(0);
  private Polynomial rest;

  /** Lifts the factors to {@code precision} times the digits that are usually enough. */
  Recombination(Polynomial monic, List<int[]> residues, PrimeField field, int precision) {
    polynomial = monic;
    rest = monic;
    int spare = FED_BITS + WEIGHT_BITS + IntegerProduct.log2(monic.degree()) + 2;
    int exponent = precision * ((coefficientBits() + spare) / (Primes.BITS - 1) + 1);
    modulus = BigInteger.valueOf(field.prime()).pow(exponent);
    ring = new Hensel(modulus);
    for (int[] residue : residues) {
      BigInteger[] factor = Hensel.lift(monic, residue, field, exponent);
      Optional<Polynomial> candidate = candidate(List.<BigInteger[]>of(factor));
      Optional<Polynomial> quotient = candidate.flatMap(rest::exactQuotient);
      if (quotient.isPresent()) {
        found.add(candidate.orElseThrow());
        rest = quotient.get();
      } else {
        factors.add(factor);
      }
    }
  }

  /** Bounds the coefficients of f·g′/g and of lc(f)·g for each monic factor g (Mahler). */
  private int coefficientBits() {
    int degree = polynomial.degree();
    return polynomial.bits() + degree + 2 * IntegerProduct.log2(degree + 1) + 1;
  }

  /** The monic irreducible factors, unless the precision was too low. */
  Optional<List<Polynomial>> factors() {
    int count = factors.size();
    if (count <= 3) {
      // A proper factor or its cofactor would be a single gᵢ.
      if (count > 0) {
        found.add(rest);
      }
      return Optional.of(found);
    }
    for (BigInteger[] g : factors) {
      BigInteger[] slope = new BigInteger[g.length - 1];
      Arrays.setAll(slope, k -> g[k + 1].multiply(BigInteger.valueOf(k + 1L)));
      derivatives.add(ring.times(ring.divide(Hensel.numerators(polynomial), g)[0], slope));
    }
    // The first rows, times count, hold the combination; the others what is left of each knapsack.
    IntegerMatrix basis = IntegerMatrix.identity(count).scaledBy(BigInteger.valueOf(count));
    for (long fed = 1; fed <= 2L * count + 8; fed++) {
      IntegerMatrix extended = withKnapsack(basis);
      Lll.Result reduced = Lll.reduce(Lattices.gram(extended), 1L << 36);
      long error = count / 2 + 2L;
      long bound = (long) count * count * count + fed * error * error;
      int kept = shortPrefix(reduced.gram(), BigInteger.valueOf(bound));
      basis = extended.times(reduced.transform().columns(0, kept));
      Optional<List<Polynomial>> split = split(basis);
      if (split.isPresent()) {
        found.addAll(split.get());
        return Optional.of(found);
      }
    }
    return Optional.empty();
  }

  /**
   * Adds as a row the leading bits of a random combination of the coefficients, and its modulus.
   */
  private IntegerMatrix withKnapsack(IntegerMatrix basis) {
    int count = factors.size();
    int[] weights = random.ints(polynomial.degree(), 0, 1 << WEIGHT_BITS).toArray();
    BigInteger[] sums = new BigInteger[basis.columns() + 1];
    Arrays.fill(sums, BigInteger.ZERO);
    for (int i = 0; i < count; i++) {
      BigInteger mix = BigInteger.ZERO;
      for (int k = 0; k < weights.length; k++) {
        mix = mix.add(derivatives.get(i)[k].multiply(BigInteger.valueOf(weights[k])));
      }
      BigInteger leading =
          mix.mod(modulus).shiftLeft(FED_BITS).add(modulus.shiftRight(1)).divide(modulus);
      for (int j = 0; j < basis.columns(); j++) {
        sums[j] = sums[j].add(basis.get(i, j).divide(BigInteger.valueOf(count)).multiply(leading));
      }
    }
    Hensel wrap = new Hensel(BigInteger.ONE.shiftLeft(FED_BITS));
    int rows = basis.rows() + 1;
    return IntegerMatrix.of(
        rows,
        sums.length,
        k -> {
          boolean last = k % rows == rows - 1;
          if (k < rows) {
            return last ? BigInteger.ONE.shiftLeft(FED_BITS) : BigInteger.ZERO;
          }
          return last ? wrap.centred(sums[k / rows - 1]) : basis.get(k % rows, k / rows - 1);
        });
  }

  /**
   * How many leading vectors span all lattice vectors of squared length up to the bound. The
   * Gram–Schmidt lengths are quotients of leading minors, found exactly (Bareiss).
   */
  private static int shortPrefix(IntegerMatrix gram, BigInteger bound) {
    int size = gram.rows();
    BigInteger[][] minors = new BigInteger[size][size];
    int kept = 0;
    for (int j = 0; j < size; j++) {
      Interrupts.check();
      for (int i = 0; i <= j; i++) {
        BigInteger minor = gram.get(i, j);
        for (int k = 0; k < i; k++) {
          minor = minor.multiply(minors[k][k]).subtract(minors[i][k].multiply(minors[j][k]));
          minor = k == 0 ? minor : minor.divide(minors[k - 1][k - 1]);
        }
        minors[j][i] = minor;
      }
      if (minors[j][j].compareTo(j == 0 ? bound : bound.multiply(minors[j - 1][j - 1])) <= 0) {
        kept = j + 1;
      }
    }
    return kept;
  }

  /** Equal rows belong to one true factor; so if each group of them divides, it is irreducible. */
  private Optional<List<Polynomial>> split(IntegerMatrix basis) {
    Map<IntegerMatrix, List<BigInteger[]>> groups = new LinkedHashMap<>();
    IntegerMatrix rows = basis.transpose();
    for (int i = 0; i < factors.size(); i++) {
      groups.computeIfAbsent(rows.columns(i, 1), row -> new ArrayList<>()).add(factors.get(i));
    }
    if (groups.size() == 1 || groups.size() > basis.columns()) {
      return groups.size() == 1 ? Optional.of(List.of(rest)) : Optional.empty();
    }
    List<Polynomial> split = new ArrayList<>();
    for (List<BigInteger[]> group : groups.values()) {
      Optional<Polynomial> factor = candidate(group);
      if (factor.flatMap(rest::exactQuotient).isEmpty()) {
        return Optional.empty();
      }
      split.add(factor.orElseThrow());
    }
    return Optional.of(split);
  }

  private Optional<Polynomial> candidate(List<BigInteger[]> group) {
    BigInteger[] product = {polynomial.denominator()};
    for (BigInteger[] factor : group) {
      product = ring.times(product, factor);
    }
    BigInteger[] residues = product;
    Polynomial scaled =
        Polynomial.of(product.length, k -> ring.centred(residues[k]), BigInteger.ONE);
    return scaled.bits() <= coefficientBits() ? Optional.of(scaled.monic()) : Optional.empty();
  }
}
