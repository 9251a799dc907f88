package org.blockform;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import org.blockform.core.Matrix;

/**
 * What a saved block form asserts, for {@link Blockform#verify}. Readers of saved results implement
 * it; methods added later will have defaults.
 */
public interface Claim {
  /** {@return which form it is} */
  Form form();

  /** {@return whether S is unitary} */
  By by();

  /** {@return the name of the backend that computed it} */
  String backend();

  /** {@return the field, as {@link Result#over} names it} */
  String over();

  /** {@return the prime, for a result over a prime field} */
  OptionalLong modulus();

  /** {@return the relative tolerance; 0 for an exact result} */
  double tolerance();

  /** {@return the seed with which it was found, if that is known} */
  default OptionalLong seed() {
    return OptionalLong.empty();
  }

  /** {@return the digits to which exact entries were rounded, if that was asked for} */
  OptionalInt digits();

  /** {@return how well it is known that no block splits further} */
  Finest finest();

  /** {@return the size of each block} */
  List<Integer> sizes();

  /** {@return the class of each block} */
  List<Integer> classes();

  /** {@return the type of each block over the reals; empty over other fields} */
  List<BlockType> types();

  /** {@return S} */
  Matrix basis();

  /** {@return matrices whose product is S; all but the last are unitary} */
  default List<Matrix> factors() {
    return List.of(basis());
  }

  /** {@return for each input matrix, its diagonal blocks; empty if only S was saved} */
  List<List<Matrix>> blocks();

  /** {@return the exact subspaces behind S; absent where S itself serves} */
  Optional<Witness> witness();

  /**
   * The subspaces of an exact form, free of square roots and rounding, and with no common field.
   * Block j is spanned by the columns of {@code sections[owners[j]] · coordinates[j]}.
   *
   * @param sections groups of columns over the input's field, which together are a basis
   * @param owners for each block, the index of its section
   * @param coordinates for each block, its basis within that section, over its own field
   */
  record Witness(List<Matrix> sections, List<Integer> owners, List<Matrix> coordinates) {
    /**
     * Copies the lists.
     *
     * @param sections groups of columns over the input's field
     * @param owners for each block, the index of its section
     * @param coordinates for each block, its basis within that section
     */
    public Witness {
      sections = List.copyOf(sections);
      owners = List.copyOf(owners);
      coordinates = List.copyOf(coordinates);
    }
  }
}
