package org.blockform.core.internal;

import org.blockform.core.Matrix;
import org.jspecify.annotations.Nullable;

/**
 * Passes arrays of doubles into and out of a {@link Matrix} without copying them. Nobody may write
 * to such an array afterwards. {@code Matrix} installs the methods that know its storage.
 */
public class SharedArrays {
  private static volatile SharedArrays installed = new SharedArrays();

  protected SharedArrays() {}

  public static SharedArrays get() {
    return installed;
  }

  public static void install(SharedArrays access) {
    installed = access;
  }

  /** As {@link Matrix#realParts}. */
  public double[] realParts(Matrix matrix) {
    return matrix.realParts();
  }

  /** As {@link Matrix#imaginaryParts}. */
  public double[] imaginaryParts(Matrix matrix) {
    return matrix.imaginaryParts();
  }

  /** As {@link Matrix#ofColumnMajor}, for arrays that fit the shape. */
  public Matrix wrap(int rows, int columns, double[] real, double @Nullable [] imaginary) {
    return Matrix.ofColumnMajor(rows, columns, real, imaginary);
  }

  /** A sparse matrix on compressed columns, whose rows ascend and whose entries are not zero. */
  public Matrix wrap(
      int height, int[] starts, int[] rows, double[] real, double @Nullable [] imaginary) {
    Matrix.SparseBuilder builder = Matrix.sparse(height, starts.length - 1);
    for (int column = 0; column + 1 < starts.length; column++) {
      for (int e = starts[column]; e < starts[column + 1]; e++) {
        builder.add(rows[e], column, real[e], imaginary == null ? 0 : imaginary[e]);
      }
    }
    return builder.build();
  }
}
