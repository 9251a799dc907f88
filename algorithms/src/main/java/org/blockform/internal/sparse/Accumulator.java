package org.blockform.internal.sparse;

import java.util.Arrays;

/** A dense vector that knows where it is not zero, so that emptying it costs only its entries. */
final class Accumulator<T> {
  private final Scalars<T> scalars;
  private final IntList touched = new IntList();
  private Numbers<T> values;
  private boolean[] isTouched = new boolean[0];

  Accumulator(Scalars<T> scalars) {
    this.scalars = scalars;
    values = scalars.zeros(0);
  }

  /** Adds a multiple of a range of entries. */
  void add(SparseMatrix<T> source, int from, int to, T factor) {
    if (isTouched.length < source.height()) {
      isTouched = Arrays.copyOf(isTouched, source.height());
      values = values.resized(source.height());
    }
    for (int e = from; e < to; e++) {
      int row = source.row(e);
      if (!isTouched[row]) {
        isTouched[row] = true;
        touched.add(row);
      }
    }
    source.addTo(values, 0, from, to, factor);
  }

  void addColumn(SparseMatrix<T> source, int column, T factor) {
    add(source, source.start(column), source.end(column), factor);
  }

  /** Adds a matrix times one column of another. */
  void addProduct(SparseMatrix<T> left, SparseMatrix<T> right, int column) {
    for (int e = right.start(column); e < right.end(column); e++) {
      addColumn(left, right.row(e), right.value(e));
    }
  }

  /** The inner product of a column with the sum so far. */
  T dot(SparseMatrix<T> source, int column) {
    return source.dot(column, values);
  }

  /** Moves the entries above a magnitude to the open column of a matrix, and forgets the others. */
  void drainTo(SparseMatrix<T> target, double negligible) {
    touched.sort();
    for (int k = 0; k < touched.size(); k++) {
      int row = touched.get(k);
      if (!(values.magnitude(row) <= negligible)) {
        target.add(row, values, row);
      }
      values.clear(row);
      isTouched[row] = false;
    }
    touched.clear();
  }

  /** Moves the entries to a new vector. */
  SparseMatrix<T> drain(int height, double negligible) {
    SparseMatrix<T> vector = new SparseMatrix<>(scalars, height, 1, touched.size());
    drainTo(vector, negligible);
    vector.endColumn();
    return vector;
  }
}
