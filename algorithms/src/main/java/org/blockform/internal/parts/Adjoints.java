package org.blockform.internal.parts;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.blockform.core.internal.sparse.Scalars;
import org.blockform.core.internal.sparse.SparseMatrix;
import org.blockform.internal.floating.Thresholds;

/**
 * Sees whether the algebra of a set plainly holds the adjoint of each matrix. The complement of an
 * invariant subspace is then invariant, and the three forms have the same blocks.
 */
final class Adjoints<T> {
  private final Scalars<T> scalars;
  private final Thresholds limits;

  /** The matrices that need another one as their adjoint, by a hash of their patterns. */
  private final Map<Long, List<SparseMatrix<T>>> unpaired = new HashMap<>();

  Adjoints(Scalars<T> scalars, Thresholds limits) {
    this.limits = limits;
    this.scalars = scalars;
  }

  void add(SparseMatrix<T> matrix) {
    SparseMatrix<T> adjoint = matrix.adjoint();
    if (isMultiple(adjoint, matrix) || isScaledPermutation(matrix, adjoint)) {
      return;
    }
    List<SparseMatrix<T>> partners = unpaired.getOrDefault(pattern(adjoint), new ArrayList<>());
    if (!partners.removeIf(partner -> isMultiple(adjoint, partner))) {
      unpaired.computeIfAbsent(pattern(matrix), key -> new ArrayList<>()).add(matrix);
    }
  }

  boolean areAllPresent() {
    return scalars.arithmetic().field().conjugation().isPresent()
        && unpaired.values().stream().allMatch(List::isEmpty);
  }

  private boolean isMultiple(SparseMatrix<T> a, SparseMatrix<T> b) {
    if (a.count() != b.count()) {
      return false;
    }
    int largest = 0;
    for (int e = 0; e < b.count(); e++) {
      largest = b.magnitude(e) > b.magnitude(largest) ? e : largest;
    }
    T factor = scalars.divide(a.value(largest), b.value(largest));
    return a.minus(b.times(factor)).norm() <= limits.leak(a.width());
  }

  /** A multiple of a unitary matrix, whose inverse is a polynomial in it. */
  private boolean isScaledPermutation(SparseMatrix<T> matrix, SparseMatrix<T> adjoint) {
    return IntStream.range(0, matrix.width())
        .allMatch(
            column ->
                matrix.end(column) == column + 1
                    && adjoint.end(column) == column + 1
                    && scalars.distance(matrix.squaredNorm(column), matrix.squaredNorm(0))
                        <= limits.dropped(1));
  }

  private static long pattern(SparseMatrix<?> matrix) {
    long hash = 0;
    for (int column = 0; column < matrix.width(); column++) {
      for (int e = matrix.start(column); e < matrix.end(column); e++) {
        hash = (hash * 1_000_003 + column) * 1_000_003 + matrix.row(e);
      }
    }
    return hash;
  }
}
