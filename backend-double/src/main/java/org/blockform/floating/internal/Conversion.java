package org.blockform.floating.internal;

import org.blockform.core.InvalidInputException;
import org.blockform.core.Matrix;
import org.blockform.core.NonZeros;
import org.blockform.core.Value;
import org.blockform.core.internal.SharedArrays;
import org.blockform.floating.internal.dense.Dense;
import org.blockform.floating.internal.dense.Doubles;

/** Rounds a {@link Matrix} to doubles, and refuses what they cannot hold. */
final class Conversion {
  private static final int SUBNORMAL_SHIFT = 600;

  private Conversion() {}

  static Dense toDense(Matrix matrix) {
    int rows = matrix.rows();
    Dense.requireFits(rows, matrix.columns());
    if (matrix.isSparse()) {
      return scattered(matrix);
    }
    SharedArrays arrays = SharedArrays.get();
    double[] real = arrays.realParts(matrix);
    Dense dense =
        matrix.isReal()
            ? Dense.real(rows, matrix.columns(), real)
            : new Dense(rows, matrix.columns(), real, arrays.imaginaryParts(matrix));
    if (!matrix.isFloating() && !Double.isFinite(dense.norm())) {
      matrix.forEachNonZero((row, column) -> requireFinite(matrix.get(row, column), row, column));
    }
    return dense;
  }

  /** Checks a sparse input in time that follows its entries. */
  static void requireSparseInRange(Matrix matrix) {
    NonZeros entries = matrix.nonZeros();
    if (entries.count() == 0 || entries.isFloating()) {
      return;
    }
    double largest = 0;
    for (int k = 0; k < entries.count(); k++) {
      largest = Math.max(largest, Doubles.hypot(entries.real(k), entries.imaginary(k)));
    }
    if (!Double.isFinite(largest)) {
      matrix.forEachNonZero((row, column) -> requireFinite(matrix.get(row, column), row, column));
    }
    requireNoUnderflow(matrix, largest);
  }

  /** Whether subnormal entries lose no more than normal ones, as seen at a larger scale. */
  private static boolean isHeldExactly(NonZeros entries, double size) {
    Value scale = Value.of(2).power(SUBNORMAL_SHIFT);
    double allowed = 4 * Math.ulp(Math.scalb(size, SUBNORMAL_SHIFT));
    for (int k = 0; k < entries.count(); k++) {
      Value scaled = entries.value(k).times(scale);
      double real = scaled.real() - Math.scalb(entries.real(k), SUBNORMAL_SHIFT);
      double imaginary = scaled.imaginary() - Math.scalb(entries.imaginary(k), SUBNORMAL_SHIFT);
      if (size == 0 || Math.hypot(real, imaginary) > allowed) {
        return false;
      }
    }
    return true;
  }

  /** Each matrix has its own scale, so one that is tiny throughout must not be rounded away. */
  static void requireNoUnderflow(Matrix matrix, double size) {
    if (size < Double.MIN_NORMAL && !isHeldExactly(matrix.nonZeros(), size)) {
      throw new InvalidInputException(
          "every entry is too small for double precision; scale the matrix, or use the backend exact");
    }
  }

  private static Dense scattered(Matrix matrix) {
    NonZeros entries = matrix.nonZeros();
    Dense dense = Dense.zero(matrix.rows(), matrix.columns(), matrix.isReal());
    for (int column = 0; column < dense.columns; column++) {
      int end = entries.start(column + 1);
      for (int k = entries.start(column); k < end; k++) {
        int at = column * dense.rows + entries.row(k);
        dense.re[at] = entries.real(k);
        if (!dense.isReal()) {
          dense.im[at] = entries.imaginary(k);
        }
        if (!Double.isFinite(dense.re[at] + entries.imaginary(k))) {
          requireFinite(entries.value(k), entries.row(k), column);
        }
      }
    }
    return dense;
  }

  private static void requireFinite(Value entry, int row, int column) {
    if (Double.isFinite(entry.real()) && Double.isFinite(entry.imaginary())) {
      return;
    }
    String cause =
        "the entry is beyond double precision; scale the matrix, or use the backend exact";
    try {
      entry.evaluate(FloatingField.COMPLEX);
    } catch (InvalidInputException | ArithmeticException e) {
      cause = String.valueOf(e.getMessage());
    }
    throw new InvalidInputException("row " + (row + 1) + ", column " + (column + 1) + ": " + cause);
  }
}
