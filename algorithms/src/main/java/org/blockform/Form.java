package org.blockform;

/** The three block forms. */
public enum Form {
  /** Block upper triangular; finest when no diagonal block has an invariant subspace. */
  TRIANGULAR,
  /** Block diagonal by a unitary matrix; finest when no block splits by one. */
  UNITARY,
  /** Block diagonal by any invertible matrix; finest when no block splits by one. */
  INVERTIBLE
}
