package org.blockform.internal.parts;

import org.blockform.By;
import org.blockform.Form;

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
}
