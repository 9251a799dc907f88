package org.blockform.internal.linear;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.blockform.core.Matrix;

/** The structure that the zeros of a set already show; a permutation is enough to reveal it. */
public final class ZeroPattern {
  /** So many rows and columns of a dense matrix nearly always connect all coordinates. */
  private static final int BORDER = 32;

  private final int size;

  /** The pattern in compressed columns. */
  private final int[] starts;

  private final int[] rows;

  /** The pattern in which coordinate j is mapped to the coordinates in {@code reach[j]}. */
  public ZeroPattern(BitSet[] reach) {
    size = reach.length;
    starts = Matrices.starts(Arrays.stream(reach).map(BitSet::cardinality).toList());
    rows = Arrays.stream(reach).flatMapToInt(BitSet::stream).toArray();
  }

  public ZeroPattern(int size, List<Matrix> matrices) {
    this(reach(size, matrices));
  }

  /** Groups of coordinates that no matrix couples. */
  public List<int[]> components() {
    return Grouping.connected(size, starts, rows).groups();
  }

  /** The strongly connected components, in an order that makes the set triangular. */
  public List<int[]> chain() {
    return Grouping.stronglyConnected(size, starts, rows).groups();
  }

  /** A cycle stands for a pattern that is plainly connected. */
  private static BitSet[] reach(int size, List<Matrix> matrices) {
    BitSet[] reach = Stream.generate(BitSet::new).limit(size).toArray(BitSet[]::new);
    if (!matrices.isEmpty() && isConnectedByBorder(matrices.get(0))) {
      IntStream.range(0, size).forEach(j -> reach[j].set((j + 1) % size));
    } else {
      matrices.forEach(matrix -> matrix.forEachNonZero((row, column) -> reach[column].set(row)));
    }
    return reach;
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
