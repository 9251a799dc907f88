package org.blockform.exact.internal.sparse;

import com.google.common.primitives.Ints;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.blockform.core.NoAnswerException;

/**
 * A solution of a {@link KroneckerSystem} that is known modulo more and more powers of one prime
 * (Dixon, "Exact solution of linear equations using p-adic expansions").
 */
final class PadicVector {
  private final KroneckerSystem system;
  private final Residues field;
  private final BigInteger prime;
  private final Map<Integer, BigInteger> residues = new TreeMap<>();
  private BigInteger modulus = BigInteger.ONE;

  /** The left sides for all digits but the last, divided by their modulus. */
  private final Map<Integer, BigInteger> carry = new HashMap<>();

  private KroneckerSystem.Solution last;

  PadicVector(KroneckerSystem system, Residues field, SparseRow firstDigits) {
    this.system = system;
    this.field = field;
    prime = BigInteger.valueOf(field.prime());
    last = appended(firstDigits);
  }

  /** The right sides whose solution gives the next digits. */
  SparseRow nextRightSides() {
    system.addLeftSides(last, carry);
    carry.replaceAll(
        (equation, sum) -> {
          BigInteger[] division = sum.divideAndRemainder(prime);
          if (division[1].signum() != 0) {
            throw new NoAnswerException(
                "a prime lowered the rank of some equations; try another --seed");
          }
          return division[0];
        });
    SparseRow rights = new SparseRow();
    new TreeMap<>(carry).forEach((equation, sum) -> rights.add(equation, field.of(sum.negate())));
    return rights;
  }

  void add(SparseRow digits) {
    last = appended(digits);
  }

  /** The multiple with short integer entries, if the digits suffice for one that is a solution. */
  Optional<KroneckerSystem.Solution> lifted() {
    BigInteger[] values = residues.values().toArray(BigInteger[]::new);
    return integers(values.length, t -> values[t], modulus, (modulus.bitLength() - 2) / 2)
        .map(integers -> new KroneckerSystem.Solution(Ints.toArray(residues.keySet()), integers))
        .filter(system::isSolvedBy);
  }

  /** The multiple of first digits with entries of at most so many bits, unchecked. */
  static Optional<KroneckerSystem.Solution> guess(SparseRow digits, Residues field, int bits) {
    return integers(
            digits.length,
            t -> BigInteger.valueOf(digits.values[t]),
            BigInteger.valueOf(field.prime()),
            bits)
        .map(
            integers ->
                new KroneckerSystem.Solution(
                    Arrays.copyOf(digits.indices, digits.length), integers));
  }

  /**
   * The numerators over a common denominator, if that and each fraction have at most so many bits.
   */
  private static Optional<BigInteger[]> integers(
      int count, IntFunction<BigInteger> residues, BigInteger modulus, int bits) {
    BigInteger denominator = BigInteger.ONE;
    for (int t = 0; t < count; t++) {
      BigInteger scaled = balanced(residues.apply(t).multiply(denominator), modulus);
      denominator = denominator.multiply(denominatorOf(scaled, modulus, bits));
      if (denominator.bitLength() > bits) {
        return Optional.empty();
      }
    }
    BigInteger scale = denominator;
    return Optional.of(
        IntStream.range(0, count)
            .mapToObj(t -> balanced(residues.apply(t).multiply(scale), modulus))
            .toArray(BigInteger[]::new));
  }

  private KroneckerSystem.Solution appended(SparseRow digits) {
    KroneckerSystem.Solution added = KroneckerSystem.Solution.of(digits);
    for (int t = 0; t < digits.length; t++) {
      residues.merge(digits.indices[t], added.values[t].multiply(modulus), BigInteger::add);
    }
    modulus = modulus.multiply(prime);
    return added;
  }

  /** Rational reconstruction (Wang): Euclid's algorithm, until the remainder is short. */
  private static BigInteger denominatorOf(BigInteger residue, BigInteger modulus, int bits) {
    BigInteger previous = modulus;
    BigInteger remainder = residue.abs();
    BigInteger previousFactor = BigInteger.ZERO;
    BigInteger factor = BigInteger.ONE;
    while (remainder.bitLength() > bits) {
      BigInteger[] division = previous.divideAndRemainder(remainder);
      previous = remainder;
      remainder = division[1];
      BigInteger next = previousFactor.subtract(division[0].multiply(factor));
      previousFactor = factor;
      factor = next;
    }
    return factor.abs();
  }

  private static BigInteger balanced(BigInteger integer, BigInteger modulus) {
    BigInteger residue = integer.mod(modulus);
    return residue.shiftLeft(1).compareTo(modulus) > 0 ? residue.subtract(modulus) : residue;
  }
}
