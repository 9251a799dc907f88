package org.blockform.internal.linear;

import java.util.List;

/** Connected components of a graph that arrives edge by edge. */
public final class UnionFind {
  private final int[] parent;
  private int count;

  public UnionFind(int size) {
    parent = Matrices.range(size);
    count = size;
  }

  public void join(int a, int b) {
    int first = root(a);
    int second = root(b);
    if (first != second) {
      parent[Math.max(first, second)] = Math.min(first, second);
      count--;
    }
  }

  public boolean isConnected() {
    return count == 1;
  }

  public int count() {
    return count;
  }

  /** The number of each vertex's component, in order of their first vertices. */
  public int[] labels() {
    int[] labels = new int[parent.length];
    int next = 0;
    for (int vertex = 0; vertex < parent.length; vertex++) {
      labels[vertex] = root(vertex) == vertex ? next++ : labels[root(vertex)];
    }
    return labels;
  }

  /** The components, each ascending, in order of their first vertices. */
  public List<int[]> components() {
    return new Grouping(labels(), count).groups();
  }

  private int root(int vertex) {
    int at = vertex;
    while (parent[at] != at) {
      parent[at] = parent[parent[at]];
      at = parent[at];
    }
    return at;
  }
}
