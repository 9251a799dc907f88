package org.blockform.core.internal.sparse;

import java.util.Arrays;
import org.blockform.core.internal.Interrupts;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.Numbers;
import org.blockform.spi.SparseKernels;

/**
 * Products of sparse matrices, at a cost that follows the entries and not the height. It keeps
 * scratch arrays, so each thread has its own.
 */
public final class Products<T> {
  /** From this many rows and columns on, a filled factor is worth treating as dense. */
  private static final int DENSE_SIZE = 16;

  /** The backend is some ten times as fast as sparse loops, so it may multiply that many zeros. */
  private static final int DENSE_WASTE = 8;

  public final Accumulator<T> sum;
  private final Scalars<T> scalars;
  private final Support inner = new Support();
  private final Support outer = new Support();

  public Products(Scalars<T> scalars) {
    this.scalars = scalars;
    sum = new Accumulator<>(scalars);
  }

  public SparseMatrix<T> times(SparseMatrix<T> left, SparseMatrix<T> right) {
    Interrupts.check();
    if (right.hasSharedRows() || (isNearlyDense(left) && isNearlyDense(right))) {
      return timesFilled(left, right);
    }
    SparseMatrix<T> product = left.blank(right.width(), likelyEntries(left, right));
    for (int first = 0, end; first < right.width(); first = end) {
      end = filledRun(right, first);
      if (isLarge(right, first, end)) {
        product.addColumns(timesFilled(left, right.columns(first, end)).above(0));
      }
      for (int column = product.width(); column < end; column++) {
        sum.multiply(product, left, right, column);
        product.endColumn();
      }
    }
    return product;
  }

  /** Room that runs out costs a copy of the product, and room that is left costs its pages. */
  private static int likelyEntries(SparseMatrix<?> left, SparseMatrix<?> right) {
    long most = Math.min(Integer.MAX_VALUE / 2, 3L * right.count() / 2);
    long terms = 0;
    for (int e = 0; e < right.count() && terms < most; e++) {
      terms += left.length(right.row(e));
    }
    return (int) Math.min(terms, most);
  }

  /** left* · right. */
  public SparseMatrix<T> adjointTimes(SparseMatrix<T> left, SparseMatrix<T> right) {
    inner.setTo(left);
    if (!left.hasSharedRows()
        || !right.hasSharedRows()
        || inner.size() < DENSE_SIZE
        || scalars.isExact()) {
      return times(left.adjoint(inner.size(), inner::place), within(right, inner));
    }
    return SparseMatrix.of(scalars, dense(left, inner).adjointTimes(dense(right, inner)));
  }

  /** Some adjacent columns, {@linkplain SparseMatrix#filled filled} if they are many and alike. */
  public static <T> SparseMatrix<T> columns(SparseMatrix<T> matrix, int from, int to) {
    SparseMatrix<T> chosen = matrix.columns(from, to);
    if (!isLarge(matrix, from, to)) {
      return chosen;
    }
    int[] rows = Arrays.copyOf(chosen.rows(), chosen.length(0));
    for (int j = 1; j < chosen.width(); j++) {
      if (!Arrays.equals(rows, 0, rows.length, chosen.rows(), chosen.start(j), chosen.end(j))) {
        return chosen;
      }
    }
    return SparseMatrix.filled(
        matrix.scalars, matrix.height(), rows, chosen.width(), chosen.values());
  }

  /** The entries in some rows, which are numbered anew. */
  private SparseMatrix<T> within(SparseMatrix<T> matrix, Support rows) {
    int height = rows.size();
    if (matrix.hasSharedRows()) {
      return SparseMatrix.full(scalars, height, matrix.width(), filled(matrix, rows));
    }
    SparseMatrix<T> kept = new SparseMatrix<>(scalars, height, matrix.width(), matrix.count());
    for (int column = 0; column < matrix.width(); column++) {
      for (int e = matrix.start(column); e < matrix.end(column); e++) {
        int place = rows.place(matrix.row(e));
        if (place >= 0) {
          kept.add(place, matrix.values(), e);
        }
      }
      kept.endColumn();
    }
    return kept;
  }

  private static boolean isLarge(SparseMatrix<?> matrix, int first, int end) {
    return end - first >= DENSE_SIZE && matrix.length(first) >= DENSE_SIZE;
  }

  private boolean isNearlyDense(SparseMatrix<T> matrix) {
    return !scalars.isExact()
        && matrix.count() >= DENSE_SIZE * DENSE_SIZE * DENSE_SIZE
        && (long) matrix.count() * DENSE_WASTE >= (long) matrix.height() * matrix.width();
  }

  private static boolean isFilled(SparseMatrix<?> matrix, Support rows) {
    return (long) matrix.count() * DENSE_WASTE >= (long) rows.size() * matrix.width();
  }

  /** The end of the long columns, from one on, that have about the same rows; one at least. */
  private int filledRun(SparseMatrix<T> matrix, int first) {
    int length = matrix.length(first);
    int end = first + 1;
    if (length >= DENSE_SIZE) {
      inner.restart(matrix.height());
      inner.include(matrix, first);
      while (end < matrix.width() && 2 * matrix.length(end) >= length) {
        inner.include(matrix, end);
        if (inner.size() > 2 * length) {
          break;
        }
        end++;
      }
    }
    return end;
  }

  /** All columns of the product have one pattern. The backend multiplies if both are filled. */
  private SparseMatrix<T> timesFilled(SparseMatrix<T> left, SparseMatrix<T> right) {
    inner.setTo(right);
    SparseMatrix<T> met = inner.size() == left.width() ? left : left.columns(inner.rows());
    outer.setTo(met);
    // A dense exact matrix would put all entries in one field, where each sum needs only its own.
    boolean isDense =
        !scalars.isExact()
            && isFilled(met, outer)
            && (long) met.count() * right.width() >= DENSE_SIZE * DENSE_SIZE * DENSE_SIZE;
    SparseKernels<T> kernels = scalars.kernels();
    Numbers<T> entries =
        isDense
            ? kernels.entries(dense(met, outer).times(dense(right, inner)))
            : kernels.times(
                met.renumbered(outer.size(), outer::place), filled(right, inner), right.width());
    return SparseMatrix.filled(scalars, left.height(), outer.rows(), right.width(), entries);
  }

  private FieldMatrix dense(SparseMatrix<T> matrix, Support rows) {
    return scalars.kernels().matrix(rows.size(), matrix.width(), filled(matrix, rows));
  }

  /** The entries in some rows, zeros too, column after column. */
  private Numbers<T> filled(SparseMatrix<T> matrix, Support rows) {
    int height = rows.size();
    if (matrix.hasSharedRows()) {
      int[] sources = new int[height];
      Arrays.setAll(sources, i -> matrix.entryOf(rows.row(i), 0, matrix.length(0)));
      boolean all = height == matrix.length(0) && Arrays.stream(sources).allMatch(e -> e >= 0);
      return all ? matrix.values() : gathered(matrix, sources);
    }
    Numbers<T> entries = scalars.zeros(Math.multiplyExact(height, matrix.width()));
    for (int column = 0; column < matrix.width(); column++) {
      for (int e = matrix.start(column); e < matrix.end(column); e++) {
        entries.copy(column * height + rows.place(matrix.row(e)), matrix.values(), e, 1);
      }
    }
    return entries;
  }

  /** The same entries of each column; a negative number stands for a zero. */
  private Numbers<T> gathered(SparseMatrix<T> matrix, int[] sources) {
    Numbers<T> entries = scalars.zeros(Math.multiplyExact(sources.length, matrix.width()));
    for (int column = 0; column < matrix.width(); column++) {
      for (int i = 0; i < sources.length; i++) {
        if (sources[i] >= 0) {
          entries.copy(
              column * sources.length + i, matrix.values(), matrix.start(column) + sources[i], 1);
        }
      }
    }
    return entries;
  }

  /** A set of rows, numbered from 0. */
  private static final class Support {
    private final IntList rows = new IntList();

    /** One more than the place of each row, and 0 for the others. */
    private int[] places = new int[0];

    /** The rows that a matrix uses, ascending. */
    void setTo(SparseMatrix<?> matrix) {
      restart(matrix.height());
      for (int column = 0; column < (matrix.hasSharedRows() ? 1 : matrix.width()); column++) {
        include(matrix, column);
      }
      rows.sort();
      for (int k = 0; k < rows.size(); k++) {
        places[rows.get(k)] = k + 1;
      }
    }

    void restart(int height) {
      while (rows.size() > 0) {
        places[rows.removeLast()] = 0;
      }
      places = places.length < height ? new int[height] : places;
    }

    void include(SparseMatrix<?> matrix, int column) {
      for (int e = matrix.start(column); e < matrix.end(column); e++) {
        if (places[matrix.row(e)] == 0) {
          rows.add(matrix.row(e));
          places[matrix.row(e)] = rows.size();
        }
      }
    }

    int size() {
      return rows.size();
    }

    int row(int place) {
      return rows.get(place);
    }

    int[] rows() {
      return rows.toArray();
    }

    int place(int row) {
      return places[row] - 1;
    }
  }
}
