package org.blockform.formats.internal.read.program;

import java.util.Arrays;
import java.util.List;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Matrix;

/** Where the blocks of a program lie along the diagonal of its matrices. */
public final class BlockLayout {
  private final List<Integer> blocks;
  private final int[] starts;

  /** A negative size is a diagonal block. */
  public BlockLayout(List<Integer> blocks) {
    this.blocks = blocks;
    starts = new int[blocks.size() + 1];
    for (int b = 0; b < blocks.size(); b++) {
      starts[b + 1] = Math.addExact(starts[b], Math.abs(blocks.get(b)));
    }
  }

  public int dimension() {
    return starts[blocks.size()];
  }

  public int start(int block) {
    return starts[block];
  }

  public int blockOf(int row) {
    int found = Arrays.binarySearch(starts, row);
    return found >= 0 ? found : -found - 2;
  }

  /** Returns a matrix in sparse doubles, if it is real, symmetric and zero outside the blocks. */
  public Matrix checked(String name, Matrix matrix) {
    int n = dimension();
    if (matrix.rows() != n || matrix.columns() != n || !matrix.isReal()) {
      throw new InvalidInputException(name + " must be a real matrix of size " + n);
    }
    Matrix.SparseBuilder copy = Matrix.sparse(n, n);
    MatrixEntries.forEach(
        matrix,
        (row, column, value) -> {
          int block = blockOf(row);
          if (row != column && (blocks.get(block) < 0 || block != blockOf(column))) {
            throw new InvalidInputException(name + " has an entry outside the blocks");
          } else if (matrix.get(/* row= */ column, /* column= */ row).real() != value) {
            throw new InvalidInputException(name + " is not symmetric");
          }
          copy.add(row, column, value, 0);
        });
    return copy.build();
  }
}
