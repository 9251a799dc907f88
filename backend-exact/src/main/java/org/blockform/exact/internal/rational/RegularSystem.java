package org.blockform.exact.internal.rational;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.blockform.exact.internal.modular.PrimeArithmetic;
import org.blockform.exact.internal.modular.PrimeEchelon;
import org.blockform.exact.internal.modular.PrimeMatrix;
import org.blockform.exact.internal.modular.Primes;

/** Solves A·X = B for a regular A, with work that follows the size of X. X is checked exactly. */
public final class RegularSystem {
  private final IntegerMatrix matrix;
  private final IntegerMatrix right;
  private final int maxBits;
  private final MixedRadix solution;

  private RegularSystem(IntegerMatrix matrix, IntegerMatrix right, int maxBits) {
    this.matrix = matrix;
    this.right = right;
    this.maxBits = maxBits;
    solution = new MixedRadix(right.rows(), right.columns());
  }

  public static RationalMatrix solve(RationalMatrix matrix, RationalMatrix right) {
    return solve(matrix, right, Integer.MAX_VALUE)
        .orElseThrow(() -> new ArithmeticException("the matrix is singular"));
  }

  /** Gives up if numerators and denominators together need more than about maxBits. */
  public static Optional<RationalMatrix> solve(
      RationalMatrix matrix, RationalMatrix right, int maxBits) {
    int size = matrix.rows();
    if (right.isZero()) {
      return Optional.of(right);
    }
    // A common denominator inflates the columns that do not need it.
    List<IntegerMatrix> columns = new ArrayList<>();
    List<Polynomial> scales = new ArrayList<>();
    BigInteger content = right.numerators().content().abs();
    for (int k = 0; k < size; k++) {
      IntegerMatrix column = matrix.numerators().columns(k, 1);
      BigInteger own = column.content().abs();
      columns.add(column.dividedBy(own));
      scales.add(Polynomial.constant(BigInteger.ONE, own));
    }
    RationalMatrix scale =
        RationalMatrix.ofRows(scales, 1)
            .scaledBy(matrix.denominator().multiply(content), right.denominator());
    return new RegularSystem(
            IntegerMatrix.beside(columns), right.numerators().dividedBy(content), maxBits)
        .solve()
        .map(unscaled -> scaleRows(unscaled, scale));
  }

  private static RationalMatrix scaleRows(RationalMatrix matrix, RationalMatrix scales) {
    IntegerMatrix entries = matrix.numerators();
    return RationalMatrix.of(
        IntegerMatrix.of(
            matrix.rows(),
            matrix.columns(),
            k -> entries.get(k).multiply(scales.numerators().get(k % matrix.rows()))),
        matrix.denominator().multiply(scales.denominator()));
  }

  private Optional<RationalMatrix> solve() {
    int size = matrix.rows();
    if (matrix.nonZeros() == size) {
      // A signed permutation.
      return Optional.of(RationalMatrix.of(matrix.transpose().times(right)));
    }
    // Hadamard's bound for Cramer's rule, with room for the spacing of the guesses.
    long determinantBits = (long) size * (matrix.bits() + IntegerProduct.log2(size));
    long limit = Math.min(maxBits, 2 * (2 * determinantBits + right.bits()) + 400);
    Reduction left = new Reduction(matrix);
    Reduction target = new Reduction(right);
    for (int k = 0; (long) k * Primes.BITS <= limit; k++) {
      PrimeArithmetic prime = PrimeArithmetic.of(Primes.get(k));
      PrimeMatrix image = left.modulo(prime);
      // After a few primes have shown that X is long, one inverse serves all further digits.
      boolean padic = k >= 2 && 8 * right.columns() <= size;
      PrimeMatrix identity = padic ? prime.identity(size) : image;
      Optional<PrimeMatrix> found = regularSolution(image, padic ? identity : target.modulo(prime));
      if (found.isPresent() && padic) {
        return new RegularSystem(matrix, right, maxBits).lift(prime, found.get(), limit);
      } else if (found.isPresent()) {
        solution.addResidues(Primes.get(k), found.get().residues());
        Optional<RationalMatrix> checked = checkedGuess();
        if (checked.isPresent()) {
          return checked;
        }
      }
    }
    return Optional.empty();
  }

  private static Optional<PrimeMatrix> regularSolution(PrimeMatrix matrix, PrimeMatrix right) {
    int size = matrix.rows();
    PrimeEchelon echelon = matrix.beside(List.of(right)).transpose().columnEchelon();
    int[] pivots = echelon.pivots();
    return pivots.length == size && pivots[size - 1] == size - 1
        ? Optional.of(
            echelon
                .basis()
                .select(Indices.range(size, right.columns()), Indices.range(0, size))
                .transpose())
        : Optional.empty();
  }

  /** Dixon's p-adic lifting. */
  private Optional<RationalMatrix> lift(PrimeArithmetic prime, PrimeMatrix inverse, long limit) {
    BigInteger radix = BigInteger.valueOf(prime.prime());
    UnaryOperator<IntegerMatrix> negativeProduct =
        IntegerProduct.byResidues(matrix.scaledBy(BigInteger.ONE.negate()));
    IntegerMatrix residual = right;
    while (solution.bits() <= limit) {
      int[] digits = inverse.times(new Reduction(residual).modulo(prime)).residues();
      solution.addDigits(radix.intValue(), digits);
      Optional<RationalMatrix> checked = checkedGuess();
      if (checked.isPresent()) {
        return checked;
      }
      long[] words = Arrays.stream(digits).asLongStream().toArray();
      IntegerMatrix step = IntegerMatrix.of(right.rows(), right.columns(), words);
      residual = residual.plus(negativeProduct.apply(step)).dividedBy(radix);
    }
    return Optional.empty();
  }

  private Optional<RationalMatrix> checkedGuess() {
    return solution
        .guess()
        .filter(x -> matrix.times(x.numerators()).equals(right.scaledBy(x.denominator())));
  }
}
