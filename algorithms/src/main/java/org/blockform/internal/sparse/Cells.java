package org.blockform.internal.sparse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The coordinates on which all diagonal matrices agree form a cell. The projector on a cell is a
 * polynomial in those matrices, so every invariant subspace is the sum of its parts in the cells.
 */
final class Cells<T> {
  private final Scalars<T> scalars;
  private final int[] labels;
  private int count = 1;

  /** For each old label, the latest label that a part of it got. */
  private int[] successors = new int[1];

  Cells(Scalars<T> scalars, int size) {
    this.scalars = scalars;
    labels = new int[size];
  }

  /** Splits the cells by one more diagonal matrix. Coordinates with a zero keep their labels. */
  void refine(SparseMatrix<T> diagonal, boolean rounded) {
    Map<T, Integer> numbers = new HashMap<>();
    List<T> values = new ArrayList<>();
    int[] levels = new int[diagonal.count()];
    for (int e = 0; e < levels.length; e++) {
      levels[e] = numbers.computeIfAbsent(diagonal.value(e), value -> values.size());
      if (levels[e] == values.size()) {
        values.add(diagonal.value(e));
      }
    }
    int[] equal = equalValues(values, rounded);
    Arrays.setAll(levels, e -> equal[levels[e]]);
    Grouping byLevel = new Grouping(levels, values.size());
    if (successors.length < count) {
      successors = Arrays.copyOf(successors, 2 * count);
    }
    for (int level = 0; level < byLevel.count(); level++) {
      int firstNew = count;
      for (int k = 0; k < byLevel.size(level); k++) {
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

  private int[] equalValues(List<T> values, boolean rounded) {
    Thresholds thresholds = scalars.thresholds();
    double slack = rounded ? thresholds.negligible(1) : 0;
    return Lookalikes.representatives(
        values.stream().mapToDouble(scalars::position).toArray(),
        position -> thresholds.traces(1 + Math.abs(position)),
        (a, b) ->
            scalars.distance(values.get(a), values.get(b))
                <= slack + thresholds.rounding(scalars.magnitude(values.get(a))));
  }
}
