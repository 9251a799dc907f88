package org.blockform.internal.sparse;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.blockform.core.Matrix;
import org.blockform.core.NonZeros;
import org.blockform.core.internal.Interrupts;

/**
 * Compressed columns, written one after another and then left alone. A vector is a matrix of one
 * column. Rows ascend in each column, except inside an {@link Action}.
 */
final class SparseMatrix<T> {
  final Scalars<T> scalars;
  private final int height;
  private int width;
  private int count;
  private int[] starts;
  private int[] rows;
  private Numbers<T> values;
  private boolean sharedRows;

  /** A matrix with no columns yet, and room for some. */
  SparseMatrix(Scalars<T> scalars, int height, int columns, int entries) {
    this.scalars = scalars;
    this.height = height;
    starts = new int[columns + 1];
    rows = new int[entries];
    values = scalars.zeros(entries);
  }

  static <T> SparseMatrix<T> of(Scalars<T> scalars, Matrix matrix) {
    NonZeros entries = matrix.nonZeros();
    SparseMatrix<T> result =
        new SparseMatrix<>(scalars, matrix.rows(), matrix.columns(), entries.count());
    for (int column = 0, e = 0; column < matrix.columns(); column++) {
      for (int end = entries.start(column + 1); e < end; e++) {
        result.add(entries.row(e), scalars.read(entries, e));
      }
      result.endColumn();
    }
    return result;
  }

  /**
   * A matrix whose columns all have the same rows. It takes over the entries, zeros too, so that
   * they can go to the backend as they are.
   */
  static <T> SparseMatrix<T> filled(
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

  static <T> SparseMatrix<T> full(Scalars<T> scalars, int height, int width, Numbers<T> entries) {
    int[] rows = new int[height];
    Arrays.setAll(rows, i -> i);
    return filled(scalars, height, rows, width, entries);
  }

  static <T> SparseMatrix<T> identity(Scalars<T> scalars, int size) {
    SparseMatrix<T> identity = new SparseMatrix<>(scalars, size, size, size);
    T one = scalars.integer(1);
    for (int i = 0; i < size; i++) {
      identity.add(i, one);
      identity.endColumn();
    }
    return identity;
  }

  static <T> SparseMatrix<T> unit(Scalars<T> scalars, int height, int row) {
    SparseMatrix<T> unit = new SparseMatrix<>(scalars, height, 1, 1);
    unit.add(row, scalars.integer(1));
    unit.endColumn();
    return unit;
  }

  /** The columns of one or more matrices, side by side. */
  static <T> SparseMatrix<T> beside(List<SparseMatrix<T>> parts) {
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
  SparseMatrix<T> blank(int columns, int entries) {
    return new SparseMatrix<>(scalars, height, columns, entries);
  }

  /** Adds an entry to the open column, unless it is zero. */
  void add(int row, T number) {
    if (scalars.magnitude(number) != 0) {
      int entry = claim(row);
      values.set(entry, number);
    }
  }

  void add(int row, Numbers<T> source, int index) {
    int entry = claim(row);
    values.copy(entry, source, index);
  }

  void endColumn() {
    if (width + 1 == starts.length) {
      starts = Arrays.copyOf(starts, 2 * starts.length);
    }
    starts[++width] = count;
  }

  void addColumn(SparseMatrix<T> source, int column) {
    addEntries(source, column);
    endColumn();
  }

  void addColumns(SparseMatrix<T> source) {
    for (int column = 0; column < source.width; column++) {
      addColumn(source, column);
    }
  }

  /** Whether it was made {@link #filled}. */
  boolean hasSharedRows() {
    return sharedRows;
  }

  /** The rows of a {@link #filled} matrix, and none for any other. */
  int[] sharedRows() {
    return Arrays.copyOf(rows, sharedRows ? length(0) : 0);
  }

  int length(int column) {
    return starts[column + 1] - starts[column];
  }

  int height() {
    return height;
  }

  int width() {
    return width;
  }

  int count() {
    return count;
  }

  int start(int column) {
    return starts[column];
  }

  int end(int column) {
    return starts[column + 1];
  }

  int row(int entry) {
    return rows[entry];
  }

  T value(int entry) {
    return values.get(entry);
  }

  double magnitude(int entry) {
    return values.magnitude(entry);
  }

  Numbers<T> values() {
    return values;
  }

  T get(int row, int column) {
    int entry = entryOf(row, start(column), end(column));
    return entry < 0 ? scalars.integer(0) : value(entry);
  }

  /** The entry of a row, in a range of entries whose rows ascend; negative if there is none. */
  int entryOf(int row, int from, int to) {
    return Arrays.binarySearch(rows, from, to, row);
  }

  /** Adds a multiple of a range of entries to a dense vector that starts at an offset. */
  void addTo(Numbers<T> target, int offset, int from, int to, T factor) {
    target.scatter(offset, rows, values, from, to, factor);
  }

  /** The inner product of a column with a dense vector. */
  T dot(int column, Numbers<T> vector) {
    return vector.gather(rows, values, start(column), end(column));
  }

  /** This times a dense matrix, with the rows numbered anew; both column after column. */
  Numbers<T> timesDense(int newHeight, IntUnaryOperator place, Numbers<T> factors, int columns) {
    int[] places = new int[count];
    Arrays.setAll(places, e -> place.applyAsInt(rows[e]));
    Numbers<T> product = scalars.zeros(Math.multiplyExact(newHeight, columns));
    for (int j = 0; j < columns; j++) {
      Interrupts.check();
      for (int k = 0; k < width; k++) {
        product.scatter(
            j * newHeight, places, values, start(k), end(k), factors.get(j * width + k));
      }
    }
    return product;
  }

  T squaredNorm(int column) {
    T sum = scalars.integer(0);
    for (int e = start(column); e < end(column); e++) {
      sum = scalars.add(sum, scalars.multiply(scalars.conjugate(value(e)), value(e)));
    }
    return sum;
  }

  /** The Frobenius norm of the magnitudes. */
  double norm() {
    double squares = 0;
    for (int e = 0; e < count; e++) {
      squares += magnitude(e) * magnitude(e);
    }
    return Math.sqrt(squares);
  }

  double largest() {
    double largest = 0;
    for (int e = 0; e < count; e++) {
      largest = Math.max(largest, magnitude(e));
    }
    return largest;
  }

  boolean isDiagonal() {
    for (int column = 0; column < width; column++) {
      if (length(column) > 1 || (length(column) == 1 && rows[start(column)] != column)) {
        return false;
      }
    }
    return true;
  }

  T trace() {
    T sum = scalars.integer(0);
    for (int column = 0; column < width; column++) {
      sum = scalars.add(sum, get(column, column));
    }
    return sum;
  }

  SparseMatrix<T> columns(int from, int to) {
    return columns(IntStream.range(from, to).toArray());
  }

  SparseMatrix<T> columns(int[] columns) {
    SparseMatrix<T> chosen = blank(columns.length, Arrays.stream(columns).map(this::length).sum());
    for (int column : columns) {
      chosen.addColumn(this, column);
    }
    return chosen;
  }

  /** A new value for an entry. */
  interface Change<T> {
    T of(int row, int column, T value);
  }

  /** The entries that a change does not make zero. */
  SparseMatrix<T> map(Change<T> change) {
    SparseMatrix<T> changed = blank(width, count);
    for (int column = 0; column < width; column++) {
      for (int e = start(column); e < end(column); e++) {
        changed.add(rows[e], change.of(rows[e], column, value(e)));
      }
      changed.endColumn();
    }
    return changed;
  }

  SparseMatrix<T> times(T factor) {
    if (scalars.distance(factor, scalars.integer(1)) == 0) {
      return this;
    }
    SparseMatrix<T> product = blank(0, 0);
    product.width = width;
    product.count = count;
    product.starts = starts;
    product.rows = rows;
    product.values = values.resized(count);
    product.values.scale(0, count, factor);
    return product;
  }

  SparseMatrix<T> withUnitColumns() {
    Numbers<T> factors = scalars.zeros(width);
    for (int column = 0; column < width; column++) {
      factors.set(column, scalars.inverse(scalars.sqrt(squaredNorm(column))));
    }
    return map((row, column, value) -> scalars.multiply(value, factors.get(column)));
  }

  /** Without the entries up to a magnitude. */
  SparseMatrix<T> above(double magnitude) {
    for (int e = 0; e < count; e++) {
      if (magnitude(e) <= magnitude) {
        T zero = scalars.integer(0);
        return map((row, column, value) -> scalars.magnitude(value) <= magnitude ? zero : value);
      }
    }
    return this;
  }

  SparseMatrix<T> minus(SparseMatrix<T> other) {
    SparseMatrix<T> difference = blank(width, Math.max(count, other.count));
    T zero = scalars.integer(0);
    for (int column = 0; column < width; column++) {
      int e = start(column);
      int f = other.start(column);
      while (e < end(column) || f < other.end(column)) {
        int mine = e < end(column) ? rows[e] : height;
        int theirs = f < other.end(column) ? other.rows[f] : height;
        T left = mine <= theirs ? value(e++) : zero;
        T right = theirs <= mine ? other.value(f++) : zero;
        difference.add(Math.min(mine, theirs), scalars.subtract(left, right));
      }
      difference.endColumn();
    }
    return difference;
  }

  SparseMatrix<T> minusScalar(T number) {
    return scalars.magnitude(number) == 0 ? this : minus(identity(scalars, width).times(number));
  }

  SparseMatrix<T> adjoint() {
    return adjoint(height, row -> row);
  }

  /** The adjoint, in which each row of this becomes the column that a map names. */
  SparseMatrix<T> adjoint(int columns, IntUnaryOperator columnOf) {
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

  /** Writes the entries into a larger matrix, from a corner on. */
  void writeTo(Matrix.SparseBuilder target, int top, int left) {
    for (int column = 0; column < width; column++) {
      for (int e = start(column); e < end(column); e++) {
        scalars.write(target, top + rows[e], left + column, value(e));
      }
    }
  }

  Matrix toMatrix() {
    Matrix.SparseBuilder builder = Matrix.sparse(height, width, count);
    writeTo(builder, 0, 0);
    return builder.build();
  }

  private void addEntries(SparseMatrix<T> source, int column) {
    int length = source.length(column);
    reserve(length);
    System.arraycopy(source.rows, source.start(column), rows, count, length);
    values.copy(count, source.values, source.start(column), length);
    count += length;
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
