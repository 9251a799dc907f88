package org.blockform.internal.parts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.blockform.core.internal.sparse.Scalars;
import org.blockform.core.internal.sparse.SparseMatrix;
import org.blockform.internal.floating.Thresholds;
import org.blockform.internal.linear.Grouping;

/**
 * The coordinates on which all diagonal matrices agree form a cell. The projector on a cell is a
 * polynomial in those matrices, so every invariant subspace is the sum of its parts in the cells.
 */
final class Cells<T> {
  private final Scalars<T> scalars;
  private final Thresholds limits;
  private final int[] labels;
  private int count = 1;

  /** For each old label, the latest label that a part of it got. */
  private int[] successors = new int[1];

  Cells(Scalars<T> scalars, Thresholds limits, int size) {
    this.scalars = scalars;
    this.limits = limits;
    labels = new int[size];
  }

  /**
   * Splits the cells by one more diagonal matrix. Coordinates with a zero keep their labels.
   *
   * @param allowed the norm by which the matrix may differ from one that is constant on each cell
   */
  void refine(SparseMatrix<T> diagonal, double allowed) {
    Map<T, Integer> numbers = new HashMap<>();
    List<T> values = new ArrayList<>(List.of(scalars.integer(0)));
    int[] levels = new int[diagonal.count()];
    for (int e = 0; e < levels.length; e++) {
      levels[e] = numbers.computeIfAbsent(diagonal.value(e), value -> values.size());
      if (levels[e] == values.size()) {
        values.add(diagonal.value(e));
      }
    }
    int[] weights = new int[values.size()];
    weights[0] = labels.length - levels.length;
    Arrays.stream(levels).forEach(level -> weights[level]++);
    int[] equal = equalValues(values, weights, allowed);
    Arrays.setAll(levels, e -> equal[levels[e]]);
    Grouping byLevel = new Grouping(levels, values.size());
    if (successors.length < count) {
      successors = Arrays.copyOf(successors, 2 * count);
    }
    for (int level = 0; level < byLevel.count(); level++) {
      int firstNew = count;
      for (int k = 0; k < byLevel.size(level) && level != equal[0]; k++) {
        int coordinate = diagonal.row(byLevel.member(level, k));
        int old = labels[coordinate];
        if (successors[old] < firstNew) {
          successors[old] = count++;
        }
        labels[coordinate] = successors[old];
      }
    }
  }

  /** The cell of each coordinate, numbered from 0 as they appear. */
  int[] labels() {
    int[] renamed = new int[count];
    int[] compact = new int[labels.length];
    int used = 0;
    for (int i = 0; i < labels.length; i++) {
      if (renamed[labels[i]] == 0) {
        renamed[labels[i]] = ++used;
      }
      compact[i] = renamed[labels[i]] - 1;
    }
    return compact;
  }

  /** For each value, one that stands for it: the widest neighbourhoods that keep the residual. */
  private int[] equalValues(List<T> values, int[] weights, double allowed) {
    double[] positions = values.stream().mapToDouble(scalars::position).toArray();
    for (double radius = 2 * allowed; ; radius /= 2) {
      double reach = radius > limits.sumError(1) ? radius : 0;
      int[] equal =
          Lookalikes.representatives(
              positions,
              position -> 2 * reach + limits.traces(1 + Math.abs(position)),
              (a, b) ->
                  scalars.distance(values.get(a), values.get(b))
                      <= reach + limits.sumError(scalars.magnitude(values.get(a))));
      if (reach == 0 || deviation(values, weights, new Grouping(equal, equal.length)) <= allowed) {
        return equal;
      }
    }
  }

  /** The norm of the differences from the mean of each group. */
  private double deviation(List<T> values, int[] weights, Grouping groups) {
    double squares = 0;
    for (int group = 0; group < groups.count(); group++) {
      int[] members = groups.members(group);
      T sum = scalars.integer(0);
      long total = 0;
      for (int k = 0; k < members.length && members.length > 1; k++) {
        T offset = scalars.subtract(values.get(members[k]), values.get(group));
        sum = scalars.add(sum, scalars.multiply(offset, scalars.integer(weights[members[k]])));
        squares += weights[members[k]] * Math.pow(scalars.magnitude(offset), 2);
        total += weights[members[k]];
      }
      squares -= total == 0 ? 0 : Math.pow(scalars.magnitude(sum), 2) / total;
    }
    return Math.sqrt(Math.max(0, squares));
  }
}
