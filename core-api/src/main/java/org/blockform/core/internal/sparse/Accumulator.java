package org.blockform.core.internal.sparse;

import java.util.Arrays;
import org.blockform.core.internal.Interrupts;
import org.blockform.spi.Numbers;

/** A dense vector that knows where it is not zero, so that emptying it costs only its entries. */
public final class Accumulator<T> {
  /** Sorting this many terms costs less than their cache misses in a vector of a million. */
  private static final int FEW_TERMS = 32;

  private final Scalars<T> scalars;
  private final long[] termOrder = new long[FEW_TERMS];
  private final Numbers<T> termValues;
  private final IntList touched = new IntList();
  private Numbers<T> values;
  private boolean[] isTouched = new boolean[0];

  public Accumulator(Scalars<T> scalars) {
    this.scalars = scalars;
    values = scalars.zeros(0);
    termValues = scalars.zeros(FEW_TERMS);
  }

  /** Adds a multiple of a range of entries. */
  public void add(SparseMatrix<T> source, int from, int to, T factor) {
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

  public void addColumn(SparseMatrix<T> source, int column, T factor) {
    add(source, source.start(column), source.end(column), factor);
  }

  /** Fills the open column of a target with a matrix times one column of another. */
  public void multiply(
      SparseMatrix<T> target, SparseMatrix<T> left, SparseMatrix<T> right, int column) {
    long terms = 0;
    for (int e = right.start(column); e < right.end(column); e++) {
      terms += left.length(right.row(e));
    }
    if (terms <= FEW_TERMS) {
      multiplyBySorting(target, left, right, column);
      return;
    }
    Interrupts.check();
    for (int e = right.start(column); e < right.end(column); e++) {
      addColumn(left, right.row(e), right.value(e));
    }
    drainTo(target, 0);
  }

  private void multiplyBySorting(
      SparseMatrix<T> target, SparseMatrix<T> left, SparseMatrix<T> right, int column) {
    int count = 0;
    for (int e = right.start(column); e < right.end(column); e++) {
      int first = count;
      for (int f = left.start(right.row(e)); f < left.end(right.row(e)); f++, count++) {
        termOrder[count] = ((long) left.row(f) << 32) | count;
        termValues.copy(count, left.values(), f, 1);
      }
      termValues.scale(first, count, right.value(e));
    }
    Arrays.sort(termOrder, 0, count);
    for (int k = 0; k < count; ) {
      int row = (int) (termOrder[k] >> 32);
      int first = (int) termOrder[k++];
      for (; k < count && termOrder[k] >> 32 == row; k++) {
        termValues.set(
            first, scalars.add(termValues.get(first), termValues.get((int) termOrder[k])));
      }
      if (termValues.magnitude(first) != 0) {
        target.add(row, termValues, first);
      }
    }
  }

  /** The inner product of a column with the sum so far. */
  public T dot(SparseMatrix<T> source, int column) {
    return source.dot(column, values);
  }

  /** Moves the entries above a magnitude to the open column of a matrix, and forgets the others. */
  public void drainTo(SparseMatrix<T> target, double negligible) {
    touched.sort();
    for (int k = 0; k < touched.size(); k++) {
      int row = touched.get(k);
      if (!(values.magnitude(row) <= negligible)) {
        target.add(row, values, row);
      }
      values.set(row, scalars.integer(0));
      isTouched[row] = false;
    }
    touched.clear();
  }

  /** Moves the entries to a new vector. */
  public SparseMatrix<T> drain(int height, double negligible) {
    SparseMatrix<T> vector = new SparseMatrix<>(scalars, height, 1, touched.size());
    drainTo(vector, negligible);
    vector.endColumn();
    return vector;
  }
}
