package org.blockform.spi;

import java.math.BigInteger;
import java.util.Objects;
import org.blockform.core.Matrix;
import org.blockform.core.Value;
import org.blockform.core.internal.EntryValues;

/**
 * Exact arithmetic from nothing but a field and a factoriser. A backend returns one from {@link
 * Backend#open}.
 *
 * <p>To replace an operation by a faster one, override it in a subclass of {@link GenericMatrix}
 * and return that subclass from {@link #create}, through which every result is made.
 *
 * @param <T> the field's elements
 */
public class GenericArithmetic<T> implements Arithmetic {
  private final Field<T> field;
  private final Factoriser<T> factoriser;

  /**
   * Creates the arithmetic.
   *
   * @param field the base field; its zero test must be exact
   * @param factoriser factors polynomials over that field
   */
  public GenericArithmetic(Field<T> field, Factoriser<T> factoriser) {
    this.field = Objects.requireNonNull(field);
    this.factoriser = Objects.requireNonNull(factoriser);
  }

  /**
   * {@return a matrix of field elements}
   *
   * @param rows how many rows
   * @param columns how many columns
   * @param entries called once for each position, now
   */
  public GenericMatrix<T> create(int rows, int columns, Matrix.Entries<T> entries) {
    return new GenericMatrix<>(this, rows, columns, entries);
  }

  @Override
  public final Field<T> field() {
    return field;
  }

  @Override
  public FieldMatrix matrix(Matrix matrix) {
    T zero = field.integer(BigInteger.ZERO);
    return create(
        matrix.rows(),
        matrix.columns(),
        (row, column) -> {
          Value value = matrix.get(row, column);
          return value.isZero() ? zero : EntryValues.evaluate(value, field, row, column);
        });
  }

  @Override
  public FieldMatrix integers(int rows, int columns, long[] entries) {
    return create(
        rows,
        columns,
        (row, column) -> field.integer(BigInteger.valueOf(entries[column * rows + row])));
  }

  final Factoriser<T> factoriser() {
    return factoriser;
  }
}
