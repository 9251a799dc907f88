package org.blockform.exact.internal.field;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.blockform.exact.internal.modular.PrimeMatrix;
import org.blockform.exact.internal.rational.MixedRadix;
import org.blockform.exact.internal.rational.RationalMatrix;

/** Recovers the result of a computation from its images modulo totally split primes. */
public final class Lifting {
  private static final int MAX_PRIMES = 4096;
  private static final int MAX_PATTERNS = 32;

  private Lifting() {}

  /** Unlucky primes betray themselves by another shape or other zeros, and are kept apart. */
  private record Pattern(int rows, int columns, BitSet nonZero) {}

  /** The first accepted candidate, held over the common field of the matrices. */
  public static Optional<NumberMatrix> lift(
      List<NumberMatrix> matrices,
      Function<List<PrimeMatrix>, PrimeMatrix> compute,
      Predicate<NumberMatrix> accept) {
    Images images = new Images(matrices);
    NumberField field = images.field();
    if (!field.modulus().primes.oftenSplit()) {
      return Optional.empty();
    }
    NumberField held = NumberMatrix.commonField(matrices);
    Map<Pattern, MixedRadix> lifts = new HashMap<>();
    Map<RationalMatrix, Integer> refusals = new HashMap<>();
    int irregular = 0;
    for (int k = 0; k < MAX_PRIMES && lifts.size() + irregular < MAX_PATTERNS; k++) {
      PrimeIdeals.Ideal ideal = images.nextIdeal(true);
      List<PrimeMatrix> results = images.at(ideal, field.degree()).stream().map(compute).toList();
      int rows = results.get(0).rows();
      int columns = results.get(0).columns();
      if (results.stream().anyMatch(other -> other.rows() != rows || other.columns() != columns)) {
        irregular++;
        continue;
      }
      int[] residues = ideal.interpolate(results);
      MixedRadix lift =
          lifts.computeIfAbsent(
              new Pattern(rows, columns, nonZero(residues)),
              pattern -> new MixedRadix(rows * columns, field.degree()));
      lift.addResidues(ideal.arithmetic().prime(), residues);
      Optional<RationalMatrix> guess = lift.guess();
      if (guess.isPresent()) {
        int seen = refusals.merge(guess.get(), 1, Integer::sum);
        NumberMatrix candidate = new NumberMatrix(field, rows, columns, guess.get()).over(held);
        if (seen == 1 && accept.test(candidate)) {
          return Optional.of(candidate);
        } else if (seen > 4) {
          // More primes keep confirming an answer that the caller refuses.
          break;
        }
      }
    }
    return Optional.empty();
  }

  private static BitSet nonZero(int[] residues) {
    BitSet set = new BitSet(residues.length);
    for (int k = 0; k < residues.length; k++) {
      if (residues[k] != 0) {
        set.set(k);
      }
    }
    return set;
  }
}
