package org.blockform.internal.parts;

import org.blockform.core.internal.sparse.Scalars;
import org.blockform.core.internal.sparse.SparseMatrix;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.Numbers;

/** A filled matrix that is changed in place, column after column. Products go to the backend. */
record Panel<T>(Scalars<T> scalars, int height, int width, Numbers<T> entries) {
  static <T> Panel<T> zero(Scalars<T> scalars, int height, int width) {
    return new Panel<>(scalars, height, width, scalars.zeros(Math.multiplyExact(height, width)));
  }

  static <T> Panel<T> of(SparseMatrix<T> matrix) {
    return new Panel<>(matrix.scalars, matrix.height(), matrix.width(), matrix.allEntries());
  }

  static <T> Panel<T> of(Scalars<T> scalars, FieldMatrix held) {
    return new Panel<>(scalars, held.rows(), held.columns(), scalars.kernels().entries(held));
  }

  /** Shares the entries, so it is good until they change. */
  FieldMatrix held() {
    return scalars.kernels().matrix(height, width, entries);
  }

  /** Shares the entries too. */
  SparseMatrix<T> sparse() {
    return SparseMatrix.full(scalars, height, width, entries);
  }

  T get(int row, int column) {
    return entries.get(column * height + row);
  }

  void set(int row, int column, T number) {
    entries.set(column * height + row, number);
  }

  Panel<T> block(int top, int left, int rows, int columns) {
    Panel<T> block = zero(scalars, rows, columns);
    for (int j = 0; j < columns; j++) {
      block.entries.copy(j * rows, entries, (left + j) * height + top, rows);
    }
    return block;
  }

  Panel<T> columns(int from, int to) {
    return block(0, from, height, to - from);
  }

  Panel<T> columns(int[] columns) {
    Panel<T> chosen = zero(scalars, height, columns.length);
    for (int k = 0; k < columns.length; k++) {
      chosen.entries.copy(k * height, entries, columns[k] * height, height);
    }
    return chosen;
  }

  /** The entries up to a distance from the diagonal, and zeros. */
  Panel<T> band(int distance) {
    Panel<T> band = zero(scalars, height, width);
    for (int j = 0; j < width; j++) {
      int top = Math.max(0, j - distance);
      int bottom = Math.min(height, j + distance + 1);
      band.entries.copy(j * height + top, entries, j * height + top, bottom - top);
    }
    return band;
  }

  /** Overwrites columns, from one on. */
  void setColumns(int first, Panel<T> columns) {
    entries.copy(first * height, columns.entries, 0, height * columns.width);
  }

  Panel<T> times(T factor) {
    Panel<T> product = columns(0, width);
    product.entries.scale(0, height * width, factor);
    return product;
  }

  Panel<T> times(Panel<T> other) {
    return of(scalars, held().times(other.held()));
  }

  /** this* · other. */
  Panel<T> adjointTimes(Panel<T> other) {
    return of(scalars, held().adjointTimes(other.held()));
  }

  /** matrix · this. */
  Panel<T> imageUnder(SparseMatrix<T> matrix) {
    return new Panel<>(scalars, height, width, scalars.kernels().times(matrix, entries, width));
  }

  /** The squared Frobenius norm of a block. */
  double squares(int top, int left, int rows, int columns) {
    double sum = 0;
    for (int j = left; j < left + columns; j++) {
      for (int i = top; i < top + rows; i++) {
        double magnitude = entries.magnitude(j * height + i);
        sum += magnitude * magnitude;
      }
    }
    return sum;
  }

  /** That of this square matrix, less a multiple of the identity. */
  double squaresLess(T scalar) {
    double sum = 0;
    for (int j = 0; j < width; j++) {
      double diagonal = scalars.distance(get(j, j), scalar);
      sum += squares(0, j, j, 1) + diagonal * diagonal + squares(j + 1, j, height - j - 1, 1);
    }
    return sum;
  }
}
