package org.blockform.exact.internal.sparse;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.blockform.core.internal.Interrupts;
import org.jspecify.annotations.Nullable;

/**
 * The reduced echelon basis of some solutions, without its entries. Each solution of that basis has
 * a leading unknown, at which it is 1 and the others are 0, and vanishes on all unknowns before it.
 */
final class LeadingUnknowns {
  private final Residues field;
  private final RowSum sum;

  /** By their first index: combinations of the leading unknowns' rows, which start with 1. */
  private final @Nullable Pivot[] pivots;

  private final List<Pivot> found = new ArrayList<>();

  /**
   * The row of a leading unknown, as lead·row plus earlier pivots.
   *
   * @param multipliers by the first index of each earlier pivot
   */
  private record Pivot(int unknown, SparseRow row, long inverseLead, SparseRow multipliers) {}

  private LeadingUnknowns(int count, Residues field) {
    this.field = field;
    sum = new RowSum(count, field);
    pivots = new Pivot[count];
  }

  /**
   * For each leading unknown, the trace of its solution.
   *
   * @param byUnknown the values of each entry of a square matrix in independent solutions
   */
  static Map<Integer, Long> traces(SparseRow[] byUnknown, int size, int count, Residues field) {
    LeadingUnknowns leading = new LeadingUnknowns(count, field);
    for (int unknown = 0; unknown < byUnknown.length && leading.found.size() < count; unknown++) {
      if (byUnknown[unknown].length > 0) {
        Interrupts.check();
        leading.insert(unknown, byUnknown[unknown]);
      }
    }
    IntStream.range(0, size).forEach(k -> leading.sum.add(byUnknown[k * (size + 1)]));
    return leading.inLeadingRows();
  }

  private void insert(int unknown, SparseRow row) {
    sum.add(row);
    SparseRow multipliers = reduce();
    int first = sum.next(0);
    if (first >= 0) {
      long inverse = field.inverse(sum.get(first));
      Pivot pivot = new Pivot(unknown, sum.moveTo(new SparseRow(), inverse), inverse, multipliers);
      pivots[first] = pivot;
      found.add(pivot);
    }
  }

  /** Takes pivots off the sum until it starts where none does; returns how much of each. */
  private SparseRow reduce() {
    SparseRow multipliers = new SparseRow();
    for (int index = sum.next(0); index >= 0; index = sum.next(index)) {
      Pivot pivot = pivots[index];
      if (pivot == null) {
        break;
      }
      multipliers.add(index, sum.get(index));
      sum.subtract(sum.get(index), pivot.row);
    }
    return multipliers;
  }

  /** The sum, as a combination of the rows of the leading unknowns. */
  private Map<Integer, Long> inLeadingRows() {
    sum.add(reduce());
    Map<Integer, Long> weights = new TreeMap<>();
    for (Pivot pivot : Lists.reverse(found)) {
      long weight = field.times(sum.get(pivot.row.indices[0]), pivot.inverseLead);
      sum.subtract(weight, pivot.multipliers);
      weights.put(pivot.unknown, weight);
    }
    return weights;
  }
}
