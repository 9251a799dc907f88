package org.blockform.internal.sparse;

import java.util.Arrays;

/** Union–find. The least member of a set stands for it. */
final class DisjointSets {
  private final int[] parents;

  DisjointSets(int size) {
    parents = new int[size];
    Arrays.setAll(parents, i -> i);
  }

  int find(int member) {
    int node = member;
    while (parents[node] != node) {
      parents[node] = parents[parents[node]];
      node = parents[node];
    }
    return node;
  }

  void join(int a, int b) {
    int first = find(a);
    int second = find(b);
    parents[Math.max(first, second)] = Math.min(first, second);
  }

  /** The sets in the order of their least members. */
  Grouping grouping() {
    int[] groupOf = new int[parents.length];
    int count = 0;
    for (int i = 0; i < parents.length; i++) {
      groupOf[i] = find(i) == i ? count++ : groupOf[find(i)];
    }
    return new Grouping(groupOf, count);
  }
}
