package org.blockform.spi;

/** How far a primary decomposition may extend the field of its matrix. */
public enum Reach {
  /** Not at all: factors are irreducible over the field in which the matrix is held. */
  OWN_FIELD,
  /** To real numbers: factors have degree 1, or 2 for a pair of complex eigenvalues. */
  REAL,
  /** To complex numbers: every factor has degree 1. */
  COMPLEX
}
