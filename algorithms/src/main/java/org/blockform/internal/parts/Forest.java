package org.blockform.internal.parts;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.blockform.core.internal.Interrupts;
import org.blockform.internal.linear.Grouping;

/** Spanning trees of the strongest couplings between {@link Levels} (Prim). */
final class Forest {
  private final int[] parents;
  private final Grouping trees;
  private final int[] visits;

  private Forest(int[] parents, Grouping trees, int[] visits) {
    this.parents = parents;
    this.trees = trees;
    this.visits = visits;
  }

  /** Couplings up to some norm for each vector join nothing. */
  static Forest of(Levels<?> levels, double weak) {
    int count = levels.count();
    int[] parents = IntStream.range(0, count).toArray();
    int[] treeOf = new int[count];
    Arrays.fill(treeOf, -1);
    int[] visits = new int[count];
    double[] best = new double[count];
    Arrays.fill(best, weak * weak);
    int trees = 0;
    for (int visit = 0, next = 0; visit < count; visit++) {
      Interrupts.check();
      int level = next;
      trees += parents[level] == level ? 1 : 0;
      treeOf[level] = trees - 1;
      visits[level] = visit;
      next = -1;
      for (int other = 0; other < count; other++) {
        if (treeOf[other] < 0) {
          double squares = levels.squares(other, level) + levels.squares(level, other);
          if (squares / levels.size(other) > best[other]) {
            best[other] = squares / levels.size(other);
            parents[other] = level;
          }
          next = next < 0 || best[other] > best[next] ? other : next;
        }
      }
    }
    return new Forest(parents, new Grouping(treeOf, trees), visits);
  }

  Grouping trees() {
    return trees;
  }

  /** A root is its own parent. */
  int parent(int level) {
    return parents[level];
  }

  /** The levels of a tree, each after its parent. */
  int[] order(int tree) {
    int[] members = trees.members(tree);
    int[] order = new int[members.length];
    for (int level : members) {
      order[visits[level] - visits[members[0]]] = level;
    }
    return order;
  }
}
