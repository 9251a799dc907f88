package org.blockform.internal.sparse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.blockform.core.Matrix;
import org.blockform.core.MatrixSet;

/**
 * An {@link Action} as a set for the dense route. That route measures each matrix by its own
 * spread, and would see structure in the noise of one that is scalar here, so those are kept back.
 */
final class DenseSet<T> {
  private final SparseSet<T> set;
  private final Scalars<T> scalars;
  private final int size;
  private final SortedMap<Integer, SparseMatrix<T>> matrices;
  private final List<Integer> tags = new ArrayList<>();
  private final Map<Integer, T> constants = new HashMap<>();

  DenseSet(SparseSet<T> set, Action<T> action) {
    this.set = set;
    scalars = set.scalars;
    size = action.size();
    matrices = action.matrices();
    matrices.forEach(
        (tag, matrix) -> {
          T corner = matrix.get(0, 0);
          double allowed = scalars.thresholds().leak(size) * Math.max(1, scalars.magnitude(corner));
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

  /** The value of a matrix that is scalar. */
  T constant(int tag) {
    return constants.getOrDefault(tag, scalars.integer(0));
  }

  /** Whether the other has the same matrices scalar, with the same values. */
  boolean hasConstantsOf(DenseSet<T> other) {
    return tags.equals(other.tags)
        && Stream.concat(constants.keySet().stream(), other.constants.keySet().stream())
            .allMatch(
                tag ->
                    scalars.distance(constant(tag), other.constant(tag))
                        <= scalars.thresholds().copies(scalars.magnitude(constant(tag))));
  }

  /** The matrices of {@link #tags} in their given scale, or one zero matrix if there are none. */
  MatrixSet toMatrixSet() {
    List<Matrix> given = new ArrayList<>();
    for (int tag : tags) {
      given.add(
          Objects.requireNonNull(matrices.get(tag))
              .times(scalars.inverse(set.scale(tag)))
              .toMatrix());
    }
    MatrixSet result =
        given.isEmpty()
            ? MatrixSet.of(Matrix.sparse(size, size).build())
            : MatrixSet.of(given, tags.stream().map(set::name).toList());
    OptionalLong modulus = set.input().modulus();
    return modulus.isPresent() ? result.modulo(modulus.getAsLong()) : result;
  }

  /** The action on one block, from its matrix for each index of {@link #tags}. */
  Action<T> onBlock(int blockSize, IntFunction<Matrix> blocks) {
    SortedMap<Integer, SparseMatrix<T>> all = new TreeMap<>();
    SparseMatrix<T> identity = SparseMatrix.identity(scalars, blockSize);
    constants.forEach((tag, constant) -> all.put(tag, identity.times(constant)));
    for (int k = 0; k < tags.size(); k++) {
      all.put(tags.get(k), SparseMatrix.of(scalars, blocks.apply(k)).times(set.scale(tags.get(k))));
    }
    return Action.of(scalars, blockSize, all.headMap(set.tagCount()));
  }
}
