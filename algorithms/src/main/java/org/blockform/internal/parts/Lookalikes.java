package org.blockform.internal.parts;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.blockform.core.internal.Interrupts;
import org.blockform.core.internal.sparse.IntList;
import org.blockform.internal.linear.Grouping;

/** Sorts items into classes without comparing all pairs: equal ones have nearly equal positions. */
final class Lookalikes {
  private Lookalikes() {}

  interface Comparison {
    boolean areSame(int item, int representative);
  }

  /**
   * For each item, the representative of its class.
   *
   * @param reach at each position, how far off an equal item may lie
   */
  static int[] representatives(
      double[] positions, DoubleUnaryOperator reach, Comparison comparison) {
    int[] representatives = new int[positions.length];
    IntList known = new IntList();
    for (int item : ascending(positions)) {
      representatives[item] = item;
      double least = positions[item] - reach.applyAsDouble(positions[item]);
      for (int k = known.size() - 1; k >= 0 && positions[known.get(k)] >= least; k--) {
        Interrupts.check();
        if (comparison.areSame(item, known.get(k))) {
          representatives[item] = known.get(k);
          break;
        }
      }
      if (representatives[item] == item) {
        known.add(item);
      }
    }
    return representatives;
  }

  private static int[] ascending(double[] positions) {
    double[] sorted = positions.clone();
    Arrays.sort(sorted);
    int[] ranks = new int[positions.length];
    Arrays.setAll(ranks, item -> Arrays.binarySearch(sorted, positions[item]));
    return new Grouping(ranks, ranks.length).inOrder();
  }
}
