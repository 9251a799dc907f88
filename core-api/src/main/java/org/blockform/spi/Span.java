package org.blockform.spi;

/**
 * A subspace, with a way to read coordinates in it: {@code coordinates · basis} is the identity.
 *
 * @param basis n×d, with independent columns
 * @param coordinates d×n
 */
public record Span(FieldMatrix basis, FieldMatrix coordinates) {
  /** {@return d} */
  public int dimension() {
    return basis.columns();
  }
}
