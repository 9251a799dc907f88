package org.blockform.internal.parts;

import org.blockform.By;
import org.blockform.Form;
import org.blockform.core.internal.sparse.Scalars;

/**
 * The form that is computed.
 *
 * @param rational whether the field is the rationals
 */
record Goal(Form form, By by, boolean rational) {
  boolean isUnitary() {
    return by == By.UNITARY;
  }

  /** The kind of map that makes two blocks equivalent. */
  By equivalence() {
    return form == Form.UNITARY ? By.UNITARY : By.INVERTIBLE;
  }

  /** A unitary map between two rational blocks may need square roots that S cannot hold. */
  boolean hasIdenticalCopies() {
    return form == Form.INVERTIBLE || (form == Form.UNITARY && !rational);
  }

  /** Whether one eigendecomposition of a Hermitian element shows the blocks. */
  boolean suitsEigenvectors(Scalars<?> scalars) {
    return !scalars.isExact() && form == Form.UNITARY;
  }
}
