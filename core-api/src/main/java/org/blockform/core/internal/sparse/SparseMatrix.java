package org.blockform.core.internal.sparse;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.blockform.core.Matrix;
import org.blockform.core.NonZeros;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.Numbers;
import org.blockform.spi.SparseKernels;

/**
 * Compressed columns, written one after another and then left alone. A vector is a matrix of one
 * column. Rows ascend in each column, unless its maker says otherwise.
 */
public final class SparseMatrix<T> implements SparseKernels.Columns<T> {
  public final Scalars<T> scalars;
  private final int height;
  private int width;
  private int count;
  private int[] starts;
  private int[] rows;
  private Numbers<T> values;
  private boolean sharedRows;

  /** A matrix with no columns yet, and room for some. */
  public SparseMatrix(Scalars<T> scalars, int height, int columns, int entries) {
    this.scalars = scalars;
    this.height = height;
    starts = new int[columns + 1];
    rows = new int[entries];
    values = scalars.zeros(entries);
  }

  public static <T> SparseMatrix<T> of(Scalars<T> scalars, Matrix matrix) {
    NonZeros entries = matrix.nonZeros();
    int[] starts = new int[matrix.columns() + 1];
    int[] rows = new int[entries.count()];
    Arrays.setAll(starts, entries::start);
    Arrays.setAll(rows, entries::row);
    // An entry may be zero in the field only, as a multiple of the modulus is.
    return of(scalars, matrix.rows(), starts, rows, scalars.kernels().read(entries)).above(0);
  }

  /** Takes the arrays without a copy; there is one more start than there are columns. */
  public static <T> SparseMatrix<T> of(
      Scalars<T> scalars, int height, int[] starts, int[] rows, Numbers<T> values) {
    SparseMatrix<T> matrix = new SparseMatrix<>(scalars, height, 0, 0);
    matrix.width = starts.length - 1;
    matrix.count = starts[matrix.width];
    matrix.starts = starts;
    matrix.rows = rows;
    matrix.values = values;
    return matrix;
  }

  /** A dense matrix of the backend. */
  public static <T> SparseMatrix<T> of(Scalars<T> scalars, FieldMatrix dense) {
    return full(scalars, dense.rows(), dense.columns(), scalars.kernels().entries(dense));
  }

  /**
   * A matrix whose columns all have the same rows. It takes over the entries, zeros too, so that
   * they can go to the backend as they are.
   */
  public static <T> SparseMatrix<T> filled(
      Scalars<T> scalars, int height, int[] rows, int width, Numbers<T> entries) {
    SparseMatrix<T> matrix = new SparseMatrix<>(scalars, height, width, 0);
    matrix.rows = new int[rows.length * width];
    for (int column = 0; column < width; column++) {
      System.arraycopy(rows, 0, matrix.rows, matrix.count, rows.length);
      matrix.count += rows.length;
      matrix.endColumn();
    }
    matrix.values = entries;
    matrix.sharedRows = width > 0;
    return matrix;
  }

  public static <T> SparseMatrix<T> full(
      Scalars<T> scalars, int height, int width, Numbers<T> entries) {
    return filled(scalars, height, IntStream.range(0, height).toArray(), width, entries);
  }

  public static <T> SparseMatrix<T> identity(Scalars<T> scalars, int size) {
    return units(scalars, size, IntStream.range(0, size).toArray());
  }

  /** Some columns of the identity. */
  public static <T> SparseMatrix<T> units(Scalars<T> scalars, int height, int... rows) {
    SparseMatrix<T> units = new SparseMatrix<>(scalars, height, rows.length, rows.length);
    for (int row : rows) {
      units.add(row, scalars.integer(1));
      units.endColumn();
    }
    return units;
  }

  /** The columns of one or more matrices, side by side. */
  public static <T> SparseMatrix<T> beside(List<SparseMatrix<T>> parts) {
    if (parts.size() == 1) {
      return parts.get(0);
    }
    SparseMatrix<T> whole =
        parts
            .get(0)
            .blank(
                parts.stream().mapToInt(SparseMatrix::width).sum(),
                Math.toIntExact(parts.stream().mapToLong(SparseMatrix::count).sum()));
    parts.forEach(whole::addColumns);
    int[] first = parts.get(0).sharedRows();
    whole.sharedRows =
        first.length > 0
            && parts.stream().allMatch(part -> Arrays.equals(first, part.sharedRows()));
    return whole;
  }

  /** A matrix of the same height, with no columns yet. */
  public SparseMatrix<T> blank(int columns, int entries) {
    return new SparseMatrix<>(scalars, height, columns, entries);
  }

  /** Adds an entry to the open column, unless it is zero. */
  public void add(int row, T number) {
    if (scalars.magnitude(number) != 0) {
      int entry = claim(row);
      values.set(entry, number);
    }
  }

  public void add(int row, Numbers<T> source, int index) {
    int entry = claim(row);
    values.copy(entry, source, index, 1);
  }

  public void endColumn() {
    if (width + 1 == starts.length) {
      starts = Arrays.copyOf(starts, 2 * starts.length);
    }
    starts[++width] = count;
  }

  public void addColumn(SparseMatrix<T> source, int column) {
    int length = source.length(column);
    reserve(length);
    System.arraycopy(source.rows, source.start(column), rows, count, length);
    values.copy(count, source.values, source.start(column), length);
    count += length;
    endColumn();
  }

  public void addColumns(SparseMatrix<T> source) {
    for (int column = 0; column < source.width; column++) {
      addColumn(source, column);
    }
  }

  /** Whether it was made {@link #filled}. */
  public boolean hasSharedRows() {
    return sharedRows;
  }

  /** The rows of a {@link #filled} matrix, and none for any other. */
  public int[] sharedRows() {
    return Arrays.copyOf(rows, sharedRows ? length(0) : 0);
  }

  /** The rows that have an entry, ascending. */
  public int[] usedRows() {
    return sharedRows ? sharedRows() : Arrays.stream(rows, 0, count).sorted().distinct().toArray();
  }

  public int length(int column) {
    return starts[column + 1] - starts[column];
  }

  @Override
  public int height() {
    return height;
  }

  @Override
  public int width() {
    return width;
  }

  @Override
  public int[] starts() {
    return starts;
  }

  @Override
  public int[] rows() {
    return rows;
  }

  public int count() {
    return count;
  }

  public int start(int column) {
    return starts[column];
  }

  public int end(int column) {
    return starts[column + 1];
  }

  public int row(int entry) {
    return rows[entry];
  }

  public T value(int entry) {
    return values.get(entry);
  }

  public double magnitude(int entry) {
    return values.magnitude(entry);
  }

  @Override
  public Numbers<T> values() {
    return values;
  }

  public T get(int row, int column) {
    int entry = entryOf(row, start(column), end(column));
    return entry < 0 ? scalars.integer(0) : value(entry);
  }

  /** The entry of a row, in a range of entries whose rows ascend; negative if there is none. */
  public int entryOf(int row, int from, int to) {
    return Arrays.binarySearch(rows, from, to, row);
  }

  /** Adds a multiple of a range of entries to a dense vector that starts at an offset. */
  public void addTo(Numbers<T> target, int offset, int from, int to, T factor) {
    target.scatter(offset, rows, values, from, to, factor);
  }

  /** The inner product of a column with a dense vector. */
  public T dot(int column, Numbers<T> vector) {
    return vector.gather(0, rows, values, start(column), end(column));
  }

  /** The same entries, with the rows numbered anew in their order. */
  public SparseMatrix<T> renumbered(int newHeight, IntUnaryOperator place) {
    int[] moved = new int[count];
    Arrays.setAll(moved, e -> place.applyAsInt(rows[e]));
    return withSameColumns(newHeight, moved, values);
  }

  private SparseMatrix<T> withSameColumns(int newHeight, int[] newRows, Numbers<T> newValues) {
    SparseMatrix<T> matrix = new SparseMatrix<>(scalars, newHeight, 0, 0);
    matrix.width = width;
    matrix.count = count;
    matrix.starts = starts;
    matrix.rows = newRows;
    matrix.values = newValues;
    matrix.sharedRows = sharedRows;
    return matrix;
  }

  /** All entries, zeros too, column after column, in a new array. */
  public Numbers<T> allEntries() {
    Numbers<T> all = scalars.zeros(Math.multiplyExact(height, width));
    for (int column = 0; column < width; column++) {
      addTo(all, column * height, start(column), end(column), scalars.integer(1));
    }
    return all;
  }

  public FieldMatrix toDense() {
    return scalars.kernels().matrix(height, width, allEntries());
  }

  public T squaredNorm(int column) {
    T sum = scalars.integer(0);
    for (int e = start(column); e < end(column); e++) {
      sum = scalars.add(sum, scalars.multiply(scalars.conjugate(value(e)), value(e)));
    }
    return sum;
  }

  /** The Frobenius norm of the magnitudes, without overflow or underflow. */
  public double norm() {
    double largest = largest();
    if (!(largest > 0)) {
      return largest;
    }
    double squares = 0;
    for (int e = 0; e < count; e++) {
      double share = magnitude(e) / largest;
      squares += share * share;
    }
    return largest * Math.sqrt(squares);
  }

  public double largest() {
    double largest = 0;
    for (int e = 0; e < count; e++) {
      largest = Math.max(largest, magnitude(e));
    }
    return largest;
  }

  public T trace() {
    T sum = scalars.integer(0);
    for (int column = 0; column < width; column++) {
      sum = scalars.add(sum, get(column, column));
    }
    return sum;
  }

  public SparseMatrix<T> columns(int from, int to) {
    return columns(IntStream.range(from, to).toArray());
  }

  public SparseMatrix<T> columns(int[] columns) {
    SparseMatrix<T> chosen = blank(columns.length, Arrays.stream(columns).map(this::length).sum());
    for (int column : columns) {
      chosen.addColumn(this, column);
    }
    return chosen;
  }

  /** A new value for an entry. */
  public interface Change<T> {
    T of(int row, int column, T value);
  }

  /** The entries that a change does not make zero. */
  public SparseMatrix<T> map(Change<T> change) {
    SparseMatrix<T> changed = blank(width, count);
    for (int column = 0; column < width; column++) {
      for (int e = start(column); e < end(column); e++) {
        changed.add(rows[e], change.of(rows[e], column, value(e)));
      }
      changed.endColumn();
    }
    return changed;
  }

  public SparseMatrix<T> times(T factor) {
    if (scalars.distance(factor, scalars.integer(1)) == 0) {
      return this;
    }
    Numbers<T> scaled = values.resized(count);
    scaled.scale(0, count, factor);
    return withSameColumns(height, rows, scaled);
  }

  public SparseMatrix<T> withUnitColumns() {
    Numbers<T> factors = scalars.zeros(width);
    for (int column = 0; column < width; column++) {
      factors.set(column, scalars.inverse(scalars.sqrt(squaredNorm(column))));
    }
    return map((row, column, value) -> scalars.multiply(value, factors.get(column)));
  }

  /** Without the entries up to a magnitude. */
  public SparseMatrix<T> above(double magnitude) {
    for (int e = 0; e < count; e++) {
      if (magnitude(e) <= magnitude) {
        return without(magnitude);
      }
    }
    return this;
  }

  private SparseMatrix<T> without(double magnitude) {
    SparseMatrix<T> kept = blank(width, count);
    for (int column = 0; column < width; column++) {
      for (int e = start(column); e < end(column); e++) {
        if (!(magnitude(e) <= magnitude)) {
          kept.add(rows[e], values, e);
        }
      }
      kept.endColumn();
    }
    return kept;
  }

  public SparseMatrix<T> minus(SparseMatrix<T> other) {
    return Differences.of(this, other);
  }

  public SparseMatrix<T> minusScalar(T number) {
    return scalars.magnitude(number) == 0 ? this : minus(identity(scalars, width).times(number));
  }

  public SparseMatrix<T> adjoint() {
    return adjoint(height, row -> row);
  }

  /** The adjoint, in which each row of this becomes the column that a map names. */
  public SparseMatrix<T> adjoint(int columns, IntUnaryOperator columnOf) {
    SparseMatrix<T> adjoint = new SparseMatrix<>(scalars, width, columns, count);
    for (int e = 0; e < count; e++) {
      adjoint.starts[columnOf.applyAsInt(rows[e]) + 1]++;
    }
    for (int column = 0; column < columns; column++) {
      adjoint.starts[column + 1] += adjoint.starts[column];
    }
    int[] next = adjoint.starts.clone();
    for (int column = 0; column < width; column++) {
      for (int e = start(column); e < end(column); e++) {
        int target = next[columnOf.applyAsInt(rows[e])]++;
        adjoint.rows[target] = column;
        adjoint.values.set(target, scalars.conjugate(value(e)));
      }
    }
    adjoint.width = columns;
    adjoint.count = count;
    return adjoint;
  }

  public Matrix toMatrix() {
    return scalars.kernels().toMatrix(above(0));
  }

  private int claim(int row) {
    reserve(1);
    rows[count] = row;
    return count++;
  }

  private void reserve(int more) {
    if (rows.length - count < more) {
      int capacity = Math.addExact(count, count / 2 + more + 1);
      rows = Arrays.copyOf(rows, capacity);
      values = values.resized(capacity);
    }
  }
}
