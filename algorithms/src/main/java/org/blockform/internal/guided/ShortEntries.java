package org.blockform.internal.guided;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.blockform.core.Matrix;
import org.blockform.core.MatrixSet;
import org.blockform.core.NonZeros;
import org.blockform.core.Over;
import org.blockform.core.internal.Fraction;
import org.blockform.spi.Backend;
import org.blockform.spi.Backends;

/** Finds the short rational numbers in a set. Each matrix may have a scale of its own. */
public final class ShortEntries {
  /** Seven digits; longer entries have probably been rounded. */
  private static final int MAX_BITS = 24;

  /** The relative error of a quotient of two entries, each rounded a few times. */
  private static final double NOISE = 0x1p-50;

  /** Random entries may pass for multiples of short ones with this probability. */
  private static final double CHANCE = 1e-6;

  private ShortEntries() {}

  /** A real multiple of each matrix whose entries are short rational numbers, if all have one. */
  public static Optional<MatrixSet> multiples(MatrixSet set) {
    List<Matrix> multiples = new ArrayList<>();
    for (Matrix matrix : set.matrices()) {
      Optional<Matrix> multiple = areShort(matrix) ? Optional.of(matrix) : integerMultiple(matrix);
      if (multiple.isEmpty()) {
        return Optional.empty();
      }
      multiples.add(multiple.get());
    }
    return Optional.of(MatrixSet.of(multiples, set.names()));
  }

  /** A backend that works over the rationals, if there is one. */
  public static Optional<Backend> rationalBackend() {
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

  /** Short integers that stand in the ratios of the entries, to within their rounding. */
  private static Optional<Matrix> integerMultiple(Matrix matrix) {
    if (!matrix.isReal()) {
      return Optional.empty();
    }
    NonZeros entries = matrix.nonZeros();
    double[] sizes =
        IntStream.range(0, entries.count()).mapToDouble(e -> Math.abs(entries.real(e))).toArray();
    double largest = Arrays.stream(sizes).max().orElseThrow();
    long height = 1;
    for (double size : sizes) {
      height *= denominator(size / largest * (double) height, (1L << MAX_BITS) / height);
      if (height == 0 || size < Double.MIN_NORMAL) {
        return Optional.empty();
      }
    }
    double scale = (double) height;
    long ratios =
        Arrays.stream(sizes)
                .mapToLong(size -> Math.round(size / largest * scale))
                .distinct()
                .count()
            - 1;
    // Any one number lies near a fraction with a long denominator; each further one is a test.
    if (scale * Math.pow(scale * NOISE, (double) ratios) > CHANCE && ratios > 0) {
      return Optional.empty();
    }
    Matrix.SparseBuilder integers = Matrix.sparse(matrix.rows(), matrix.columns(), sizes.length);
    for (int column = 0; column < matrix.columns(); column++) {
      for (int e = entries.start(column); e < entries.start(column + 1); e++) {
        integers.add(entries.row(e), column, Math.round(entries.real(e) / largest * scale));
      }
    }
    return Optional.of(integers.build());
  }

  /** That of the first convergent within the noise of a positive number; 0 past a limit. */
  private static long denominator(double number, long limit) {
    double rest = number;
    double previous = 0;
    double current = 1;
    while (current <= (double) limit) {
      double numerator = Math.rint(number * current);
      if (Math.abs(Math.fma(number, current, -numerator)) <= NOISE * numerator) {
        return (long) current;
      }
      rest = 1 / (rest - Math.floor(rest));
      double next = Math.floor(rest) * current + previous;
      previous = current;
      current = next;
    }
    return 0;
  }
}
