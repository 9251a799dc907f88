package org.blockform;

import java.util.List;
import java.util.Optional;
import org.blockform.core.Matrix;
import org.blockform.core.Value;

/** The steps behind a block form. Exact entries are decimals where they need too large a field. */
public interface Explanation {
  /** {@return for the triangular and unitary forms, a step for each block; otherwise empty} */
  List<Step> chain();

  /** {@return for the invertible form, a matrix that commutes with the set and splits it} */
  Optional<Matrix> commutingMatrix();

  /**
   * {@return the generalized eigenspaces of that matrix; otherwise empty} There is one for each
   * block, unless a small prime field has too few eigenvalues.
   */
  List<Eigenspace> eigenspaces();

  /** One pass through steps 3 to 7 of the paper's Algorithm A. */
  interface Step {
    /** {@return the columns that this step adds to the invariant subspace} */
    Matrix vectors();

    /** {@return the invariant subspace so far} */
    InvariantSubspace subspace();
  }

  /**
   * A generalized eigenspace.
   *
   * @param eigenvalue the eigenvalue; one of them, where the field keeps conjugates together
   * @param multiplicity the dimension of the space
   * @param basis its basis, as columns
   */
  record Eigenspace(Value eigenvalue, int multiplicity, Matrix basis) {}
}
