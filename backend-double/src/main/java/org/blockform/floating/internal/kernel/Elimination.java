package org.blockform.floating.internal.kernel;

import java.util.Optional;
import org.blockform.core.internal.Interrupts;
import org.blockform.core.internal.Parallel;
import org.blockform.floating.internal.dense.Column;
import org.blockform.floating.internal.dense.Complex;
import org.blockform.floating.internal.dense.Dense;

/** Gaussian elimination with row pivoting. */
final class Elimination {
  /** This many right-hand sides stay in the cache while the factors pass over them. */
  private static final int GROUP = 16;

  private Elimination() {}

  static Optional<Dense> solve(Dense a, Dense b) {
    int n = a.rows;
    boolean real = a.isReal() && b.isReal();
    Column[] factors = Column.split(a, real);
    int[] pivots = new int[n];
    for (int k = 0; k < n; k++) {
      Interrupts.check();
      Column column = factors[k];
      pivots[k] = largest(column, k);
      swap(column, k, pivots[k]);
      if (column.get(k).isZero()) {
        return Optional.empty();
      }
      for (int i = k + 1; i < n; i++) {
        column.set(i, column.get(i).dividedBy(column.get(k)));
      }
      for (int j = k + 1; j < n; j++) {
        eliminate(factors[j], column, k, pivots[k]);
      }
    }
    Column[] x = Column.split(b, real);
    Parallel.run(
        (x.length + GROUP - 1) / GROUP,
        (double) n * n * x.length,
        group ->
            substitute(factors, pivots, x, group * GROUP, Math.min(x.length, (group + 1) * GROUP)));
    return Optional.of(Column.join(x, n));
  }

  private static void substitute(Column[] factors, int[] pivots, Column[] x, int from, int to) {
    for (int k = 0; k < factors.length; k++) {
      for (int j = from; j < to; j++) {
        eliminate(x[j], factors[k], k, pivots[k]);
      }
    }
    for (int k = factors.length - 1; k >= 0; k--) {
      for (int j = from; j < to; j++) {
        Complex unknown = x[j].get(k).dividedBy(factors[k].get(k));
        x[j].set(k, unknown);
        x[j].add(unknown.negate(), factors[k], 0, k);
      }
    }
  }

  private static void eliminate(Column target, Column multipliers, int k, int pivot) {
    swap(target, k, pivot);
    target.add(target.get(k).negate(), multipliers, k + 1, target.length());
  }

  private static int largest(Column column, int from) {
    int best = from;
    double size = 0;
    for (int i = from; i < column.length(); i++) {
      double candidate = Math.abs(column.get(i).re()) + Math.abs(column.get(i).im());
      if (candidate > size) {
        best = i;
        size = candidate;
      }
    }
    return best;
  }

  private static void swap(Column column, int i, int j) {
    Complex entry = column.get(i);
    column.set(i, column.get(j));
    column.set(j, entry);
  }
}
