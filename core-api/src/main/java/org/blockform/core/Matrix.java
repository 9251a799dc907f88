package org.blockform.core;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.blockform.core.internal.SharedArrays;
import org.jspecify.annotations.Nullable;

/**
 * An immutable matrix of {@link Value}s, independent of any backend. Indices start at 0. To compute
 * with it, give it to a backend's {@link org.blockform.spi.Arithmetic}.
 */
public final class Matrix {
  static {
    SharedArrays.install(
        new SharedArrays() {
          @Override
          public double[] realParts(Matrix matrix) {
            return matrix.storage instanceof Storage.Doubles held ? held.real : matrix.realParts();
          }

          @Override
          public double[] imaginaryParts(Matrix matrix) {
            return matrix.storage instanceof Storage.Doubles held && held.imaginary != null
                ? held.imaginary
                : matrix.imaginaryParts();
          }

          @Override
          public Matrix wrap(int rows, int columns, double[] real, double @Nullable [] imaginary) {
            return doubles(rows, columns, real, imaginary);
          }

          @Override
          public Matrix wrap(
              int height, int[] starts, int[] rows, double[] real, double @Nullable [] imaginary) {
            return EntryArray.ofDoubles(starts[starts.length - 1], real, imaginary)
                .map(entries -> new Storage.Sparse(null, starts, rows, entries))
                .map(storage -> new Matrix(height, starts.length - 1, storage))
                .orElseGet(() -> super.wrap(height, starts, rows, real, imaginary));
          }
        });
  }

  private final int rows;
  private final int columns;
  private final Storage storage;

  private Matrix(int rows, int columns, Storage storage) {
    this.rows = rows;
    this.columns = columns;
    this.storage = storage;
  }

  /** Receives the position of an entry. */
  @FunctionalInterface
  public interface PositionVisitor {
    /**
     * Visits one entry.
     *
     * @param row its row
     * @param column its column
     */
    void visit(int row, int column);
  }

  /**
   * Gives the entry at each position.
   *
   * @param <T> the kind of entry
   */
  @FunctionalInterface
  public interface Entries<T> {
    /**
     * {@return one entry}
     *
     * @param row its row
     * @param column its column
     */
    T at(int row, int column);
  }

  /**
   * {@return a matrix of integers}
   *
   * @param rows rows of equal length
   */
  public static Matrix of(long[][] rows) {
    int width = width(rows.length, row -> rows[row].length);
    return of(rows.length, width, (row, column) -> Value.of(rows[row][column]));
  }

  /**
   * {@return a real matrix}
   *
   * @param rows rows of equal length, with finite entries
   */
  public static Matrix of(double[][] rows) {
    int width = width(rows.length, row -> rows[row].length);
    return doubles(rows.length, width, flatten(rows, width), null);
  }

  /**
   * {@return a complex matrix}
   *
   * @param real the rows of the real part
   * @param imaginary the rows of the imaginary part, of the same shape
   */
  public static Matrix of(double[][] real, double[][] imaginary) {
    int width = width(real.length, row -> real[row].length);
    if (imaginary.length != real.length
        || width(imaginary.length, row -> imaginary[row].length) != width) {
      throw new InvalidInputException("the real and imaginary parts differ in shape");
    }
    return doubles(real.length, width, flatten(real, width), flatten(imaginary, width));
  }

  /**
   * {@return a matrix of expressions}
   *
   * @param rows rows of texts for {@link Value#parse(String)}
   */
  public static Matrix of(String[][] rows) {
    int width = width(rows.length, row -> rows[row].length);
    return of(rows.length, width, (row, column) -> Value.parse(rows[row][column]));
  }

  /**
   * {@return a matrix of values}
   *
   * @param rows how many rows
   * @param columns how many columns
   * @param entries called once for each position, now
   */
  public static Matrix of(int rows, int columns, Entries<Value> entries) {
    checkShape(rows, columns);
    Entries<Value> located =
        (row, column) -> {
          try {
            return entries.at(row, column);
          } catch (InvalidInputException e) {
            throw new InvalidInputException(place(row, column) + e.getMessage(), e);
          }
        };
    return new Matrix(rows, columns, new PackedStorage(rows, columns, located));
  }

  /**
   * {@return a floating-point matrix from flat arrays, which are copied}
   *
   * @param rows how many rows
   * @param columns how many columns
   * @param real the real parts, column after column
   * @param imaginary the imaginary parts likewise, or null for a real matrix
   */
  public static Matrix ofColumnMajor(
      int rows, int columns, double[] real, double @Nullable [] imaginary) {
    checkShape(rows, columns);
    if (real.length != (long) rows * columns
        || (imaginary != null && imaginary.length != real.length)) {
      throw new InvalidInputException("expected " + rows + "×" + columns + " entries");
    }
    return doubles(rows, columns, real.clone(), imaginary == null ? null : imaginary.clone());
  }

  /**
   * {@return a builder for a matrix that stores only the entries that are not zero}
   *
   * @param rows how many rows
   * @param columns how many columns
   */
  public static SparseBuilder sparse(int rows, int columns) {
    return sparse(rows, columns, 0);
  }

  /**
   * {@return a builder with room for some entries} If exactly that many come, column after column
   * with ascending rows, nothing is sorted or copied.
   *
   * @param rows how many rows
   * @param columns how many columns
   * @param expected how many entries to make room for; more may be added
   */
  public static SparseBuilder sparse(int rows, int columns, int expected) {
    checkShape(rows, columns);
    return new SparseBuilder(rows, columns, Math.max(0, expected));
  }

  /** Collects the entries of a sparse matrix, in any order. Memory follows the entries alone. */
  public static final class SparseBuilder {
    private final int rows;
    private final int columns;
    private final Triplets triplets;

    private SparseBuilder(int rows, int columns, int expected) {
      this.rows = rows;
      this.columns = columns;
      triplets = new Triplets(columns, expected);
    }

    /**
     * Adds a value to an entry.
     *
     * @param row the entry's row
     * @param column its column
     * @param value what to add
     */
    public void add(int row, int column, Value value) {
      checkPosition(row, column);
      if (!value.isZero()) {
        triplets.at(row, column).add(value);
      }
    }

    /**
     * Adds an integer to an entry.
     *
     * @param row the entry's row
     * @param column its column
     * @param integer what to add
     */
    public void add(int row, int column, long integer) {
      checkPosition(row, column);
      if (integer != 0) {
        triplets.at(row, column).add(integer);
      }
    }

    /**
     * Adds a floating-point number to an entry.
     *
     * @param row the entry's row
     * @param column its column
     * @param real a finite real part
     * @param imaginary a finite imaginary part
     */
    public void add(int row, int column, double real, double imaginary) {
      checkPosition(row, column);
      checkFinite(row, column, real, imaginary);
      if (real != 0 || imaginary != 0) {
        triplets.at(row, column).add(real, imaginary);
      }
    }

    /** {@return the matrix} */
    public Matrix build() {
      return new Matrix(rows, columns, triplets.compress());
    }

    private void checkPosition(int row, int column) {
      Objects.checkIndex(row, rows);
      Objects.checkIndex(column, columns);
    }
  }

  /** {@return how many rows there are} */
  public int rows() {
    return rows;
  }

  /** {@return how many columns there are} */
  public int columns() {
    return columns;
  }

  /**
   * {@return an entry}
   *
   * @param row its row
   * @param column its column
   */
  public Value get(int row, int column) {
    return storage.get(Objects.checkIndex(row, rows), Objects.checkIndex(column, columns));
  }

  /** {@return a new array of the real parts, column after column} */
  public double[] realParts() {
    if (storage instanceof Storage.Doubles doubles) {
      return doubles.real.clone();
    }
    double[] parts = new double[Math.multiplyExact(rows, columns)];
    forEachNonZero((row, column) -> parts[column * rows + row] = storage.real(row, column));
    return parts;
  }

  /** {@return a new array of the imaginary parts, column after column} */
  public double[] imaginaryParts() {
    if (storage instanceof Storage.Doubles doubles) {
      return doubles.imaginary == null
          ? new double[doubles.real.length]
          : doubles.imaginary.clone();
    }
    double[] parts = new double[Math.multiplyExact(rows, columns)];
    forEachNonZero((row, column) -> parts[column * rows + row] = storage.imaginary(row, column));
    return parts;
  }

  /** {@return whether every imaginary part is zero, in double precision} */
  public boolean isReal() {
    return storage.isReal(rows, columns);
  }

  /** {@return whether some entry {@linkplain Value#hasDecimals has decimals}} */
  public boolean hasDecimals() {
    return storage.anyDecimals(rows, columns);
  }

  /** {@return whether all entries, zeros too, are stored as doubles} */
  public boolean isFloating() {
    return storage instanceof Storage.Doubles;
  }

  /** {@return whether only the entries that are not zero are stored} */
  public boolean isSparse() {
    return storage instanceof Storage.Sparse;
  }

  /** {@return the entries that are not zero} A sparse matrix shares them; a dense one copies. */
  public NonZeros nonZeros() {
    if (storage instanceof Storage.Sparse sparse) {
      return sparse;
    }
    Triplets triplets = new Triplets(columns, 0);
    forEachNonZero(
        storage instanceof Storage.Doubles doubles
            ? (i, j) -> triplets.at(i, j).add(doubles.real(i, j), doubles.imaginary(i, j))
            : (i, j) -> triplets.at(i, j).add(storage.get(i, j)));
    return triplets.compress();
  }

  /**
   * Visits each entry that is not the literal zero, column after column.
   *
   * @param visitor receives the positions
   */
  public void forEachNonZero(PositionVisitor visitor) {
    anyNonZero(
        (row, column) -> {
          visitor.visit(row, column);
          return false;
        });
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Matrix matrix
        && rows == matrix.rows
        && columns == matrix.columns
        && (storage == matrix.storage || (!differsFrom(matrix) && !matrix.differsFrom(this)));
  }

  @Override
  public int hashCode() {
    return 31 * rows + columns;
  }

  /** {@return the rows, as in {@code [[1, 2], [3, 4]]}} */
  @Override
  public String toString() {
    return IntStream.range(0, rows)
        .mapToObj(row -> IntStream.range(0, columns).mapToObj(column -> get(row, column)).toList())
        .toList()
        .toString();
  }

  private boolean differsFrom(Matrix other) {
    return anyNonZero((row, column) -> !get(row, column).equals(other.get(row, column)));
  }

  private boolean anyNonZero(Entries<Boolean> test) {
    return storage.anyNonZero(rows, columns, test);
  }

  private static Matrix doubles(
      int rows, int columns, double[] real, double @Nullable [] imaginary) {
    boolean complex = false;
    for (int k = 0; k < real.length; k++) {
      double part = imaginary == null ? 0 : imaginary[k];
      complex |= part != 0;
      if (!Double.isFinite(real[k]) || !Double.isFinite(part)) {
        checkFinite(k % rows, k / rows, real[k], part);
      }
    }
    return new Matrix(rows, columns, new Storage.Doubles(rows, real, complex ? imaginary : null));
  }

  private static void checkFinite(int row, int column, double real, double imaginary) {
    if (!Double.isFinite(real) || !Double.isFinite(imaginary)) {
      String what = Double.isNaN(real) || Double.isNaN(imaginary) ? "NaN" : "infinity";
      throw new InvalidInputException(place(row, column) + what + " is not a finite number");
    }
  }

  private static double[] flatten(double[][] rows, int width) {
    double[] flat = new double[rows.length * width];
    Arrays.setAll(flat, k -> rows[k % rows.length][k / rows.length]);
    return flat;
  }

  private static int width(int rows, IntUnaryOperator length) {
    int width = rows == 0 ? 0 : length.applyAsInt(0);
    for (int row = 1; row < rows; row++) {
      if (length.applyAsInt(row) != width) {
        throw new InvalidInputException(
            "ragged rows: row "
                + (row + 1)
                + " has "
                + length.applyAsInt(row)
                + " entries, but row 1 has "
                + width);
      }
    }
    return width;
  }

  private static void checkShape(int rows, int columns) {
    if (rows < 0 || columns < 0) {
      throw new InvalidInputException("a matrix cannot be " + rows + "x" + columns);
    }
  }

  private static String place(int row, int column) {
    return "row " + (row + 1) + ", column " + (column + 1) + ": ";
  }
}
