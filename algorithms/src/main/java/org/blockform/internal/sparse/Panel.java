package org.blockform.internal.sparse;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.blockform.core.Matrix;
import org.blockform.core.internal.Interrupts;
import org.blockform.core.internal.SharedArrays;
import org.blockform.spi.Arithmetic;
import org.blockform.spi.FieldMatrix;

/** A filled floating matrix, column after column. Large products go to the backend. */
record Panel(int height, int width, Doubles entries) {
  /** Up to this many multiplications, a call of the backend costs more than the work. */
  private static final long SMALL_PRODUCT = 100_000;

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
      block.copy(j * rows, this, (left + j) * height + top, rows);
    }
    return block;
  }

  Panel columns(int from, int to) {
    return block(0, from, height, to - from);
  }

  /** Some columns, each times a factor. */
  SparseMatrix<Complex> sparseColumns(
      Scalars<Complex> scalars, int[] columns, IntFunction<Complex> factors) {
    SparseMatrix<Complex> chosen =
        new SparseMatrix<>(scalars, height, columns.length, height * columns.length);
    for (int k = 0; k < columns.length; k++) {
      Complex factor = factors.apply(k);
      for (int i = 0; i < height; i++) {
        chosen.add(i, get(i, columns[k]).times(factor));
      }
      chosen.endColumn();
    }
    return chosen;
  }

  /** Overwrites columns, from one on. */
  void setColumns(int first, Panel columns) {
    copy(first * height, columns, 0, height * columns.width);
  }

  Panel times(Complex factor) {
    Panel product = zero(height, width);
    for (int k = 0; k < height * width; k++) {
      product.entries.set(k, entries.get(k).times(factor));
    }
    return product;
  }

  Panel times(Panel other, Arithmetic arithmetic) {
    if ((long) height * width * other.width > SMALL_PRODUCT) {
      return of(in(arithmetic).times(other.in(arithmetic)));
    }
    Panel product = zero(height, other.width);
    for (int j = 0; j < other.width; j++) {
      for (int k = 0; k < width; k++) {
        Complex factor = other.get(k, j);
        for (int i = 0; i < height; i++) {
          product.set(i, j, product.get(i, j).plus(get(i, k).times(factor)));
        }
      }
    }
    return product;
  }

  /** this* · other. */
  Panel adjointTimes(Panel other, Arithmetic arithmetic) {
    if ((long) height * width * other.width > SMALL_PRODUCT) {
      return of(in(arithmetic).adjointTimes(other.in(arithmetic)));
    }
    Panel adjoint = zero(width, height);
    for (int j = 0; j < width; j++) {
      for (int i = 0; i < height; i++) {
        adjoint.set(j, i, get(i, j).conjugate());
      }
    }
    return adjoint.times(other, arithmetic);
  }

  /** matrix · this. */
  Panel imageUnder(SparseMatrix<Complex> matrix) {
    Panel image = zero(matrix.height(), width);
    for (int j = 0; j < width; j++) {
      Interrupts.check();
      Panel column = zero(matrix.height(), 1);
      for (int i = 0; i < height; i++) {
        matrix.addTo(column.entries, matrix.start(i), matrix.end(i), get(i, j));
      }
      image.setColumns(j, column);
    }
    return image;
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

  private void copy(int index, Panel source, int from, int length) {
    System.arraycopy(source.entries.re, from, entries.re, index, length);
    if (source.entries.im != null) {
      System.arraycopy(source.entries.im, from, entries.imaginaryParts(), index, length);
    } else if (entries.im != null) {
      Arrays.fill(entries.im, index, index + length, 0);
    }
  }
}
