package org.blockform;

/** The kind of change of basis. */
public enum By {
  /** A unitary matrix; over the reals, an orthogonal one. */
  UNITARY,
  /** Any invertible matrix. */
  INVERTIBLE
}
