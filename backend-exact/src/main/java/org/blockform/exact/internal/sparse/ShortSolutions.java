package org.blockform.exact.internal.sparse;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.blockform.core.Matrix;
import org.blockform.core.NonZeros;
import org.blockform.core.internal.Fraction;
import org.blockform.core.internal.Interrupts;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.Span;

/** Picks the commuting matrices that are worth lifting, by their residues. */
final class ShortSolutions {
  /** The lengths of entries that are allowed, pass by pass. */
  private static final int[] BITS = {2, 5, 10, 20};

  private final KroneckerSystem system;
  private final Residues field;

  /** The transposed projection on what is left, modulo the prime, column after column. */
  private final long[] projection;

  ShortSolutions(KroneckerSystem system, Residues field) {
    this.system = system;
    this.field = field;
    projection = new long[system.unknowns()];
    IntStream.range(0, system.width).forEach(k -> projection[k * (system.width + 1)] = 1);
  }

  /** Offers the short ones in a basis; it ends early if the prime divides a denominator. */
  void offer(SparseRow[] basis, Function<Matrix, Optional<Span>> take) {
    List<SparseRow> sparsestFirst =
        Arrays.stream(basis).sorted(Comparator.comparingInt(row -> row.length)).toList();
    for (int bits : BITS) {
      for (SparseRow image : sparsestFirst) {
        Interrupts.check();
        Optional<Span> taken =
            hasTrace(image)
                ? PadicVector.guess(image, field, bits).map(system::matrix).flatMap(take)
                : Optional.empty();
        if (taken.isPresent() && !remove(taken.get())) {
          return;
        }
      }
    }
  }

  /** Whether the compressed matrix has one, so that it is not nilpotent. */
  private boolean hasTrace(SparseRow x) {
    long trace = 0;
    for (int t = 0; t < x.length; t++) {
      trace = field.plus(trace, field.times(x.values[t], projection[x.indices[t]]));
    }
    return trace != 0;
  }

  /** Subtracts the projection on a summand, and tells whether that has residues. */
  private boolean remove(Span summand) {
    SparseRow[] vectors = columns(summand.basis()).orElse(null);
    SparseRow[] forms = columns(summand.coordinates().transpose()).orElse(null);
    if (vectors == null || forms == null) {
      return false;
    }
    for (int k = 0; k < vectors.length; k++) {
      SparseRow vector = vectors[k];
      SparseRow form = forms[k];
      for (int s = 0; s < vector.length; s++) {
        for (int t = 0; t < form.length; t++) {
          int place = vector.indices[s] * system.width + form.indices[t];
          projection[place] =
              field.minus(projection[place], field.times(vector.values[s], form.values[t]));
        }
      }
    }
    return true;
  }

  private Optional<SparseRow[]> columns(FieldMatrix matrix) {
    NonZeros entries = matrix.toMatrix().nonZeros();
    SparseRow[] columns = SparseRow.empty(matrix.columns());
    for (int j = 0; j < columns.length; j++) {
      for (int e = entries.start(j); e < entries.start(j + 1); e++) {
        OptionalLong residue = field.of(Fraction.of(entries.value(e)).orElseThrow());
        if (residue.isEmpty()) {
          return Optional.empty();
        }
        columns[j].add(entries.row(e), residue.getAsLong());
      }
    }
    return Optional.of(columns);
  }
}
