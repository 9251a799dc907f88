package org.blockform.core;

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
}
