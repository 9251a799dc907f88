package org.blockform.internal.linear;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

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
    Map<Integer, List<Integer>> members = new LinkedHashMap<>();
    for (int vertex = 0; vertex < parent.length; vertex++) {
      members.computeIfAbsent(root(vertex), root -> new ArrayList<>()).add(vertex);
    }
    return members.values().stream().map(Ints::toArray).toList();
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
