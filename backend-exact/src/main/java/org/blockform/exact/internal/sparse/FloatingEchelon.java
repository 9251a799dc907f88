package org.blockform.exact.internal.sparse;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.blockform.core.NoAnswerException;
import org.jspecify.annotations.Nullable;

/**
 * Repeats an elimination of integer equations in floating point. The residues tell which entries
 * vanish, so no rank is guessed; the sizes tell which pivots are safe, so no entry grows long.
 */
final class FloatingEchelon implements Pivoting {
  /** A pivot that is r times smaller must save r to this power in fill, since it grows errors. */
  private static final double CAUTION = 0.2;

  private final SparseRow[] equations;
  private final Residues field;
  private final Twofolds sum;
  private final List<Row> rows = new ArrayList<>();
  private Row next = new Row(new int[0]);

  /** Scaled so that the entry of the pivot is 1. */
  private static final class Row {
    final int[] unknowns;
    final Twofolds values;
    int pivot;

    Row(int[] unknowns) {
      this.unknowns = unknowns;
      values = new Twofolds(unknowns.length);
    }
  }

  /** For equations whose coefficients are below half the prime, so that residues show them. */
  FloatingEchelon(SparseRow[] equations, int unknowns, Residues field) {
    this.equations = equations;
    this.field = field;
    sum = new Twofolds(unknowns);
  }

  @Override
  public IntToDoubleFunction penalties(int equation, SparseRow row, SparseRow multipliers) {
    SparseRow given = equations[equation];
    for (int t = 0; t < given.length; t++) {
      sum.set(given.indices[t], (double) field.balanced(given.values[t]), 0);
    }
    for (int t = 0; t < multipliers.length; t++) {
      subtract(rows.get(multipliers.indices[t]));
    }
    next = new Row(Arrays.copyOf(row.indices, row.length));
    int[] unknowns = next.unknowns;
    Twofolds values = next.values;
    double largest = 0;
    for (int t = 0; t < unknowns.length; t++) {
      values.set(t, sum.high[unknowns[t]], sum.low[unknowns[t]]);
      largest = Math.max(largest, Math.abs(values.high[t]));
    }
    clear(given.indices, given.length);
    for (int t = 0; t < multipliers.length; t++) {
      int[] touched = rows.get(multipliers.indices[t]).unknowns;
      clear(touched, touched.length);
    }
    if (!(largest > 0 && Double.isFinite(largest))) {
      throw new NoAnswerException(
          "the equations for the commuting matrices are too badly conditioned");
    }

    return place -> Math.pow(Math.abs(values.high[place]), -CAUTION);
  }

  @Override
  public void chosen(int place) {
    Twofolds values = next.values;
    double high = values.high[place];
    double low = values.low[place];
    for (int t = 0; t < next.unknowns.length; t++) {
      values.divide(t, high, low);
    }
    next.pivot = next.unknowns[place];
    rows.add(next);
  }

  /**
   * Completes values of the free unknowns to solutions, in place.
   *
   * @param byUnknown its values in some solutions; null if it is zero in every solution
   */
  void complete(@Nullable Twofolds[] byUnknown) {
    for (Row row : Lists.reverse(rows)) {
      Twofolds x = byUnknown[row.pivot];
      if (x != null) {
        Arrays.fill(x.high, 0);
        for (int t = 0; t < row.unknowns.length; t++) {
          Twofolds other = byUnknown[row.unknowns[t]];
          if (other != null && row.unknowns[t] != row.pivot) {
            x.subtract(row.values.high[t], row.values.low[t], other);
          }
        }
      }
    }
  }

  private void subtract(Row row) {
    double high = sum.high[row.pivot];
    double low = sum.low[row.pivot];
    for (int t = 0; t < row.unknowns.length; t++) {
      sum.subtract(row.unknowns[t], high, low, row.values.high[t], row.values.low[t]);
    }
  }

  private void clear(int[] unknowns, int count) {
    for (int t = 0; t < count; t++) {
      sum.set(unknowns[t], 0, 0);
    }
  }
}
