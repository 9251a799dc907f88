package org.blockform.floating.internal.kernel;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.blockform.floating.internal.dense.Column;
import org.blockform.floating.internal.dense.Dense;
import org.blockform.floating.internal.dense.Doubles;

/** A real diagonal and its neighbour: a symmetric tridiagonal or an upper bidiagonal matrix. */
final class Band {
  final double[] diagonal;
  final double[] neighbour;

  Band(int size) {
    diagonal = new double[size];
    neighbour = new double[size - 1];
  }

  /** A copy of a diagonal block, times a factor. */
  Band part(int from, int to, double factor) {
    Band part = new Band(to - from);
    Arrays.setAll(part.diagonal, k -> factor * diagonal[from + k]);
    Arrays.setAll(part.neighbour, k -> factor * neighbour[from + k]);
    return part;
  }

  double largest() {
    return Math.max(
        Doubles.largest(diagonal, 0, diagonal.length),
        Doubles.largest(neighbour, 0, neighbour.length));
  }

  /**
   * Sets entries below the rounding error of the whole to zero. EJML compares an entry with its
   * neighbours only, and would chase ever smaller ones into underflow.
   */
  void dropRoundingErrors() {
    double largest = largest();
    for (double[] entries : new double[][] {diagonal, neighbour}) {
      for (int k = 0; k < entries.length; k++) {
        entries[k] = Math.abs(entries[k]) <= Doubles.EPSILON * largest ? 0 : entries[k];
      }
    }
  }

  /** The indices by which the diagonal, times a sign, ascends. */
  int[] order(double sign) {
    return IntStream.range(0, diagonal.length)
        .boxed()
        .sorted(Comparator.comparingDouble(k -> sign * diagonal[k]))
        .mapToInt(Integer::intValue)
        .toArray();
  }

  /** The diagonal as a column. */
  Dense values(int[] order) {
    return Dense.real(diagonal.length, 1, diagonal).select(order, new int[] {0});
  }

  /** The vectors that belong to the diagonal entries, if any were computed. */
  static Dense vectors(Column[] columns, int[] order) {
    Column[] sorted = new Column[columns.length];
    Arrays.setAll(sorted, k -> columns[order[k]]);
    return Column.join(sorted, order.length);
  }
}
