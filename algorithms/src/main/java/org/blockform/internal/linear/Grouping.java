package org.blockform.internal.linear;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.blockform.core.internal.sparse.IntList;
import org.blockform.core.internal.sparse.SparseMatrix;

/** A partition of 0…n−1 into numbered groups, whose members ascend. */
public final class Grouping {
  private final int[] groupOf;
  private final int[] places;
  private final int[] starts;
  private final int[] members;

  /** The groups are 0…count−1. */
  public Grouping(int[] groupOf, int count) {
    this.groupOf = groupOf;
    places = new int[groupOf.length];
    starts = new int[count + 1];
    members = new int[groupOf.length];
    for (int i = 0; i < groupOf.length; i++) {
      places[i] = starts[groupOf[i] + 1]++;
    }
    for (int group = 0; group < count; group++) {
      starts[group + 1] += starts[group];
    }
    for (int i = 0; i < groupOf.length; i++) {
      members[starts[groupOf[i]] + places[i]] = i;
    }
  }

  /** One group for each distinct key, in ascending order of the keys. */
  public static Grouping byKey(int[] keys) {
    long[] sorted = new long[keys.length];
    Arrays.setAll(sorted, i -> ((long) keys[i] << 32) | i);
    Arrays.sort(sorted);
    int[] groupOf = new int[keys.length];
    int count = 0;
    for (int k = 0; k < sorted.length; k++) {
      count += k == 0 || sorted[k] >> 32 != sorted[k - 1] >> 32 ? 1 : 0;
      groupOf[(int) sorted[k]] = count - 1;
    }
    return new Grouping(groupOf, count);
  }

  /** The components of the pattern of a square matrix, in the order of their first members. */
  public static Grouping connected(SparseMatrix<?> pattern) {
    return connected(pattern.width(), pattern.starts(), pattern.rows());
  }

  /** The same for a pattern in compressed columns. */
  static Grouping connected(int n, int[] firsts, int[] rows) {
    UnionFind sets = new UnionFind(n);
    for (int column = 0; column < n; column++) {
      for (int e = firsts[column]; e < firsts[column + 1]; e++) {
        sets.join(column, rows[e]);
      }
    }
    return new Grouping(sets.labels(), sets.count());
  }

  /** The strong components (Tarjan), in an order that makes the matrix upper block triangular. */
  public static Grouping stronglyConnected(SparseMatrix<?> pattern) {
    return stronglyConnected(pattern.width(), pattern.starts(), pattern.rows());
  }

  static Grouping stronglyConnected(int n, int[] firsts, int[] rows) {
    int[] groupOf = new int[n];
    Arrays.fill(groupOf, -1);
    int[] found = new int[n];
    int[] lowest = new int[n];
    int[] nextEntry = new int[n];
    IntList path = new IntList();
    IntList open = new IntList();
    int count = 0;
    int time = 0;
    for (int root = 0; root < n; root++) {
      if (found[root] == 0) {
        path.add(root);
      }
      while (path.size() > 0) {
        int node = path.last();
        if (found[node] == 0) {
          found[node] = ++time;
          lowest[node] = time;
          nextEntry[node] = firsts[node];
          open.add(node);
        }
        if (nextEntry[node] == firsts[node + 1]) {
          path.removeLast();
          if (lowest[node] == found[node]) {
            while (groupOf[node] < 0) {
              groupOf[open.removeLast()] = count;
            }
            count++;
          }
        } else if (found[rows[nextEntry[node]]] == 0) {
          path.add(rows[nextEntry[node]]);
        } else {
          int target = rows[nextEntry[node]++];
          lowest[node] =
              groupOf[target] < 0 ? Math.min(lowest[node], lowest[target]) : lowest[node];
        }
      }
    }
    return new Grouping(groupOf, count);
  }

  public int count() {
    return starts.length - 1;
  }

  public int size(int group) {
    return starts[group + 1] - starts[group];
  }

  /** The size of the largest group. */
  public int largest() {
    return IntStream.range(0, count()).map(this::size).max().orElse(0);
  }

  public int groupOf(int member) {
    return groupOf[member];
  }

  /** Where a member stands in its group. */
  public int place(int member) {
    return places[member];
  }

  public int member(int group, int place) {
    return members[starts[group] + place];
  }

  /** The members of each group. */
  public List<int[]> groups() {
    return IntStream.range(0, count()).mapToObj(this::members).toList();
  }

  /** All members, group after group. */
  public int[] inOrder() {
    return members.clone();
  }

  public int[] members(int group) {
    return Arrays.copyOfRange(members, starts[group], starts[group + 1]);
  }
}
