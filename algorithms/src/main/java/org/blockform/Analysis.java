package org.blockform;

import java.util.Optional;

/** All three forms of a set, and which one to use. */
public interface Analysis extends Result {
  /** {@return the finest block triangular form} */
  BlockForm triangular();

  /** {@return the finest unitary block diagonal form; absent if the field has no conjugation} */
  Optional<BlockForm> unitary();

  /** {@return the finest block diagonal form by any invertible matrix} */
  BlockForm invertible();

  /** {@return whether every block of the triangular form is 1×1} */
  default boolean isTriangularizable() {
    return triangular().sizes().size() == input().dimension();
  }

  /** {@return whether every block of the invertible form is 1×1} */
  default boolean isDiagonalizable() {
    return invertible().sizes().size() == input().dimension();
  }

  /**
   * {@return the form to use, if any has two blocks} As in the paper's summary: the unitary form
   * unless the invertible one is finer, and the triangular form where neither splits.
   */
  default Optional<Form> recommended() {
    int blocks = invertible().sizes().size();
    if (blocks == 1) {
      return triangular().sizes().size() > 1 ? Optional.of(Form.TRIANGULAR) : Optional.empty();
    }
    boolean asFine = unitary().filter(form -> form.sizes().size() >= blocks).isPresent();
    return Optional.of(asFine ? Form.UNITARY : Form.INVERTIBLE);
  }
}
