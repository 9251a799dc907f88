package org.blockform.internal.sparse;

import java.util.function.IntFunction;
import org.blockform.core.Matrix;
import org.blockform.core.internal.SharedArrays;
import org.blockform.spi.Arithmetic;
import org.blockform.spi.FieldMatrix;

/** A filled floating matrix, column after column. Products go to the backend. */
record Panel(int height, int width, Doubles entries) {
  static Panel zero(int height, int width) {
    return new Panel(
        height, width, new Doubles(new double[Math.multiplyExact(height, width)], null));
  }

  static Panel identity(int size) {
    Panel identity = zero(size, size);
    for (int i = 0; i < size; i++) {
      identity.set(i, i, Complex.of(1));
    }
    return identity;
  }

  static Panel of(SparseMatrix<Complex> matrix) {
    Panel panel = zero(matrix.height(), matrix.width());
    for (int column = 0; column < matrix.width(); column++) {
      for (int e = matrix.start(column); e < matrix.end(column); e++) {
        panel.set(matrix.row(e), column, matrix.value(e));
      }
    }
    return panel;
  }

  /** Takes over the arrays of a result that nothing else uses. */
  static Panel of(FieldMatrix held) {
    Matrix matrix = held.toMatrix();
    return new Panel(
        matrix.rows(),
        matrix.columns(),
        new Doubles(
            SharedArrays.get().realParts(matrix),
            matrix.isReal() ? null : SharedArrays.get().imaginaryParts(matrix)));
  }

  /** Shares the arrays, so it is good for one operation. */
  FieldMatrix in(Arithmetic arithmetic) {
    return arithmetic.matrix(SharedArrays.get().wrap(height, width, entries.re, entries.im));
  }

  Complex get(int row, int column) {
    return entries.get(column * height + row);
  }

  void set(int row, int column, Complex number) {
    entries.set(column * height + row, number);
  }

  Panel block(int top, int left, int rows, int columns) {
    Panel block = zero(rows, columns);
    for (int j = 0; j < columns; j++) {
      block.entries.copy(j * rows, entries, (left + j) * height + top, rows);
    }
    return block;
  }

  Panel columns(int from, int to) {
    return block(0, from, height, to - from);
  }

  /** Some columns, each times a factor. */
  SparseMatrix<Complex> sparseColumns(
      Scalars<Complex> scalars, int[] columns, IntFunction<Complex> factors) {
    Panel chosen = zero(height, columns.length);
    for (int k = 0; k < columns.length; k++) {
      chosen.entries.copy(k * height, entries, columns[k] * height, height);
      chosen.entries.scale(k * height, (k + 1) * height, factors.apply(k));
    }
    return SparseMatrix.full(scalars, height, columns.length, chosen.entries);
  }

  /** Overwrites columns, from one on. */
  void setColumns(int first, Panel columns) {
    entries.copy(first * height, columns.entries, 0, height * columns.width);
  }

  Panel times(Complex factor) {
    Panel product = columns(0, width);
    product.entries.scale(0, height * width, factor);
    return product;
  }

  Panel times(Panel other, Arithmetic arithmetic) {
    return of(in(arithmetic).times(other.in(arithmetic)));
  }

  /** this* · other. */
  Panel adjointTimes(Panel other, Arithmetic arithmetic) {
    return of(in(arithmetic).adjointTimes(other.in(arithmetic)));
  }

  /** matrix · this. */
  Panel imageUnder(SparseMatrix<Complex> matrix) {
    return new Panel(
        height, width, (Doubles) matrix.timesDense(height, row -> row, entries, width));
  }

  /** The squared Frobenius norm of a block, less a multiple of the identity. */
  double squares(int top, int left, int rows, int columns, Complex less) {
    double sum = 0;
    for (int j = 0; j < columns; j++) {
      for (int i = 0; i < rows; i++) {
        int k = (left + j) * height + top + i;
        double re = entries.re[k] - (i == j ? less.re() : 0);
        double im = entries.imaginary(k) - (i == j ? less.im() : 0);
        sum += re * re + im * im;
      }
    }
    return sum;
  }
}
