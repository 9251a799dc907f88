package org.blockform.internal.sparse;

import java.util.Optional;
import java.util.function.IntUnaryOperator;
import org.blockform.core.internal.Interrupts;

/**
 * Products of sparse matrices, at a cost that follows the entries and not the height. It keeps
 * scratch arrays, so each thread has its own.
 */
final class Products<T> {
  /** From this size on in each direction, a filled product is worth a call of the backend. */
  private static final int DENSE_SIZE = 24;

  /** The backend is some ten times as fast as sparse loops, so it may multiply that many zeros. */
  private static final int DENSE_WASTE = 8;

  final Accumulator<T> sum;
  private final Scalars<T> scalars;
  private final Support inner = new Support();
  private final Support outer = new Support();

  Products(Scalars<T> scalars) {
    this.scalars = scalars;
    sum = new Accumulator<>(scalars);
  }

  SparseMatrix<T> times(SparseMatrix<T> left, SparseMatrix<T> right) {
    SparseMatrix<T> product = left.blank(right.width(), right.count());
    while (product.width() < right.width()) {
      Interrupts.check();
      int end = filledRun(right, product.width());
      if (!appendDense(product, left, right, end)) {
        while (product.width() < end) {
          sum.addProduct(left, right, product.width());
          sum.drainTo(product, 0);
          product.endColumn();
        }
      }
    }
    return product;
  }

  /** left* · right. */
  SparseMatrix<T> adjointTimes(SparseMatrix<T> left, SparseMatrix<T> right) {
    inner.restart(left.height());
    inner.include(left, 0, left.count());
    inner.sort();
    SparseMatrix<T> adjoint = left.adjoint(inner.size(), inner::place);
    SparseMatrix<T> kept = new SparseMatrix<>(scalars, inner.size(), right.width(), right.count());
    for (int column = 0; column < right.width(); column++) {
      for (int e = right.start(column); e < right.end(column); e++) {
        int place = inner.place(right.row(e));
        if (place >= 0) {
          kept.add(place, right.values(), e);
        }
      }
      kept.endColumn();
    }
    return times(adjoint, kept);
  }

  /** The end of the long columns, from one on, that have about the same rows; one at least. */
  private int filledRun(SparseMatrix<T> matrix, int first) {
    int length = matrix.end(first) - matrix.start(first);
    int end = first + 1;
    if (length >= DENSE_SIZE) {
      inner.restart(matrix.height());
      inner.include(matrix, matrix.start(first), matrix.end(first));
      while (end < matrix.width()
          && 2 * (matrix.end(end) - matrix.start(end)) >= length
          && inner.sizeWith(matrix, end) <= 2 * length) {
        inner.include(matrix, matrix.start(end), matrix.end(end));
        end++;
      }
    }
    return end;
  }

  /** Lets the backend multiply a run of columns, if the other factor is filled there too. */
  private boolean appendDense(
      SparseMatrix<T> product, SparseMatrix<T> left, SparseMatrix<T> right, int end) {
    int first = product.width();
    int width = end - first;
    if (width < DENSE_SIZE) {
      return false;
    }
    outer.restart(left.height());
    long filled = 0;
    for (int k = 0; k < inner.size(); k++) {
      int column = inner.row(k);
      outer.include(left, left.start(column), left.end(column));
      filled += left.end(column) - left.start(column);
    }
    int height = outer.size();
    if (height < DENSE_SIZE || filled * DENSE_WASTE < (long) height * inner.size()) {
      return false;
    }
    outer.sort();
    Optional<Numbers<T>> dense =
        scalars.denseProduct(
            height,
            inner.size(),
            width,
            () -> filled(left, outer, inner.size(), inner::row),
            () -> filled(right, inner, width, k -> first + k));
    dense.ifPresent(
        entries -> {
          for (int k = 0; k < width; k++) {
            for (int i = 0; i < height; i++) {
              if (entries.magnitude(k * height + i) != 0) {
                product.add(outer.row(i), entries, k * height + i);
              }
            }
            product.endColumn();
          }
        });
    return dense.isPresent();
  }

  private Numbers<T> filled(
      SparseMatrix<T> matrix, Support rows, int width, IntUnaryOperator columns) {
    Numbers<T> entries = scalars.zeros(Math.multiplyExact(rows.size(), width));
    for (int k = 0; k < width; k++) {
      int column = columns.applyAsInt(k);
      for (int e = matrix.start(column); e < matrix.end(column); e++) {
        entries.copy(k * rows.size() + rows.place(matrix.row(e)), matrix.values(), e);
      }
    }
    return entries;
  }

  /** A set of rows, numbered from 0. */
  private static final class Support {
    private final IntList rows = new IntList();

    /** One more than the place of each row, and 0 for the others. */
    private int[] places = new int[0];

    void restart(int height) {
      while (rows.size() > 0) {
        places[rows.removeLast()] = 0;
      }
      places = places.length < height ? new int[height] : places;
    }

    void include(SparseMatrix<?> matrix, int from, int to) {
      for (int e = from; e < to; e++) {
        if (places[matrix.row(e)] == 0) {
          rows.add(matrix.row(e));
          places[matrix.row(e)] = rows.size();
        }
      }
    }

    int sizeWith(SparseMatrix<?> matrix, int column) {
      int size = size();
      for (int e = matrix.start(column); e < matrix.end(column); e++) {
        size += places[matrix.row(e)] == 0 ? 1 : 0;
      }
      return size;
    }

    void sort() {
      rows.sort();
      for (int k = 0; k < rows.size(); k++) {
        places[rows.get(k)] = k + 1;
      }
    }

    int size() {
      return rows.size();
    }

    int row(int place) {
      return rows.get(place);
    }

    int place(int row) {
      return places[row] - 1;
    }
  }
}
