package org.blockform.internal.linear;

import java.util.ArrayList;
import java.util.List;
import org.blockform.spi.FieldMatrix;

/**
 * Gram–Schmidt without square roots, by halves, so that the work is in matrix products.
 *
 * @param gram the inner products of the basis in which vectors are given
 * @param exact whether to clear the denominators of each column
 */
public record GramSchmidt(FieldMatrix gram, boolean exact) {
  /** Orthogonal columns with the same leading spans. */
  public List<FieldMatrix> orthogonal(FieldMatrix vectors) {
    if (vectors.columns() == 1) {
      return List.of(exact ? positiveMultiple(vectors) : vectors);
    }
    int half = vectors.columns() / 2;
    FieldMatrix left = Matrices.columns(vectors, 0, half);
    List<FieldMatrix> result = new ArrayList<>(orthogonal(left));
    result.addAll(
        orthogonal(without(left, Matrices.columns(vectors, half, vectors.columns() - half))));
    return result;
  }

  /** The vectors minus their projections on the directions. */
  public FieldMatrix without(FieldMatrix directions, FieldMatrix vectors) {
    FieldMatrix paired = gram.times(directions);
    FieldMatrix overlap = paired.adjointTimes(vectors);
    return overlap.isZero()
        ? vectors
        : vectors.minus(directions.times(Matrices.solve(paired.adjointTimes(directions), overlap)));
  }

  /** Clears denominators, but keeps the direction, on which the blocks of copies agree. */
  private static FieldMatrix positiveMultiple(FieldMatrix vector) {
    FieldMatrix primitive = vector.reducedBasis();
    FieldMatrix product = vector.adjointTimes(primitive);
    if (!product.minus(product.adjoint()).isZero()) {
      return vector;
    }
    return primitive.scaledBy(
        vector.arithmetic().embedding().map(numbers -> numbers.signum(product)).orElse(1));
  }
}
