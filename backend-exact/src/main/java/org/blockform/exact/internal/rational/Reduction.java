package org.blockform.exact.internal.rational;

import org.blockform.core.internal.Interrupts;
import org.blockform.exact.internal.modular.PrimeArithmetic;
import org.blockform.exact.internal.modular.PrimeMatrix;

/** An integer matrix, prepared for reduction modulo many primes below 2^26. */
public final class Reduction {
  private static final int WIDTH = 30;

  /** So many products of a digit and a residue fit a long. */
  private static final int BATCH = 64;

  private final IntegerMatrix matrix;
  private final long[][] digits;

  public Reduction(IntegerMatrix matrix) {
    this.matrix = matrix;
    digits = new long[matrix.isSmall() ? 0 : matrix.size()][];
    long[] none = {};
    for (int k = 0; k < digits.length; k++) {
      digits[k] = matrix.signum(k) == 0 ? none : Limbs.split(matrix.get(k), WIDTH);
    }
  }

  public PrimeMatrix modulo(PrimeArithmetic arithmetic) {
    Interrupts.check();
    int prime = arithmetic.prime();
    int[] residues = new int[matrix.size()];
    if (matrix.isSmall()) {
      long[] words = matrix.words();
      for (int k = 0; k < residues.length; k++) {
        long word = Math.abs(words[k]) < prime ? words[k] : words[k] % prime;
        residues[k] = (int) (word + ((word >> 63) & prime));
      }
    } else {
      long[] powers = new long[Limbs.count(matrix.bits(), WIDTH)];
      for (int k = 0; k < powers.length; k++) {
        powers[k] = k == 0 ? 1 : (powers[k - 1] << WIDTH) % prime;
      }
      for (int k = 0; k < residues.length; k++) {
        residues[k] = residue(digits[k], powers, prime);
      }
    }
    return arithmetic.wrap(matrix.rows(), matrix.columns(), residues);
  }

  private static int residue(long[] digits, long[] powers, int prime) {
    long sum = 0;
    for (int start = 0; start < digits.length; start += BATCH) {
      int end = Math.min(digits.length, start + BATCH);
      for (int k = start; k < end; k++) {
        sum += digits[k] * powers[k];
      }
      sum %= prime;
    }
    return (int) (sum < 0 ? sum + prime : sum);
  }
}
