package org.blockform.exact.internal.sparse;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.blockform.core.Matrix;
import org.blockform.core.NonZeros;
import org.blockform.core.internal.Fraction;

/** A square rational matrix, as integers over one denominator, column after column. */
final class SparseEntries {
  final int size;
  final BigInteger denominator;

  /** Where each column starts. */
  final int[] starts;

  final int[] rows;
  final BigInteger[] numerators;

  private SparseEntries(int size, List<Entry> entries, BigInteger denominator) {
    this.size = size;
    this.denominator = denominator;
    starts = new int[size + 1];
    entries.forEach(entry -> starts[entry.column + 1]++);
    Arrays.parallelPrefix(starts, Integer::sum);
    rows = entries.stream().mapToInt(Entry::row).toArray();
    numerators =
        entries.stream().map(entry -> entry.value.over(denominator)).toArray(BigInteger[]::new);
  }

  private record Entry(int row, int column, Fraction value) {}

  /** Empty if an entry is not rational. */
  static Optional<List<SparseEntries>> of(List<Matrix> matrices) {
    List<SparseEntries> all = new ArrayList<>();
    for (Matrix matrix : matrices) {
      NonZeros values = matrix.nonZeros();
      List<Entry> entries = new ArrayList<>();
      BigInteger denominator = BigInteger.ONE;
      for (int column = 0; column < matrix.columns(); column++) {
        for (int e = values.start(column); e < values.start(column + 1); e++) {
          Optional<Fraction> value = Fraction.of(values.value(e));
          if (value.isEmpty()) {
            return Optional.empty();
          }
          entries.add(new Entry(values.row(e), column, value.get()));
          denominator = value.get().commonDenominator(denominator);
        }
      }
      all.add(new SparseEntries(matrix.rows(), entries, denominator));
    }
    return Optional.of(all);
  }

  SparseEntries transposed() {
    List<Entry> entries = new ArrayList<>();
    for (int column = 0; column < size; column++) {
      for (int e = starts[column]; e < starts[column + 1]; e++) {
        entries.add(new Entry(column, rows[e], new Fraction(numerators[e], denominator)));
      }
    }
    entries.sort(Comparator.comparingInt(Entry::column));
    return new SparseEntries(size, entries, denominator);
  }
}
