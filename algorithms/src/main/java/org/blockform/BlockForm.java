package org.blockform;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.blockform.core.Matrix;
import org.blockform.core.Value;
import org.blockform.internal.linear.Matrices;
import org.blockform.internal.linear.Tables;

/**
 * A verified basis S in which every S⁻¹AₖS has the same block shape. Matrices are computed when
 * asked for. The index {@code k} counts the input matrices from 0.
 */
public interface BlockForm extends Result {
  /** {@return which form this is} */
  Form form();

  /** {@return whether S is unitary} */
  By by();

  /** {@return the size of each block, in the order of S} */
  List<Integer> sizes();

  /**
   * {@return the class of each block, numbered from 0 as they appear; equivalent blocks share one}
   */
  List<Integer> classes();

  /** {@return the type of each block over the reals; empty over other fields} */
  List<BlockType> types();

  /** {@return how well it is known that no block splits further} */
  Finest finest();

  /** {@return the largest relative norm of what should vanish; 0 in exact arithmetic} */
  double residual();

  /**
   * {@return an estimate of the largest relative norm of S⁻¹AₖS outside the blocks} It exceeds the
   * residual only where S is not unitary.
   */
  default double leak() {
    return residual();
  }

  /**
   * {@return the 2-norm condition of S with unit columns} It is NaN where the field has no norm,
   * and for an exact S that is not unitary if there is no floating backend to compute it.
   */
  double condition();

  /** {@return a finer form that a looser tolerance gives, if one was looked for and found} */
  Optional<Hint> hint();

  /**
   * {@return for a floating set that stays one block, a few ways to cut it by a unitary matrix}
   * They ascend in residual. The list is empty if none was looked for.
   */
  default List<Partition> partitions() {
    return List.of();
  }

  /** {@return the permutations with phases that cut a large sparse set, if any were used} */
  default Optional<Symmetry> symmetry() {
    return Optional.empty();
  }

  /**
   * {@return for a set with parameters, the same form at one random point} This form's S is
   * independent of their values, and one that is not may do more. It is computed when first asked
   * for, up to size 256.
   */
  default Optional<Generic> generic() {
    return Optional.empty();
  }

  /** {@return S, whose columns are the new basis} This multiplies its {@link #factors} out. */
  Matrix basis();

  /**
   * {@return n×n matrices whose product, in this order, is S} All but the last are unitary.
   * Together they may have far fewer entries than S.
   */
  default List<Matrix> factors() {
    return List.of(basis());
  }

  /**
   * {@return the columns of S for one block, without multiplying the others out}
   *
   * @param block its index in {@link #sizes}
   */
  default Matrix columns(int block) {
    return Tables.block(
        basis(), 0, Matrices.starts(sizes())[block], input().dimension(), sizes().get(block));
  }

  /**
   * {@return S times some vectors, factor by factor}
   *
   * @param vectors columns with n rows
   */
  default Matrix times(Matrix vectors) {
    throw new UnsupportedOperationException("not a result of this library");
  }

  /**
   * {@return S⁻¹ times some vectors, factor by factor}
   *
   * @param vectors columns with n rows
   */
  default Matrix coordinates(Matrix vectors) {
    throw new UnsupportedOperationException("not a result of this library");
  }

  /**
   * {@return the diagonal blocks of S⁻¹AₖS}
   *
   * @param k which input matrix
   */
  List<Matrix> blocks(int k);

  /**
   * {@return S⁻¹AₖS, with zeros where the form has them} Exact entries above the diagonal blocks
   * are decimals where they would need too large a field.
   *
   * @param k which input matrix
   */
  Matrix transformed(int k);

  /** {@return the evidence for the answer, as the paper's examples give it} */
  Explanation explanation();

  /** {@return everything that {@link Blockform#verify} needs to check this answer again} */
  Claim claim();

  /**
   * Blocks that the set has only roughly.
   *
   * @param sizes their sizes, ascending
   * @param residual that of a unitary basis with these blocks; the best one may have less
   */
  record Partition(List<Integer> sizes, double residual) {
    /**
     * Copies the sizes.
     *
     * @param sizes the sizes of the blocks
     * @param residual that of a unitary basis with these blocks
     */
    public Partition {
      sizes = List.copyOf(sizes);
    }
  }

  /**
   * A finer form at a looser tolerance.
   *
   * @param tolerance a tolerance that gives it
   * @param sizes the sizes of its blocks
   */
  record Hint(double tolerance, List<Integer> sizes) {
    /**
     * Copies the sizes.
     *
     * @param tolerance a tolerance that gives the form
     * @param sizes the sizes of its blocks
     */
    public Hint {
      sizes = List.copyOf(sizes);
    }
  }

  /**
   * The form of a set with parameters at one point.
   *
   * @param at the value of each parameter
   * @param sizes the sizes of the blocks there
   * @param finest how well it is known that those split no further
   */
  record Generic(Map<String, Value> at, List<Integer> sizes, Finest finest) {
    /**
     * Copies the values, in the order of their names, and the sizes.
     *
     * @param at the value of each parameter
     * @param sizes the sizes of the blocks there
     * @param finest how well it is known that those split no further
     */
    public Generic {
      at = Collections.unmodifiableMap(new TreeMap<>(at));
      sizes = List.copyOf(sizes);
    }
  }
}
