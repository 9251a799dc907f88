package org.blockform.spi;

/**
 * The generalized eigenspace ker f(X)ᵐ of a matrix X for one irreducible factor f of its
 * characteristic polynomial. In floating point, f has the mean of a cluster as its root. Matrices
 * are computed when first asked for.
 */
public interface PrimaryPart {
  /** {@return the coefficients of the monic f as a column, constant term first} */
  FieldMatrix factor();

  /** {@return the degree of f} */
  default int degree() {
    return factor().rows() - 1;
  }

  /** {@return m, the power of f in the characteristic polynomial} */
  int multiplicity();

  /** {@return the generalized eigenspace, in the form that {@link FieldMatrix#span} gives} */
  Span space();

  /** {@return one column v ≠ 0 with f(X)·v = 0; in floating point a best unit vector} */
  FieldMatrix vector();

  /** {@return one column w ≠ 0 with f(Xᵀ)·w = 0; in floating point a best unit vector} */
  FieldMatrix transposedVector();
}
