package org.blockform.formats.internal.network;

import java.util.Arrays;

/**
 * Cells of nodes, each a range of one array, so that a split costs time only for the nodes that
 * were marked.
 */
final class Partition {
  private final int[] nodes;
  private final int[] places;
  private final int[] cellOf;
  private final int[] starts;
  private final int[] ends;

  /** For each cell, how many nodes at its end are marked. */
  private final int[] marked;

  private int count;

  /** The cells are numbered from 0, and none is empty. */
  Partition(int[] cells) {
    int n = cells.length;
    cellOf = cells.clone();
    nodes = new int[n];
    places = new int[n];
    starts = new int[n];
    ends = new int[n];
    marked = new int[n];
    count = Arrays.stream(cells).max().orElse(-1) + 1;
    for (int cell : cells) {
      ends[cell]++;
    }
    for (int cell = 1; cell < count; cell++) {
      starts[cell] = starts[cell - 1] + ends[cell - 1];
    }
    System.arraycopy(starts, 0, ends, 0, count);
    for (int node = 0; node < n; node++) {
      put(node, ends[cells[node]]++);
    }
  }

  int count() {
    return count;
  }

  int cellOf(int node) {
    return cellOf[node];
  }

  int size(int cell) {
    return ends[cell] - starts[cell];
  }

  int[] members(int cell) {
    return Arrays.copyOfRange(nodes, starts[cell], ends[cell]);
  }

  boolean isMarked(int node) {
    return places[node] >= ends[cellOf[node]] - marked[cellOf[node]];
  }

  /** Marks a node that is not marked, and tells whether it is the first of its cell. */
  boolean mark(int node) {
    int cell = cellOf[node];
    int place = ends[cell] - ++marked[cell];
    put(nodes[place], places[node]);
    put(node, place);
    return marked[cell] == 1;
  }

  /** Returns the marked nodes of a cell, and forgets the marks. */
  int[] takeMarked(int cell) {
    int[] taken = Arrays.copyOfRange(nodes, ends[cell] - marked[cell], ends[cell]);
    marked[cell] = 0;
    return taken;
  }

  /**
   * Splits a cell by the groups of the nodes that were just taken from it. Group 0 stays with the
   * other nodes, and the rest become new cells in their order. No part may be empty.
   */
  void split(int cell, int[] taken, int[] groups, int groupCount) {
    int[] next = new int[groupCount + 1];
    next[0] = ends[cell] - taken.length;
    for (int group : groups) {
      next[group + 1]++;
    }
    for (int group = 0; group < groupCount; group++) {
      next[group + 1] += next[group];
      int part = group == 0 ? cell : count + group - 1;
      starts[part] = group == 0 ? starts[cell] : next[group];
      ends[part] = next[group + 1];
    }
    for (int k = 0; k < taken.length; k++) {
      put(taken[k], next[groups[k]]++);
      cellOf[taken[k]] = groups[k] == 0 ? cell : count + groups[k] - 1;
    }
    count += groupCount - 1;
  }

  /** The cell of each node, numbered from 0 as they appear. */
  int[] labels() {
    int[] labelOfCell = new int[count];
    Arrays.fill(labelOfCell, -1);
    int[] labels = new int[cellOf.length];
    int next = 0;
    for (int node = 0; node < labels.length; node++) {
      if (labelOfCell[cellOf[node]] < 0) {
        labelOfCell[cellOf[node]] = next++;
      }
      labels[node] = labelOfCell[cellOf[node]];
    }
    return labels;
  }

  private void put(int node, int place) {
    nodes[place] = node;
    places[node] = place;
  }
}
