package org.blockform.exact.internal.rational;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import org.blockform.core.internal.Interrupts;
import org.blockform.exact.internal.modular.Primes;

/**
 * A matrix known modulo a growing product of primes below 2^26, as d₀ + d₁·p₀ + d₂·p₀·p₁ + …. Both
 * Chinese remaindering (Garner) and p-adic lifting add one digit at a time.
 */
public final class MixedRadix {
  private static final int BATCH = 1024;

  private final int rows;
  private final int columns;
  private final List<int[]> digits = new ArrayList<>();
  private final List<Integer> radices = new ArrayList<>();
  private BigInteger modulus = BigInteger.ONE;
  private int nextAttempt = 1;
  private int hardest;

  public MixedRadix(int rows, int columns) {
    this.rows = rows;
    this.columns = columns;
  }

  /** The modulus is at least 2^bits. */
  public int bits() {
    return modulus.bitLength() - 1;
  }

  void addDigits(int prime, int[] next) {
    digits.add(next);
    radices.add(prime);
    modulus = modulus.multiply(BigInteger.valueOf(prime));
  }

  /** Adds the residues modulo a new prime. */
  public void addResidues(int prime, int[] residues) {
    Interrupts.check();
    long[] known = new long[residues.length];
    long weight = 1;
    for (int j = 0; j < digits.size(); j++) {
      int[] digit = digits.get(j);
      for (int k = 0; k < known.length; k++) {
        known[k] += digit[k] * weight;
      }
      if (j % BATCH == BATCH - 1) {
        Arrays.setAll(known, k -> known[k] % prime);
      }
      weight = weight * radices.get(j) % prime;
    }
    long inverse = BigInteger.valueOf(weight).modInverse(BigInteger.valueOf(prime)).longValue();
    int[] next = new int[residues.length];
    for (int k = 0; k < next.length; k++) {
      next[k] = (int) ((residues[k] + prime - known[k] % prime) * inverse % prime);
    }
    addDigits(prime, next);
  }

  /** The integers of least absolute value. */
  public IntegerMatrix integers() {
    return IntegerMatrix.ofCostly(rows, columns, 50.0 * bits(), k -> centred(residue(k)));
  }

  /**
   * Fractions that are markedly shorter than the modulus, to be checked by the caller. Attempts are
   * spaced geometrically, so that the failed ones cost little.
   */
  public Optional<RationalMatrix> guess() {
    if (digits.size() < nextAttempt) {
      return Optional.empty();
    }
    nextAttempt = digits.size() + 1 + digits.size() / 6;
    int size = rows * columns;
    int margin = Math.min(32, bits() / 3);
    BigInteger[] numerators = new BigInteger[size];
    BigInteger[] denominators = new BigInteger[size];
    BigInteger running = BigInteger.ONE;
    BigInteger common = BigInteger.ONE;
    for (int step = 0; step < size; step++) {
      int k = (hardest + step) % size;
      BigInteger residue = residue(k);
      numerators[k] = centred(running.equals(BigInteger.ONE) ? residue : times(residue, running));
      if (numerators[k].bitLength() + margin + running.bitLength() / 2 > bits()) {
        Euclid.Fraction fraction = Euclid.reconstruct(residue, modulus, margin);
        if (fraction == null) {
          hardest = k;
          return Optional.empty();
        }
        common = Euclid.lcm(common, fraction.denominator());
        running = 3 * common.bitLength() < 2 * bits() ? common : fraction.denominator();
        numerators[k] = fraction.numerator().multiply(running.divide(fraction.denominator()));
      }
      denominators[k] = running;
    }
    BigInteger denominator = common;
    IdentityHashMap<BigInteger, BigInteger> scales = new IdentityHashMap<>();
    IntegerMatrix scaled =
        IntegerMatrix.of(
            rows,
            columns,
            k ->
                numerators[k].multiply(
                    scales.computeIfAbsent(denominators[k], denominator::divide)));
    return Optional.of(RationalMatrix.of(scaled, denominator));
  }

  private BigInteger times(BigInteger a, BigInteger b) {
    return a.multiply(b).mod(modulus);
  }

  private BigInteger centred(BigInteger residue) {
    return residue.bitLength() >= bits() && residue.shiftLeft(1).compareTo(modulus) > 0
        ? residue.subtract(modulus)
        : residue;
  }

  /** Horner's rule on 32-bit limbs. */
  private BigInteger residue(int index) {
    int top = digits.size() - 1;
    while (top > 0 && digits.get(top)[index] == 0) {
      top--;
    }
    if (top <= 1) {
      long high = top == 1 ? (long) digits.get(1)[index] * radices.get(0) : 0;
      return BigInteger.valueOf(high + digits.get(0)[index]);
    }
    Interrupts.check();
    long[] limbs = new long[(top + 1) * Primes.BITS / Integer.SIZE + 1];
    int length = 0;
    for (int j = top; j >= 0; j--) {
      long radix = radices.get(j);
      long carry = digits.get(j)[index];
      for (int k = 0; k < length; k++) {
        carry += limbs[k] * radix;
        limbs[k] = carry & 0xFFFFFFFFL;
        carry >>>= Integer.SIZE;
      }
      if (carry != 0) {
        limbs[length++] = carry;
      }
    }
    return Limbs.join(limbs, Integer.SIZE);
  }
}
