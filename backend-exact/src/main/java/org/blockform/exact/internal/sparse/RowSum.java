package org.blockform.exact.internal.sparse;

/** A linear combination of sparse rows, in the making. */
final class RowSum {
  private final Residues field;
  private final long[] sums;
  private final long[] touched;

  RowSum(int width, Residues field) {
    this.field = field;
    sums = new long[width];
    touched = new long[width / Long.SIZE + 1];
  }

  void add(SparseRow row) {
    subtract(field.prime() - 1, row);
  }

  void subtract(long factor, SparseRow row) {
    for (int t = 0; t < row.length; t++) {
      int index = row.indices[t];
      sums[index] = field.minus(sums[index], field.times(factor, row.values[t]));
      touched[index / Long.SIZE] |= 1L << index;
    }
  }

  /** Subtracts each of some rows, times the weight at its index. */
  void subtract(SparseRow weights, SparseRow[] rows) {
    for (int t = 0; t < weights.length; t++) {
      subtract(weights.values[t], rows[weights.indices[t]]);
    }
  }

  long get(int index) {
    return sums[index];
  }

  /** The first index from one on with a value that is not zero; −1 if there is none. */
  int next(int from) {
    for (int word = from / Long.SIZE; word < touched.length; word++) {
      while (touched[word] != 0) {
        int index = word * Long.SIZE + Long.numberOfTrailingZeros(touched[word]);
        if (sums[index] != 0) {
          return index;
        }
        touched[word] &= touched[word] - 1;
      }
    }
    return -1;
  }

  /** Appends the sum times a factor to a row, and starts again from zero. */
  SparseRow moveTo(SparseRow row, long factor) {
    for (int index = next(0); index >= 0; index = next(index)) {
      row.add(index, field.times(factor, sums[index]));
      sums[index] = 0;
    }
    return row;
  }
}
