package org.blockform.core;

import java.util.Arrays;
import java.util.SortedMap;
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
    public boolean isZero(int row, int column) {
      return real(row, column) == 0 && imaginary(row, column) == 0;
    }

    @Override
    public boolean hasDecimals(int row, int column) {
      return Nodes.isRounded(real(row, column)) || Nodes.isRounded(imaginary(row, column));
    }
  }

  /** The entries that are not zero, by ascending {@link #key}. */
  final class Sparse implements Storage {
    private final long[] keys;
    private final Value[] values;

    Sparse(SortedMap<Long, Value> entries) {
      keys = entries.keySet().stream().mapToLong(Long::longValue).toArray();
      values = entries.values().toArray(Value[]::new);
    }

    static long key(int row, int column) {
      return ((long) column << 32) | row;
    }

    @Override
    public Value get(int row, int column) {
      int index = Arrays.binarySearch(keys, key(row, column));
      return index < 0 ? Value.ZERO : values[index];
    }

    @Override
    public boolean anyNonZero(int rows, int columns, Matrix.Entries<Boolean> test) {
      for (long key : keys) {
        if (test.at((int) key, (int) (key >>> 32))) {
          return true;
        }
      }
      return false;
    }
  }
}
