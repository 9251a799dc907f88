package org.blockform.core.internal.sparse;

import java.util.Arrays;
import org.blockform.spi.Numbers;

/** Differences of sparse matrices. */
final class Differences {
  private Differences() {}

  /** left − right; that of two filled matrices with the same rows is filled. */
  static <T> SparseMatrix<T> of(SparseMatrix<T> left, SparseMatrix<T> right) {
    int[] rows = left.sharedRows();
    if (rows.length == 0 || !Arrays.equals(rows, right.sharedRows())) {
      return merged(left, right);
    }
    int count = left.count();
    int[] places = new int[count];
    Arrays.setAll(places, e -> e);
    Numbers<T> entries = left.values().resized(count);
    entries.scatter(0, places, right.values(), 0, count, left.scalars.integer(-1));
    return SparseMatrix.filled(left.scalars, left.height(), rows, left.width(), entries);
  }

  private static <T> SparseMatrix<T> merged(SparseMatrix<T> left, SparseMatrix<T> right) {
    Scalars<T> scalars = left.scalars;
    SparseMatrix<T> difference = left.blank(left.width(), Math.max(left.count(), right.count()));
    for (int column = 0; column < left.width(); column++) {
      int e = left.start(column);
      int f = right.start(column);
      while (e < left.end(column) || f < right.end(column)) {
        int mine = e < left.end(column) ? left.row(e) : left.height();
        int theirs = f < right.end(column) ? right.row(f) : left.height();
        if (mine < theirs) {
          difference.add(mine, left.values(), e++);
        } else {
          T first = mine == theirs ? left.value(e++) : scalars.integer(0);
          difference.add(theirs, scalars.subtract(first, right.value(f++)));
        }
      }
      difference.endColumn();
    }
    return difference;
  }
}
