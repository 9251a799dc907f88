package org.blockform;

import java.util.List;
import org.blockform.core.Matrix;

/** A subspace that every matrix of the set maps into itself. */
public interface InvariantSubspace {
  /** {@return its dimension} */
  int dimension();

  /** {@return a basis, as columns} */
  Matrix basis();

  /** {@return a basis of the orthogonal complement; without a conjugation, of some complement} */
  Matrix complement();

  /** {@return each matrix of the set on this subspace, in {@link #basis}} */
  List<Matrix> restriction();

  /** {@return each matrix of the set modulo this subspace, in {@link #complement}} */
  List<Matrix> quotient();
}
