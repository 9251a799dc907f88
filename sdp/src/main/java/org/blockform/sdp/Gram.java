package org.blockform.sdp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The sparse Cholesky factor L of the Gram matrix AAᵀ, which grows by one row of A at a time. The
 * caller sees each pivot before it takes the row; a library's factorisation would fail at the first
 * dependent row instead.
 */
final class Gram {
  private final Map<Integer, Column> columnsOfA = new HashMap<>();
  private final List<Column> columnsOfL = new ArrayList<>();
  private final double[] diagonal;
  private final double[] work;
  private final BitSet pending = new BitSet();

  /** The row of L that the last call of {@link #pivot} found. */
  private final Column next = new Column();

  private static final class Column {
    private int[] rows = new int[1];
    private double[] values = new double[1];
    private int count;

    void append(int row, double value) {
      if (count == rows.length) {
        rows = Arrays.copyOf(rows, 2 * count);
        values = Arrays.copyOf(values, 2 * count);
      }
      rows[count] = row;
      values[count++] = value;
    }

    void addTo(double[] sum, double weight) {
      for (int e = 0; e < count; e++) {
        sum[rows[e]] += weight * values[e];
      }
    }
  }

  Gram(int mostRows) {
    diagonal = new double[mostRows];
    work = new double[mostRows];
  }

  /** The squared distance of a row from the span of those taken, with an error of about 10⁻¹⁵. */
  double pivot(SparseVector row) {
    Vectors.checkInterrupt();
    double pivot = 0;
    for (int e = 0; e < row.count(); e++) {
      pivot += row.value(e) * row.value(e);
      Column column = columnsOfA.get(row.index(e));
      if (column != null) {
        scatter(column, row.value(e));
      }
    }
    next.count = 0;
    for (int k = pending.nextSetBit(0); k >= 0; k = pending.nextSetBit(k + 1)) {
      double entry = work[k] / diagonal[k];
      work[k] = 0;
      next.append(k, entry);
      pivot -= entry * entry;
      scatter(columnsOfL.get(k), -entry);
    }
    pending.clear();
    return pivot;
  }

  /** Takes the row that {@link #pivot} saw last. */
  void take(SparseVector row, double pivot) {
    int k = columnsOfL.size();
    for (int e = 0; e < row.count(); e++) {
      columnsOfA.computeIfAbsent(row.index(e), index -> new Column()).append(k, row.value(e));
    }
    for (int e = 0; e < next.count; e++) {
      columnsOfL.get(next.rows[e]).append(k, next.values[e]);
    }
    columnsOfL.add(new Column());
    diagonal[k] = Math.sqrt(pivot);
  }

  /** Replaces v by the solution of AAᵀx = v. */
  void solve(double[] v) {
    for (int k = 0; k < v.length; k++) {
      v[k] /= diagonal[k];
      columnsOfL.get(k).addTo(v, -v[k]);
    }
    for (int k = v.length - 1; k >= 0; k--) {
      Column column = columnsOfL.get(k);
      for (int e = 0; e < column.count; e++) {
        v[k] -= column.values[e] * v[column.rows[e]];
      }
      v[k] /= diagonal[k];
    }
  }

  private void scatter(Column column, double weight) {
    column.addTo(work, weight);
    for (int e = 0; e < column.count; e++) {
      pending.set(column.rows[e]);
    }
  }
}
