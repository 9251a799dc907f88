package org.blockform.internal.job;

import java.util.Optional;
import org.blockform.core.Matrix;
import org.blockform.core.MatrixSet;
import org.blockform.core.NonZeros;
import org.blockform.core.Over;
import org.blockform.core.internal.Fraction;
import org.blockform.spi.Backend;
import org.blockform.spi.Backends;

/** Tells which floating jobs find their structure in exact arithmetic, and opens that. */
final class ShortEntries {
  /** A looser tolerance asks for more than the exact structure. */
  private static final double MAX_TOLERANCE = 1e-9;

  private static final int MAX_DENSE_SIZE = 128;
  private static final int MAX_SPARSE_SIZE = 512;
  private static final long MAX_ENTRIES = 30_000_000;

  /** Seven digits; longer entries have probably been rounded. */
  private static final int MAX_BITS = 24;

  private ShortEntries() {}

  /**
   * Whether the entries are short rational numbers, in a set that exact work can afford.
   *
   * @param numbers a set with every entry that the job will meet
   */
  static boolean suit(MatrixSet input, MatrixSet numbers, double tolerance) {
    int n = input.dimension();
    return tolerance <= MAX_TOLERANCE
        && n <= MAX_SPARSE_SIZE
        && numbers.dimension() <= 2 * n
        && (long) n * n * input.count() <= MAX_ENTRIES
        && numbers.matrices().stream().allMatch(ShortEntries::areShort)
        && (n <= MAX_DENSE_SIZE
            || input.matrices().stream().mapToLong(matrix -> matrix.nonZeros().count()).sum()
                <= (long) input.count() * n * n / 6);
  }

  /** A backend that works over the rationals, if there is one. */
  static Optional<Backend> rationalBackend() {
    MatrixSet one = MatrixSet.of(new long[][] {{1}});
    return Backends.preferredFor(one).stream()
        .limit(1)
        .filter(backend -> Backends.problemOf(backend).isEmpty())
        .filter(backend -> backend.open(one).fields().contains(Over.RATIONAL))
        .findFirst();
  }

  /** No entry may be so far below the largest that the tolerance would cut it. */
  private static boolean areShort(Matrix matrix) {
    NonZeros entries = matrix.nonZeros();
    int least = Integer.MAX_VALUE;
    int greatest = Integer.MIN_VALUE;
    for (int e = 0; e < entries.count(); e++) {
      Fraction entry = Fraction.of(entries.value(e)).orElse(null);
      if (entry == null
          || Math.max(entry.numerator().bitLength(), entry.denominator().bitLength()) > MAX_BITS) {
        return false;
      }
      least = Math.min(least, entry.exponent());
      greatest = Math.max(greatest, entry.exponent());
    }
    return entries.count() == 0 || greatest - least <= MAX_BITS;
  }
}
