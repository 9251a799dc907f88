package org.blockform.core;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** How a {@link Matrix} keeps its entries. */
interface Storage {
  Value get(int row, int column);

  default double real(int row, int column) {
    return get(row, column).real();
  }

  default double imaginary(int row, int column) {
    return get(row, column).imaginary();
  }

  default boolean isZero(int row, int column) {
    return get(row, column).isZero();
  }

  default boolean hasDecimals(int row, int column) {
    return get(row, column).hasDecimals();
  }

  default boolean isReal(int rows, int columns) {
    return !anyNonZero(rows, columns, (row, column) -> Math.abs(imaginary(row, column)) > 0);
  }

  default boolean anyDecimals(int rows, int columns) {
    return anyNonZero(rows, columns, this::hasDecimals);
  }

  /** Tests the entries that are not zero, column after column, until one passes. */
  default boolean anyNonZero(int rows, int columns, Matrix.Entries<Boolean> test) {
    for (int column = 0; column < columns; column++) {
      for (int row = 0; row < rows; row++) {
        if (!isZero(row, column) && test.at(row, column)) {
          return true;
        }
      }
    }
    return false;
  }

  /** Column after column; a real matrix has no imaginary parts. */
  final class Doubles implements Storage {
    final double[] real;
    final double @Nullable [] imaginary;
    private final int rows;

    Doubles(int rows, double[] real, double @Nullable [] imaginary) {
      this.rows = rows;
      this.real = real;
      this.imaginary = imaginary;
    }

    @Override
    public Value get(int row, int column) {
      return Value.of(real(row, column), imaginary(row, column));
    }

    @Override
    public double real(int row, int column) {
      return real[column * rows + row];
    }

    @Override
    public double imaginary(int row, int column) {
      return imaginary == null ? 0 : imaginary[column * rows + row];
    }

    @Override
    public boolean isReal(int height, int width) {
      return imaginary == null;
    }

    @Override
    public boolean isZero(int row, int column) {
      return real(row, column) == 0 && imaginary(row, column) == 0;
    }

    @Override
    public boolean hasDecimals(int row, int column) {
      return Nodes.isRounded(real(row, column)) || Nodes.isRounded(imaginary(row, column));
    }
  }

  /** Compressed columns. The memory follows the entries, however many columns are empty. */
  final class Sparse implements Storage, NonZeros {
    /** The columns that {@link #starts} covers, ascending; null for all. */
    private final int @Nullable [] listed;

    private final int[] starts;
    private final int[] rows;
    private final EntryArray entries;

    Sparse(int @Nullable [] listed, int[] starts, int[] rows, EntryArray entries) {
      this.listed = listed;
      this.starts = starts;
      this.rows = rows;
      this.entries = entries;
    }

    /** Where a column stands among the listed ones, or would stand. */
    static int slot(int @Nullable [] listed, int column) {
      if (listed == null) {
        return column;
      }
      int found = Arrays.binarySearch(listed, column);
      return found < 0 ? -found - 1 : found;
    }

    @Override
    public int count() {
      return starts[starts.length - 1];
    }

    @Override
    public int start(int column) {
      return starts[slot(listed, column)];
    }

    @Override
    public int row(int entry) {
      return rows[entry];
    }

    @Override
    public double real(int entry) {
      return entries.real(entry);
    }

    @Override
    public double imaginary(int entry) {
      return entries.imaginary(entry);
    }

    @Override
    public Value value(int entry) {
      return entries.value(entry);
    }

    @Override
    public boolean isFloating() {
      return entries.isFloating();
    }

    @Override
    public Value get(int row, int column) {
      int entry = find(row, column);
      return entry < 0 ? Value.ZERO : value(entry);
    }

    @Override
    public double real(int row, int column) {
      int entry = find(row, column);
      return entry < 0 ? 0 : real(entry);
    }

    @Override
    public double imaginary(int row, int column) {
      int entry = find(row, column);
      return entry < 0 ? 0 : imaginary(entry);
    }

    @Override
    public boolean isReal(int height, int width) {
      return entries.isReal();
    }

    @Override
    public boolean anyDecimals(int height, int width) {
      return entries.hasDecimals();
    }

    @Override
    public boolean anyNonZero(int height, int width, Matrix.Entries<Boolean> test) {
      for (int slot = 0; slot + 1 < starts.length; slot++) {
        for (int entry = starts[slot]; entry < starts[slot + 1]; entry++) {
          if (test.at(rows[entry], listed == null ? slot : listed[slot])) {
            return true;
          }
        }
      }
      return false;
    }

    private int find(int row, int column) {
      return Arrays.binarySearch(rows, start(column), start(column + 1), row);
    }
  }
}
