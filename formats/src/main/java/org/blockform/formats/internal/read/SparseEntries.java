package org.blockform.formats.internal.read;

import java.util.function.IntFunction;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Matrix;
import org.blockform.core.Value;

/** Builds a matrix from compressed rows or columns, as SciPy and MATLAB store them. */
final class SparseEntries {
  /** About what one entry costs while the matrix is built. */
  static final int BYTES = 128;

  private SparseEntries() {}

  static Matrix compressed(
      int n,
      Numbers starts,
      Numbers indices,
      int count,
      IntFunction<Value> values,
      boolean byRows) {
    Matrix.SparseBuilder builder = Matrix.sparse(n, n);
    for (int line = 0; line < n; line++) {
      int end = starts.index(line + 1, count);
      for (int k = starts.index(line, line == 0 ? 0 : end); k < end; k++) {
        int index = indices.index(k, n - 1);
        int row = byRows ? line : index;
        int column = byRows ? index : line;
        try {
          builder.add(row, column, values.apply(k));
        } catch (InvalidInputException e) {
          throw new InvalidInputException(
              "row " + (row + 1) + ", column " + (column + 1) + ": " + e.getMessage(), e);
        }
      }
    }
    return builder.build();
  }
}
