package org.blockform.formats.internal.read.binary;

import org.blockform.core.Matrix;
import org.jspecify.annotations.Nullable;

/** Places the numbers of a binary file in a sparse matrix. */
final class SparseEntries {
  /** About what one entry costs while the matrix is sorted. */
  static final int BYTES = 48;

  private final int n;
  private final Numbers values;
  private final @Nullable Numbers imaginary;
  private final Matrix.SparseBuilder builder;

  /** MATLAB keeps the imaginary parts apart; NumPy has them among the values. */
  SparseEntries(int n, Numbers values, @Nullable Numbers imaginary) {
    this.n = n;
    this.values = values;
    this.imaginary = imaginary;
    builder = Matrix.sparse(n, n, values.length());
  }

  /** Adds the number at k to an entry. */
  void add(int row, int column, int k) {
    values.addTo(builder, row, column, k, imaginary);
  }

  Matrix build() {
    return builder.build();
  }

  /** The matrix of compressed rows or columns, as SciPy and MATLAB store them. */
  Matrix compressed(Numbers starts, Numbers indices, boolean byRows) {
    for (int line = 0; line < n; line++) {
      int end = starts.index(line + 1, values.length());
      for (int k = starts.index(line, line == 0 ? 0 : end); k < end; k++) {
        int index = indices.index(k, n - 1);
        add(byRows ? line : index, byRows ? index : line, k);
      }
    }
    return build();
  }

  /** The matrix of compressed rows of blocks, each of which is stored row after row. */
  Matrix blocks(Numbers starts, Numbers indices, int height, int width) {
    for (int line = 0; line < n / height; line++) {
      int end = starts.index(line + 1, values.length() / height / width);
      for (int block = starts.index(line, line == 0 ? 0 : end); block < end; block++) {
        int left = indices.index(block, n / width - 1) * width;
        for (int k = 0; k < height * width; k++) {
          add(line * height + k / width, left + k % width, block * height * width + k);
        }
      }
    }
    return build();
  }

  /** The matrix of diagonals of equal length, whose number j lies in column j. */
  Matrix diagonals(Numbers offsets) {
    int length = values.length() / Math.max(1, offsets.length());
    for (int diagonal = 0; diagonal < offsets.length(); diagonal++) {
      long offset = (long) offsets.real(diagonal);
      for (int column = 0; column < Math.min(n, length); column++) {
        if (offset <= column && offset > column - n) {
          add((int) (column - offset), column, diagonal * length + column);
        }
      }
    }
    return build();
  }
}
