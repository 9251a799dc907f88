package org.blockform.spi;

import org.blockform.core.Matrix;
import org.blockform.core.NonZeros;

/**
 * The arithmetic of large sparse sets: arrays of numbers, and products of compressed columns with
 * dense matrices. A dense matrix is an array of its entries, column after column.
 *
 * @param <T> the elements of the field
 */
public interface SparseKernels<T> {
  /** {@return the field of the {@link Arithmetic}} */
  Field<T> field();

  /**
   * {@return the modulus of a floating number} An exact one has the magnitude 1, unless it is 0.
   *
   * @param number any element
   */
  double magnitude(T number);

  /**
   * {@return a new array of zeros}
   *
   * @param length how many
   */
  Numbers<T> zeros(int length);

  /**
   * {@return a new array of the entries of a matrix that are not zero, in their order}
   *
   * @param entries numbers of this backend
   */
  Numbers<T> read(NonZeros entries);

  /**
   * {@return the values of a sparse matrix} They may share its arrays.
   *
   * @param matrix without zeros among its entries, and never written to again
   */
  default Matrix toMatrix(Columns<T> matrix) {
    int[] starts = matrix.starts();
    Matrix.SparseBuilder builder =
        Matrix.sparse(matrix.height(), matrix.width(), starts[matrix.width()]);
    for (int column = 0; column < matrix.width(); column++) {
      for (int e = starts[column]; e < starts[column + 1]; e++) {
        builder.add(matrix.rows()[e], column, field().toValue(matrix.values().get(e)));
      }
    }
    return builder.build();
  }

  /**
   * {@return a matrix of the {@link Arithmetic}} It may share the array, and is good until that is
   * written to.
   *
   * @param rows how many rows
   * @param columns how many columns
   * @param entries exactly that many
   */
  FieldMatrix matrix(int rows, int columns, Numbers<T> entries);

  /**
   * {@return a new array of all entries of a matrix}
   *
   * @param matrix of the {@link Arithmetic}
   */
  Numbers<T> entries(FieldMatrix matrix);

  /**
   * {@return left · right, dense}
   *
   * @param left sparse
   * @param right dense, with as many rows as left has columns
   * @param width how many columns right has
   */
  default Numbers<T> times(Columns<T> left, Numbers<T> right, int width) {
    Numbers<T> product = zeros(Math.multiplyExact(left.height(), width));
    int[] starts = left.starts();
    for (int j = 0; j < width; j++) {
      for (int k = 0; k < left.width(); k++) {
        T factor = right.get(j * left.width() + k);
        product.scatter(
            j * left.height(), left.rows(), left.values(), starts[k], starts[k + 1], factor);
      }
    }
    return product;
  }

  /**
   * {@return left* · right, dense}
   *
   * @param left sparse
   * @param right dense, with as many rows as left
   * @param width how many columns right has
   */
  default Numbers<T> adjointTimes(Columns<T> left, Numbers<T> right, int width) {
    Numbers<T> product = zeros(Math.multiplyExact(left.width(), width));
    int[] starts = left.starts();
    for (int j = 0; j < width; j++) {
      for (int k = 0; k < left.width(); k++) {
        product.set(
            j * left.width() + k,
            right.gather(j * left.height(), left.rows(), left.values(), starts[k], starts[k + 1]));
      }
    }
    return product;
  }

  /**
   * A sparse matrix in compressed columns. Its arrays are only read, and may be longer than needed.
   *
   * @param <T> the elements of the field
   */
  interface Columns<T> {
    /** {@return how many rows there are} */
    int height();

    /** {@return how many columns there are} */
    int width();

    /** {@return for each column and for the end, how many entries stand before it} */
    int[] starts();

    /** {@return the row of each entry; they ascend in each column} */
    int[] rows();

    /** {@return the entries} */
    Numbers<T> values();
  }
}
