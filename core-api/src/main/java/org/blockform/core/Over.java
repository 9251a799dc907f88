package org.blockform.core;

/** The field in which the change of basis must lie. */
public enum Over {
  /** The complex numbers: a plane rotation splits. */
  COMPLEX,
  /** The real numbers. */
  REAL,
  /** The rationals; a unitary basis may still scale its columns by square roots. */
  RATIONAL
}
