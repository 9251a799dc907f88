package org.blockform.floating.internal;

import java.util.Arrays;
import org.blockform.core.Matrix;
import org.blockform.core.NonZeros;
import org.blockform.core.internal.Interrupts;
import org.blockform.core.internal.Parallel;
import org.blockform.core.internal.SharedArrays;
import org.blockform.floating.internal.dense.Complex;
import org.blockform.floating.internal.dense.Dense;
import org.blockform.floating.internal.dense.Doubles;
import org.blockform.spi.Field;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.Numbers;
import org.blockform.spi.SparseKernels;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.sparse.csc.CommonOps_DSCC;

/** Sparse products on EJML's compressed columns. A complex matrix is two real ones. */
record DoubleSparseKernels(FloatingArithmetic arithmetic, Field<Complex> field)
    implements SparseKernels<Complex> {
  private static final int SLICE = 256;

  /** From so many entries a row on, a second sum costs little beside the product. */
  private static final int LONG_PRODUCT = 32;

  @Override
  public double magnitude(Complex number) {
    return DoubleNumbers.modulus(number.re(), number.im());
  }

  @Override
  public Numbers<Complex> zeros(int length) {
    return new DoubleNumbers(new double[length], null);
  }

  @Override
  public Numbers<Complex> read(NonZeros entries) {
    DoubleNumbers numbers = new DoubleNumbers(new double[entries.count()], null);
    for (int e = 0; e < entries.count(); e++) {
      numbers.set(e, entries.real(e), entries.imaginary(e));
    }
    return numbers;
  }

  @Override
  public Matrix toMatrix(Columns<Complex> matrix) {
    DoubleNumbers values = (DoubleNumbers) matrix.values();
    int[] starts = Arrays.copyOf(matrix.starts(), matrix.width() + 1);
    return SharedArrays.get().wrap(matrix.height(), starts, matrix.rows(), values.re, values.im);
  }

  @Override
  public FieldMatrix matrix(int rows, int columns, Numbers<Complex> entries) {
    return arithmetic.held(dense(rows, columns, entries));
  }

  @Override
  public Numbers<Complex> entries(FieldMatrix matrix) {
    Dense dense = FloatingMatrix.of(matrix).dense();
    return new DoubleNumbers(dense.re.clone(), dense.isReal() ? null : dense.im.clone());
  }

  @Override
  public Numbers<Complex> times(Columns<Complex> left, Numbers<Complex> right, int width) {
    return product(left, dense(left.width(), width, right), left.height(), false);
  }

  @Override
  public Numbers<Complex> adjointTimes(Columns<Complex> left, Numbers<Complex> right, int width) {
    return product(left, dense(left.height(), width, right), left.width(), true);
  }

  /** EJML's dense matrices go row after row, as the transpose of ours does. */
  private static Numbers<Complex> product(
      Columns<Complex> left, Dense right, int height, boolean adjoint) {
    DoubleNumbers values = (DoubleNumbers) left.values();
    double[] imaginary = values.im;
    Dense byRows = right.transpose();
    Dense sum = Dense.zero(right.columns, height, imaginary == null && right.isReal());
    DMatrixSparseCSC real = compressed(left, values.re);
    multiplyAdd(real, byRows.re, sum.re, right.columns, adjoint);
    multiplyAdd(real, byRows.im, sum.im, right.columns, adjoint);
    if (imaginary != null) {
      DMatrixSparseCSC other = compressed(left, imaginary);
      double sign = adjoint ? -1 : 1;
      multiplyAdd(other, Doubles.scaled(sign, byRows.re), sum.im, right.columns, adjoint);
      multiplyAdd(other, Doubles.scaled(-sign, byRows.im), sum.re, right.columns, adjoint);
    }
    Dense product = sum.transpose();
    return new DoubleNumbers(product.re, product.isReal() ? null : product.im);
  }

  private static void multiplyAdd(
      DMatrixSparseCSC left, double[] right, double[] sum, int width, boolean transposed) {
    Interrupts.check();
    if (right.length == 0) {
      return;
    }
    if (!transposed) {
      addProduct(left, right, sum, width);
      return;
    }
    // EJML's multAddTransA passes over the sparse matrix once for each column of the other.
    Parallel.run(
        (left.numCols + SLICE - 1) / SLICE,
        (double) left.nz_length * width,
        slice -> {
          for (int k = slice * SLICE; k < Math.min(left.numCols, (slice + 1) * SLICE); k++) {
            addInnerProducts(left, k, right, sum, width);
          }
        });
  }

  /** A long product has two halves with sums of their own, however many cores there are. */
  private static void addProduct(DMatrixSparseCSC left, double[] right, double[] sum, int width) {
    int halves = left.nz_length > LONG_PRODUCT * (long) left.numRows ? 2 : 1;
    double[][] sums = {sum, halves == 2 ? new double[sum.length] : Doubles.NONE};
    Parallel.run(
        halves,
        (double) left.nz_length * width,
        half -> {
          int from = (int) ((long) half * left.nz_length / halves);
          int to = (int) ((half + 1L) * left.nz_length / halves);
          CommonOps_DSCC.multAdd(
              halves == 1 ? left : between(left, from, to),
              DMatrixRMaj.wrap(left.numCols, width, right),
              DMatrixRMaj.wrap(left.numRows, width, sums[half]));
        });
    for (int e = 0; e < sums[1].length; e++) {
      sum[e] += sums[1][e];
    }
  }

  /** The matrix with only a range of its entries. */
  private static DMatrixSparseCSC between(DMatrixSparseCSC whole, int from, int to) {
    int[] starts =
        Arrays.stream(whole.col_idx, 0, whole.numCols + 1)
            .map(e -> Math.max(from, Math.min(to, e)))
            .toArray();
    return compressed(whole.numRows, whole.numCols, starts, whole.nz_rows, whole.nz_values);
  }

  /** Four sums at a time stay in registers, and do not wait for each other. */
  private static void addInnerProducts(
      DMatrixSparseCSC left, int column, double[] right, double[] sum, int width) {
    double[] values = left.nz_values;
    int[] rows = left.nz_rows;
    int end = left.col_idx[column + 1];
    int target = column * width;
    int j = 0;
    for (; j + 4 <= width; j += 4) {
      double first = 0;
      double second = 0;
      double third = 0;
      double fourth = 0;
      for (int e = left.col_idx[column]; e < end; e++) {
        int source = rows[e] * width + j;
        first += values[e] * right[source];
        second += values[e] * right[source + 1];
        third += values[e] * right[source + 2];
        fourth += values[e] * right[source + 3];
      }
      sum[target + j] += first;
      sum[target + j + 1] += second;
      sum[target + j + 2] += third;
      sum[target + j + 3] += fourth;
    }
    for (; j < width; j++) {
      for (int e = left.col_idx[column]; e < end; e++) {
        sum[target + j] += values[e] * right[rows[e] * width + j];
      }
    }
  }

  private static DMatrixSparseCSC compressed(Columns<Complex> pattern, double[] values) {
    return compressed(pattern.height(), pattern.width(), pattern.starts(), pattern.rows(), values);
  }

  private static DMatrixSparseCSC compressed(
      int height, int width, int[] starts, int[] rows, double[] values) {
    DMatrixSparseCSC matrix = new DMatrixSparseCSC(0, 0, 0);
    matrix.numRows = height;
    matrix.numCols = width;
    matrix.col_idx = starts;
    matrix.nz_rows = rows;
    matrix.nz_values = values;
    matrix.nz_length = starts[width];
    return matrix;
  }

  private static Dense dense(int rows, int columns, Numbers<Complex> entries) {
    DoubleNumbers numbers = (DoubleNumbers) entries;
    return new Dense(rows, columns, numbers.re, numbers.im == null ? Doubles.NONE : numbers.im);
  }
}
