package org.blockform.core;

/**
 * The entries of a {@link Matrix} that are not the literal zero, as compressed columns: they are
 * numbered from 0, column after column, with ascending rows. Immutable.
 *
 * <pre>{@code
 * for (int entry = nonZeros.start(column); entry < nonZeros.start(column + 1); entry++) {
 *   y[nonZeros.row(entry)] += nonZeros.real(entry) * x[column];
 * }
 * }</pre>
 */
public sealed interface NonZeros permits Storage.Sparse {
  /** {@return how many entries there are} */
  int count();

  /**
   * {@return how many entries stand before a column}
   *
   * @param column from 0 up to and including the number of columns
   */
  int start(int column);

  /**
   * {@return the row of an entry}
   *
   * @param entry its number
   */
  int row(int entry);

  /**
   * {@return the real part of an entry, as {@link Value#real} gives it}
   *
   * @param entry its number
   */
  double real(int entry);

  /**
   * {@return the imaginary part of an entry, as {@link Value#imaginary} gives it}
   *
   * @param entry its number
   */
  double imaginary(int entry);

  /**
   * {@return an entry, as it was given}
   *
   * @param entry its number
   */
  Value value(int entry);

  /** {@return whether there are entries, and all are doubles and not exact numbers} */
  boolean isFloating();
}
