package org.blockform.spi;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.blockform.core.Matrix;
import org.blockform.core.internal.Interrupts;
import org.blockform.core.internal.Refusals;
import org.blockform.core.internal.Shapes;

/**
 * A dense matrix over any exact field, with every operation in terms of {@link Field}. Each result
 * is made by {@link GenericArithmetic#create}, so a subclass may override single operations.
 *
 * @param <T> the field's elements
 */
public class GenericMatrix<T> implements FieldMatrix {
  private final GenericArithmetic<T> arithmetic;
  private final Field<T> field;
  private final int rows;
  private final int columns;
  private final List<T> entries;

  /**
   * Creates a matrix, for {@link GenericArithmetic#create}.
   *
   * @param arithmetic makes the results of operations
   * @param rows how many rows
   * @param columns how many columns
   * @param entries called once for each position, now
   */
  protected GenericMatrix(
      GenericArithmetic<T> arithmetic, int rows, int columns, Matrix.Entries<T> entries) {
    this.arithmetic = arithmetic;
    this.field = arithmetic.field();
    this.rows = rows;
    this.columns = columns;
    this.entries = new ArrayList<>(Shapes.size(rows, columns));
    for (int column = 0; column < columns; column++) {
      Interrupts.check();
      for (int row = 0; row < rows; row++) {
        this.entries.add(entries.at(row, column));
      }
    }
  }

  /**
   * {@return an entry}
   *
   * @param row its row
   * @param column its column
   */
  public final T get(int row, int column) {
    return entries.get(Objects.checkIndex(column, columns) * rows + Objects.checkIndex(row, rows));
  }

  /**
   * {@return the operand of an operation, with access to its entries}
   *
   * @param other a matrix over the same field
   * @throws IllegalArgumentException if it belongs to another field or backend
   */
  @SuppressWarnings("unchecked") // Fields of one class and name have the same elements.
  protected final GenericMatrix<T> operand(FieldMatrix other) {
    if (other instanceof GenericMatrix<?> generic
        && (generic.field == field
            || (generic.field.getClass() == field.getClass()
                && generic.field.name().equals(field.name())))) {
      return (GenericMatrix<T>) generic;
    }
    throw Shapes.foreign(this, other);
  }

  @Override
  public final GenericArithmetic<T> arithmetic() {
    return arithmetic;
  }

  @Override
  public final int rows() {
    return rows;
  }

  @Override
  public final int columns() {
    return columns;
  }

  @Override
  public Matrix toMatrix() {
    return Matrix.of(rows, columns, (row, column) -> field.toValue(get(row, column)));
  }

  @Override
  public boolean isZero() {
    return entries.stream().allMatch(field::isZero);
  }

  @Override
  public FieldMatrix plus(FieldMatrix other) {
    Shapes.requireSame(this, other);
    GenericMatrix<T> term = operand(other);
    return arithmetic.create(
        rows, columns, (row, column) -> field.add(get(row, column), term.get(row, column)));
  }

  @Override
  public FieldMatrix minus(FieldMatrix other) {
    return plus(operand(other).mapped(field::negate));
  }

  @Override
  public FieldMatrix times(FieldMatrix other) {
    Shapes.requireProduct(this, other);
    GenericMatrix<T> right = operand(other);
    T zero = field.integer(BigInteger.ZERO);
    return arithmetic.create(
        rows,
        right.columns,
        (row, column) -> {
          T sum = zero;
          for (int k = 0; k < columns; k++) {
            T a = get(row, k);
            T b = right.get(k, column);
            if (!field.isZero(a) && !field.isZero(b)) {
              sum = field.add(sum, field.multiply(a, b));
            }
          }
          return sum;
        });
  }

  @Override
  public FieldMatrix scaledBy(FieldMatrix scalar) {
    Shapes.requireScalar(scalar);
    T factor = operand(scalar).get(0, 0);
    return mapped(entry -> field.multiply(entry, factor));
  }

  @Override
  public FieldMatrix transpose() {
    return arithmetic.create(/* rows= */ columns, /* columns= */ rows, (i, j) -> get(j, i));
  }

  @Override
  public FieldMatrix adjoint() {
    UnaryOperator<T> conjugation =
        field.conjugation().orElseThrow(() -> Refusals.noConjugation(field));
    return arithmetic.create(
        /* rows= */ columns, /* columns= */ rows, (i, j) -> conjugation.apply(get(j, i)));
  }

  @Override
  public FieldMatrix trace() {
    Shapes.requireSquare(this);
    T sum =
        IntStream.range(0, rows)
            .mapToObj(k -> get(k, k))
            .reduce(field.integer(BigInteger.ZERO), field::add);
    return arithmetic.create(1, 1, (row, column) -> sum);
  }

  @Override
  public FieldMatrix select(int[] rows, int[] columns) {
    return arithmetic.create(rows.length, columns.length, (i, j) -> get(rows[i], columns[j]));
  }

  @Override
  public FieldMatrix reshape(int rows, int columns) {
    Shapes.requireSize(this, rows, columns);
    return arithmetic.create(rows, columns, (row, column) -> entries.get(column * rows + row));
  }

  @Override
  public FieldMatrix beside(List<FieldMatrix> others) {
    List<T> all = new ArrayList<>(entries);
    int width = columns;
    for (FieldMatrix other : others) {
      Shapes.requireSameRows(this, other);
      all.addAll(operand(other).entries);
      width += other.columns();
    }
    return arithmetic.create(rows, width, (row, column) -> all.get(column * rows + row));
  }

  @Override
  public Span span(double threshold) {
    return new GenericEchelon<>(operand(transpose())).rowSpan();
  }

  @Override
  public FieldMatrix kernel(double threshold) {
    return new GenericEchelon<>(this).kernel();
  }

  @Override
  public Optional<FieldMatrix> solve(FieldMatrix right) {
    return new GenericEchelon<>(operand(beside(List.of(right)))).solution(columns);
  }

  @Override
  public Iterable<PrimaryPart> primaryParts(Reach reach, Resolution resolution) {
    Shapes.requireSquare(this);
    Refusals.requireOwnField(reach, field);
    return GenericPrimaryParts.of(this);
  }

  /** {@return the rows, as in {@code [[1, 2], [3, 4]]}} */
  @Override
  public String toString() {
    return toMatrix().toString();
  }

  private FieldMatrix mapped(UnaryOperator<T> map) {
    return arithmetic.create(rows, columns, (row, column) -> map.apply(get(row, column)));
  }
}
