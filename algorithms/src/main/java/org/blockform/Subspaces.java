package org.blockform;

import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import org.blockform.core.Matrix;

/** The common invariant subspaces of a set. */
public interface Subspaces extends Result {
  /** {@return whether there are finitely many invariant subspaces} */
  boolean isFinite();

  /** {@return the classes of minimal invariant subspaces, ascending in dimension} */
  List<Family> minimal();

  /** {@return how many there are of each dimension 0…n; empty if that is infinite or not known} */
  List<BigInteger> counts();

  /** {@return invariant subspaces, ascending in dimension; of one dimension, if that was asked} */
  List<InvariantSubspace> listed();

  /** {@return whether {@link #listed} has all that were asked for; if not, the notes say why} */
  boolean isComplete();

  /**
   * {@return the indices in {@link #listed} of the maximal subspaces inside one}
   *
   * @param index its index in that list
   */
  List<Integer> covered(int index);

  /** {@return an infinite family of invariant subspaces, if there is one} */
  Optional<Family> family();

  /**
   * Equivalent subspaces. With B₁…Bₘ the bases, the columns of {@code base} and of c₁B₁ + … + cₘBₘ
   * span an invariant subspace for every c ≠ 0.
   */
  interface Family {
    /** {@return the dimension that each member adds to the base} */
    int dimension();

    /** {@return how many independent members there are; more than one means a projective family} */
    int copies();

    /** {@return the subspace that all members contain; it has no columns for minimal subspaces} */
    Matrix base();

    /** {@return B₁…Bₘ: one per copy, or more where a member has commuting matrices of its own} */
    List<Matrix> bases();
  }
}
