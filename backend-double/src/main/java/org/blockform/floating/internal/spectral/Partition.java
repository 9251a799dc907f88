package org.blockform.floating.internal.spectral;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Disjoint groups of eigenvalues that conjugation permutes. A group's root is its least index. */
final class Partition {
  private final SchurForm form;
  private final int[] parents;

  Partition(SchurForm form) {
    this.form = form;
    parents = IntStream.range(0, form.size()).toArray();
  }

  int root(int index) {
    int at = index;
    while (parents[at] != at) {
      parents[at] = parents[parents[at]];
      at = parents[at];
    }
    return at;
  }

  /** The root of whichever stands for both the eigenvalue's group and the conjugate group. */
  int representative(int index) {
    return Math.min(root(index), root(form.conjugate(index)));
  }

  boolean isPaired(int index) {
    return root(index) != root(form.conjugate(index));
  }

  /** Joins the groups of two eigenvalues, and those of their conjugates. */
  void join(int a, int b) {
    link(root(a), root(b));
    link(root(form.conjugate(a)), root(form.conjugate(b)));
  }

  /** The members of each representative group, by its root. */
  Map<Integer, List<Integer>> groups() {
    Map<Integer, List<Integer>> groups = new LinkedHashMap<>();
    for (int index = 0; index < parents.length; index++) {
      if (root(index) == representative(index)) {
        groups.computeIfAbsent(root(index), root -> new ArrayList<>()).add(index);
      }
    }
    return groups;
  }

  private void link(int a, int b) {
    parents[Math.max(a, b)] = Math.min(a, b);
  }
}
