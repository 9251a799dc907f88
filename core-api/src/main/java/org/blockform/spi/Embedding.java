package org.blockform.spi;

import java.util.List;
import org.blockform.core.Matrix;
import org.blockform.core.Value;

/** What exact arithmetic offers when its numbers are certain complex numbers. */
public interface Embedding {
  /**
   * {@return −1, 0 or 1, exactly}
   *
   * @param scalar a real 1×1 matrix
   */
  int signum(FieldMatrix scalar);

  /**
   * {@return whether the columns of all the matrices together are proven independent} No common
   * field is built.
   *
   * @param matrices with equally many rows, each held over its own field
   */
  boolean areIndependent(List<FieldMatrix> matrices);

  /**
   * {@return a basis of the same span, whose entries are short as they are written} Unlike {@link
   * FieldMatrix#reducedBasis}, it may take multiples by algebraic numbers, and cost more.
   *
   * @param columns independent
   */
  default FieldMatrix shortBasis(FieldMatrix columns) {
    return columns.reducedBasis();
  }

  /**
   * {@return the entries mᵢⱼ·√rᵢ/√cⱼ, with the roots simplified} No field is extended.
   *
   * @param matrix m
   * @param rowSquares r, a column of positive numbers
   * @param columnSquares c, a column of positive numbers
   */
  Matrix scaledByRoots(FieldMatrix matrix, FieldMatrix rowSquares, FieldMatrix columnSquares);

  /**
   * {@return the matrix in complex decimals} Such copies of one precision combine with each other,
   * whatever fields they came from. They support the ring operations, {@link FieldMatrix#adjoint}
   * and {@link FieldMatrix#solve} for a regular square matrix, but no rank decision.
   *
   * @param matrix any shape
   * @param digits the working precision
   */
  FieldMatrix approximate(FieldMatrix matrix, int digits);

  /**
   * {@return the number as decimals, correct to the given significant digits of its modulus}
   *
   * @param value without symbols
   * @param digits at least 1
   */
  Value round(Value value, int digits);
}
