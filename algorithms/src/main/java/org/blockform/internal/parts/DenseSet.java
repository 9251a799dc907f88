package org.blockform.internal.parts;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.blockform.core.Matrix;
import org.blockform.core.MatrixSet;
import org.blockform.core.internal.sparse.Scalars;
import org.blockform.core.internal.sparse.SparseMatrix;

/**
 * An {@link Bundle} as a set for the dense route. That route measures each matrix by its own
 * spread, and would see structure in the noise of one that is scalar here, so those are kept back.
 */
final class DenseSet<T> {
  private final SparseSet<T> set;
  private final Scalars<T> scalars;
  private final int size;
  private final SortedMap<Integer, SparseMatrix<T>> matrices;
  private final List<Integer> tags = new ArrayList<>();
  private final Map<Integer, T> constants = new HashMap<>();

  DenseSet(SparseSet<T> set, Bundle<T> bundle) {
    this.set = set;
    scalars = set.scalars;
    size = bundle.size();
    matrices = bundle.matrices();
    matrices.forEach(
        (tag, matrix) -> {
          T corner = matrix.get(0, 0);
          double allowed = set.limits.leak(size) * Math.max(1, scalars.magnitude(corner));
          if (matrix.minusScalar(corner).norm() <= allowed) {
            constants.put(tag, corner);
          } else {
            tags.add(tag);
          }
        });
  }

  /** The tags of the matrices that are not scalar, ascending. */
  List<Integer> tags() {
    return tags;
  }

  /** The matrices of {@link #tags}, or the identity if there are none. */
  MatrixSet toMatrixSet() {
    return tags.isEmpty()
        ? set.matrixSet(List.of(SparseMatrix.identity(scalars, size)), List.of("I"))
        : set.matrixSet(
            tags.stream().map(tag -> Objects.requireNonNull(matrices.get(tag))).toList(),
            tags.stream().map(set::name).toList());
  }

  /** The action on one block, from its matrix for each index of {@link #tags}. */
  Bundle<T> onBlock(int blockSize, IntFunction<Matrix> blocks) {
    SortedMap<Integer, SparseMatrix<T>> all = new TreeMap<>();
    SparseMatrix<T> identity = SparseMatrix.identity(scalars, blockSize);
    constants.forEach((tag, constant) -> all.put(tag, identity.times(constant)));
    for (int k = 0; k < tags.size(); k++) {
      all.put(tags.get(k), SparseMatrix.of(scalars, blocks.apply(k)));
    }
    return Bundle.of(scalars, blockSize, all.headMap(set.tagCount()));
  }
}
