package org.blockform.core.internal;

import org.blockform.spi.Field;
import org.blockform.spi.Reach;

/** What a backend says when it is asked for more than its field has. */
public final class Refusals {
  private Refusals() {}

  public static UnsupportedOperationException noConjugation(Field<?> field) {
    return new UnsupportedOperationException(
        field.name() + " has no conjugation, so no adjoint and no unitary form");
  }

  public static void requireOwnField(Reach reach, Field<?> field) {
    if (reach != Reach.OWN_FIELD) {
      throw new UnsupportedOperationException(
          field.name() + " cannot be extended to reach " + reach + "; use OWN_FIELD");
    }
  }
}
