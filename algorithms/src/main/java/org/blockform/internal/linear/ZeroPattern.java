package org.blockform.internal.linear;

import com.google.common.collect.Lists;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.blockform.core.Matrix;
import org.jspecify.annotations.Nullable;

/** The structure that the zeros of a set already show; a permutation is enough to reveal it. */
public final class ZeroPattern {
  /** So many rows and columns of a dense matrix nearly always connect all coordinates. */
  private static final int BORDER = 32;

  private final int size;

  /** For each coordinate, those to which some matrix maps it; null if all are connected. */
  private final BitSet @Nullable [] reach;

  /** The pattern in which coordinate j is mapped to the coordinates in {@code reach[j]}. */
  public ZeroPattern(BitSet[] reach) {
    size = reach.length;
    this.reach = reach.clone();
  }

  public ZeroPattern(int size, List<Matrix> matrices) {
    this.size = size;
    if (!matrices.isEmpty() && isConnectedByBorder(matrices.get(0))) {
      reach = null;
      return;
    }
    BitSet[] edges = emptyGraph();
    matrices.forEach(matrix -> matrix.forEachNonZero((row, column) -> edges[column].set(row)));
    reach = edges;
  }

  /** Groups of coordinates that no matrix couples. */
  public List<int[]> components() {
    if (reach == null) {
      return List.of(Matrices.range(size));
    }
    UnionFind graph = new UnionFind(size);
    for (int column = 0; column < size && !graph.isConnected(); column++) {
      int from = column;
      reach[column].stream().forEach(row -> graph.join(from, row));
    }
    return graph.components();
  }

  /** The strongly connected components (Kosaraju), in an order that makes the set triangular. */
  public List<int[]> chain() {
    if (reach == null) {
      return components();
    }
    BitSet[] reversed = emptyGraph();
    for (int column = 0; column < size; column++) {
      int from = column;
      reach[column].stream().forEach(row -> reversed[row].set(from));
    }
    BitSet seen = new BitSet();
    List<Integer> finished = new ArrayList<>();
    for (int vertex = size - 1; vertex >= 0; vertex--) {
      finished.addAll(search(reversed, vertex, seen));
    }
    seen.clear();
    List<int[]> chain = new ArrayList<>();
    for (int vertex : Lists.reverse(finished)) {
      if (!seen.get(vertex)) {
        chain.add(
            search(reach, vertex, seen).stream().mapToInt(Integer::intValue).sorted().toArray());
      }
    }
    return chain;
  }

  /**
   * The unseen vertices that one reaches, in the order in which a depth-first search leaves them.
   */
  private static List<Integer> search(BitSet[] edges, int start, BitSet seen) {
    List<Integer> finished = new ArrayList<>();
    Deque<Integer> path = new ArrayDeque<>();
    if (!seen.get(start)) {
      seen.set(start);
      path.push(start);
    }
    while (!path.isEmpty()) {
      BitSet open = (BitSet) edges[path.getFirst()].clone();
      open.andNot(seen);
      if (open.isEmpty()) {
        finished.add(path.pop());
      } else {
        seen.set(open.nextSetBit(0));
        path.push(open.nextSetBit(0));
      }
    }
    return finished;
  }

  private BitSet[] emptyGraph() {
    return Stream.generate(BitSet::new).limit(size).toArray(BitSet[]::new);
  }

  private static boolean isConnectedByBorder(Matrix matrix) {
    int n = matrix.rows();
    if (matrix.isSparse() || n <= BORDER) {
      return false;
    }
    int[] border = Matrices.range(BORDER);
    return IntStream.range(BORDER, n).allMatch(k -> meetsBorder(matrix, k))
        && new ZeroPattern(BORDER, List.of(Tables.select(matrix, border, border))).chain().size()
            == 1;
  }

  /** Whether a coordinate is mapped to the border, and the border to it. */
  private static boolean meetsBorder(Matrix matrix, int k) {
    boolean to = false;
    boolean from = false;
    for (int j = 0; j < BORDER && !(to && from); j++) {
      to |= !matrix.get(j, k).isZero();
      from |= !matrix.get(k, j).isZero();
    }
    return to && from;
  }
}
