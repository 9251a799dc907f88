package org.blockform.internal.parts;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.blockform.core.Matrix;
import org.blockform.core.internal.Interrupts;
import org.blockform.core.internal.sparse.IntList;
import org.blockform.core.internal.sparse.SparseMatrix;
import org.blockform.internal.linear.Grouping;
import org.blockform.internal.linear.UnionFind;

/**
 * A tree of the coordinates that a spin left uncovered, which follows the branches of the pattern.
 * The root's children are their components. Each component loses its smallest cell, and what hangs
 * from a coordinate of that cell becomes its children.
 *
 * <p>Rotations that follow one tree in all cells match from cell to cell, whatever the order of the
 * coordinates, so the complement of the spin falls into small parts. Any tree gives a valid basis.
 */
final class Nesting {
  /** Cells double from level to level of a symmetric branch, so no real one is deeper. */
  private static final int MOST_LEVELS = 32;

  private final SparseMatrix<?> pattern;
  private final Grouping cells;
  private final IntList parents = new IntList();
  private final IntList depths = new IntList();
  private final int[] nodes;
  private final int[] preorder;

  Nesting(Part<?> part, boolean[] covered) {
    pattern = part.bundle().entries;
    cells = part.cells();
    nodes = new int[part.size()];
    parents.add(0);
    depths.add(0);
    int[] active = IntStream.range(0, part.size()).filter(i -> !covered[i]).toArray();
    int[] removed = new int[0];
    for (int level = 0; level < MOST_LEVELS && active.length > 0; level++) {
      Interrupts.check();
      boolean[] leaving = descend(active, removed);
      removed = Arrays.stream(active).filter(i -> leaving[i]).toArray();
      active = Arrays.stream(active).filter(i -> !leaving[i]).toArray();
    }
    preorder = preorder();
  }

  /** A number by which to sort coordinates, so that those of each branch are adjacent. */
  int rank(int coordinate) {
    return preorder[nodes[coordinate]];
  }

  /** The depth of the least branch that holds both. */
  int sharedDepth(int first, int second) {
    int a = nodes[first];
    int b = nodes[second];
    while (a != b) {
      if (a > b) {
        a = parents.get(a);
      } else {
        b = parents.get(b);
      }
    }
    return depths.get(a);
  }

  /** Gives each component of the active coordinates a node, and marks those that leave it. */
  private boolean[] descend(int[] active, int[] removed) {
    int[] places = new int[nodes.length];
    Arrays.fill(places, -1);
    IntStream.range(0, active.length).forEach(k -> places[active[k]] = k);
    UnionFind sets = new UnionFind(active.length);
    forEachLink(active, places, (from, place) -> sets.join(places[from], place));
    Grouping components = new Grouping(sets.labels(), sets.count());
    int[] anchors = new int[components.count()];
    Arrays.setAll(anchors, group -> nodes[active[components.member(group, 0)]]);
    forEachLink(removed, places, (from, place) -> anchors[components.groupOf(place)] = nodes[from]);
    boolean[] leaving = new boolean[nodes.length];
    int[] shares = new int[cells.count()];
    for (int group = 0; group < components.count(); group++) {
      int[] members = components.members(group);
      int node = child(anchors[group]);
      int smallest = -1;
      for (int k = 0; k < members.length; k++) {
        members[k] = active[members[k]];
        shares[cells.groupOf(members[k])]++;
      }
      for (int member : members) {
        int cell = cells.groupOf(member);
        if (smallest < 0
            || shares[cell] < shares[smallest]
            || (shares[cell] == shares[smallest] && cell < smallest)) {
          smallest = cell;
        }
      }
      for (int member : members) {
        leaving[member] = cells.groupOf(member) == smallest || shares[cells.groupOf(member)] == 1;
        nodes[member] = leaving[member] ? child(node) : node;
      }
      for (int member : members) {
        shares[cells.groupOf(member)] = 0;
      }
    }
    return leaving;
  }

  private void forEachLink(int[] sources, int[] places, Matrix.PositionVisitor link) {
    for (int source : sources) {
      for (int e = pattern.start(source); e < pattern.end(source); e++) {
        if (places[pattern.row(e)] >= 0) {
          link.visit(source, places[pattern.row(e)]);
        }
      }
    }
  }

  private int child(int parent) {
    parents.add(parent);
    depths.add(depths.get(parent) + 1);
    return parents.size() - 1;
  }

  /** Parents come before their children, so no recursion is needed. */
  private int[] preorder() {
    int[] sizes = new int[parents.size()];
    for (int node = sizes.length - 1; node > 0; node--) {
      sizes[parents.get(node)] += ++sizes[node];
    }
    int[] order = new int[sizes.length];
    int[] used = new int[sizes.length];
    for (int node = 1; node < sizes.length; node++) {
      int parent = parents.get(node);
      order[node] = order[parent] + 1 + used[parent];
      used[parent] += sizes[node];
    }
    return order;
  }
}
