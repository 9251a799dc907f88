package org.blockform.lapack.internal;

import java.util.ArrayList;
import java.util.List;
import org.blockform.floating.internal.dense.Dense;
import org.bytedeco.javacpp.DoublePointer;
import org.bytedeco.javacpp.IntPointer;
import org.bytedeco.javacpp.Pointer;

/**
 * Native memory for one job after another. Passing Java arrays would copy each into fresh memory
 * and back; these buffers are reused, and data goes only the way in which it is needed.
 */
final class Workspace {
  /** Larger buffers are freed after each job: there, paging them in again costs little. */
  private static final long MAX_KEPT_DOUBLES = 8L << 20;

  private final List<DoublePointer> used = new ArrayList<>();
  private final List<DoublePointer> spare = new ArrayList<>();

  /** Uninitialised room for so many doubles. */
  DoublePointer doubles(long count) {
    DoublePointer best = null;
    for (DoublePointer buffer : spare) {
      if (buffer.capacity() >= count && (best == null || buffer.capacity() < best.capacity())) {
        best = buffer;
      }
    }
    if (best == null) {
      if (!spare.isEmpty()) {
        Pointer.free(spare.remove(0)); // so that buffers which are too small do not pile up
      }
      best = allocate(Math.max(1, count));
    }
    spare.remove(best);
    used.add(best);
    return best;
  }

  /** So many integers, all zero. */
  IntPointer integers(int count) {
    return new IntPointer(doubles(count)).put(new int[count]);
  }

  /** Uninitialised room for a matrix. */
  DoublePointer matrix(int rows, int columns, boolean real) {
    return doubles((real ? 1L : 2L) * rows * columns);
  }

  DoublePointer copyOf(double[] entries) {
    return doubles(entries.length).put(entries);
  }

  /** A copy as LAPACK wants it; {@code real} may be true only if the matrix is. */
  DoublePointer copyOf(Dense a, boolean real) {
    if (real) {
      return copyOf(a.re);
    }
    DoublePointer copy = matrix(a.rows, a.columns, false);
    double[] pairs = new double[2 * a.rows];
    for (int column = 0; column < a.columns; column++) {
      for (int row = 0; row < a.rows; row++) {
        pairs[2 * row] = a.re[column * a.rows + row];
        pairs[2 * row + 1] = a.isReal() ? 0 : a.im[column * a.rows + row];
      }
      copy.position((long) column * pairs.length).put(pairs);
    }
    return copy.position(0);
  }

  /** The matrix that LAPACK left at the start of a buffer. */
  static Dense read(DoublePointer buffer, int rows, int columns, boolean real) {
    Dense a = Dense.zero(rows, columns, real);
    if (real) {
      buffer.get(a.re);
      return a;
    }
    double[] pairs = new double[2 * rows];
    for (int column = 0; column < columns; column++) {
      buffer.position((long) column * pairs.length).get(pairs);
      for (int row = 0; row < rows; row++) {
        a.re[column * rows + row] = pairs[2 * row];
        a.im[column * rows + row] = pairs[2 * row + 1];
      }
    }
    buffer.position(0);
    return a;
  }

  /** Takes back all buffers, for the next job. */
  void recycle() {
    for (DoublePointer buffer : used) {
      if (buffer.capacity() > MAX_KEPT_DOUBLES) {
        Pointer.free(buffer.position(0));
      } else {
        spare.add(buffer.position(0));
      }
    }
    used.clear();
  }

  void free() {
    for (DoublePointer buffer : spare) {
      Pointer.free(buffer);
    }
    spare.clear();
  }

  private static DoublePointer allocate(long count) {
    Pointer memory = Pointer.malloc(count * Double.BYTES);
    if (memory == null) {
      throw new OutOfMemoryError("no native memory for " + count + " numbers");
    }
    return new DoublePointer(memory).capacity(count);
  }
}
