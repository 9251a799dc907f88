package org.blockform.exact.internal.rational;

import com.google.common.base.VerifyException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.blockform.core.internal.Parallel;
import org.blockform.exact.internal.modular.PrimeArithmetic;
import org.blockform.exact.internal.modular.PrimeEchelon;
import org.blockform.exact.internal.modular.Primes;

/**
 * Gram–Schmidt on integer columns B, modulo primes. With G = BᵀB, the columns of B·U are orthogonal
 * if U is upper and G·U lower triangular. Elimination on the columns of [G; I] leaves such a U
 * below G·U, whose diagonal is 1. Each column is lifted alone, since their denominators are
 * unrelated.
 */
public final class OrthogonalColumns {
  private static final int FIRST_PRIMES = 4;

  private final IntegerMatrix gram;
  private final int size;
  private final Reduction reduction;
  private final List<MixedRadix> lifts;

  /** For each column of U a positive integer multiple, once it has been guessed. */
  private final List<Optional<IntegerMatrix>> guesses = new ArrayList<>();

  private OrthogonalColumns(IntegerMatrix gram) {
    this.gram = gram;
    size = gram.rows();
    reduction = new Reduction(gram);
    lifts = IntStream.range(0, size).mapToObj(k -> new MixedRadix(k + 1, 1)).toList();
    lifts.forEach(lift -> guesses.add(Optional.empty()));
  }

  /** For one or more independent columns, the primitive multiples of their Gram–Schmidt vectors. */
  public static IntegerMatrix of(IntegerMatrix columns) {
    IntegerMatrix basis = shortened(columns);
    return shortened(basis.times(new OrthogonalColumns(Lattices.gram(basis)).transform()));
  }

  private IntegerMatrix transform() {
    // Hadamard bounds each minor, and so both the entries and the number of unlucky primes.
    double limit = 400 + (size + 4.0) * size * (gram.bits() + IntegerProduct.log2(size));
    for (int used = 0; (double) used * Primes.BITS < limit; ) {
      int count = FIRST_PRIMES + used / 8 * 2;
      addPrimes(used, count);
      used += count;
      Parallel.run(size, 100.0 * size * size * used, this::guess);
      if (guesses.stream().allMatch(Optional::isPresent)) {
        IntegerMatrix transform =
            IntegerMatrix.beside(guesses.stream().map(Optional::orElseThrow).toList());
        if (isRight(transform)) {
          return transform;
        }
        guesses.replaceAll(guess -> Optional.empty());
      }
    }
    throw new VerifyException("independent columns could not be made orthogonal");
  }

  private void addPrimes(int first, int count) {
    int[][][] images = new int[count][][];
    Parallel.run(count, Math.pow(size, 3) * count, k -> images[k] = image(Primes.get(first + k)));
    Parallel.run(
        size,
        (double) size * size * count * (first + 20),
        column -> {
          for (int k = 0; k < count; k++) {
            if (images[k].length > 0) {
              lifts.get(column).addResidues(Primes.get(first + k), images[k][column]);
            }
          }
        });
  }

  /** The columns of U down to the diagonal; none if the prime divides a leading minor of G. */
  private int[][] image(int prime) {
    PrimeArithmetic field = PrimeArithmetic.of(prime);
    PrimeEchelon echelon =
        reduction.modulo(field).above(List.of(field.identity(size))).columnEchelon();
    int[][] columns = new int[size][];
    for (int k = 0; k < size; k++) {
      int[] vector = echelon.remainder(k);
      if (vector[k] == 0) {
        return new int[0][];
      }
      columns[k] = Arrays.copyOfRange(vector, size, size + k + 1);
    }
    return columns;
  }

  private void guess(int column) {
    if (guesses.get(column).isEmpty()) {
      guesses.set(
          column,
          lifts.get(column).guess().map(u -> u.transpose().widened(size).numerators().transpose()));
    }
  }

  private boolean isRight(IntegerMatrix transform) {
    IntegerMatrix product = gram.times(transform);
    return IntStream.range(0, size)
        .allMatch(
            k ->
                transform.signum(k * size + k) > 0
                    && IntStream.range(0, k).allMatch(row -> product.signum(k * size + row) == 0));
  }

  /** Each column divided by the gcd of its entries. */
  private static IntegerMatrix shortened(IntegerMatrix matrix) {
    IntegerMatrix[] columns = new IntegerMatrix[matrix.columns()];
    Parallel.run(
        columns.length,
        (double) matrix.size() * matrix.bits(),
        k -> {
          IntegerMatrix column = matrix.columns(k, 1);
          columns[k] = column.dividedBy(column.gcd(BigInteger.ZERO));
        });
    return IntegerMatrix.beside(Arrays.asList(columns));
  }
}
