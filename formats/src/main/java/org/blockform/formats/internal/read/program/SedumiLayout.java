package org.blockform.formats.internal.read.program;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Matrix;
import org.blockform.formats.internal.read.source.Limits;

/**
 * Relates SeDuMi's vector to the matrix of a program. The vector holds the free variables, the
 * linear ones, and then each semidefinite block column after column. In the matrix, a free variable
 * is u⁺ − u⁻, and the last block starts with all u⁺ and all u⁻.
 */
public final class SedumiLayout {
  private final List<Integer> blocks;
  private final BlockLayout layout;
  private final int free;
  private final int linear;
  private final int length;

  /** Where each block starts in the vector, after any free variables; and the inverse. */
  private final int[] offsets;

  private final TreeMap<Integer, Integer> blockAt = new TreeMap<>();

  public SedumiLayout(List<Integer> blocks, int free) {
    this.blocks = blocks;
    this.free = free;
    layout = new BlockLayout(blocks);
    linear = -blocks.stream().mapToInt(size -> Math.min(size, 0)).sum() - 2 * free;
    offsets = new int[blocks.size()];
    int nextLinear = free;
    long next = (long) free + linear;
    for (int b = 0; b < blocks.size(); b++) {
      int size = blocks.get(b);
      offsets[b] = size < 0 ? nextLinear : (int) next;
      int count = size < 0 ? -size - halves(b) : size;
      if (count > 0) {
        blockAt.put(offsets[b], b);
      }
      nextLinear += size < 0 ? count : 0;
      next += size < 0 ? 0 : (long) size * size;
      if (next >= Integer.MAX_VALUE) {
        throw new InvalidInputException("SeDuMi's vector would have over 2^31 entries; use SDPA");
      }
    }
    length = (int) next;
  }

  /** The layout of the cone K: the semidefinite blocks, and then one diagonal block. */
  static SedumiLayout of(int free, int linear, List<Integer> semidefinite) {
    List<Integer> blocks = new ArrayList<>(semidefinite);
    long scalars = 2L * free + linear;
    Limits.sparseDimension(scalars + semidefinite.stream().mapToLong(size -> size).sum());
    if (scalars > 0) {
      blocks.add((int) -scalars);
    }
    return new SedumiLayout(blocks, free);
  }

  List<Integer> blocks() {
    return blocks;
  }

  public int length() {
    return length;
  }

  public int free() {
    return free;
  }

  public int linear() {
    return linear;
  }

  Matrix.SparseBuilder newMatrix() {
    return Matrix.sparse(layout.dimension(), layout.dimension());
  }

  /** The row of u⁺ for a free variable; that of u⁻ lies {@link #free} further. */
  public int positiveRow(int variable) {
    return layout.start(blocks.size() - 1) + variable;
  }

  /** The place of an entry in the vector; −1 for a u⁻. */
  public int index(int row, int column) {
    int b = layout.blockOf(row);
    int i = row - layout.start(b);
    if (blocks.get(b) > 0) {
      return offsets[b] + i + (column - layout.start(b)) * blocks.get(b);
    }
    return i >= halves(b) ? offsets[b] + i - halves(b) : i < free ? i : -1;
  }

  /** Adds a coefficient. Only the symmetric part of a block acts on a symmetric matrix. */
  void add(Matrix.SparseBuilder matrix, int index, double value) {
    if (index < free) {
      int row = positiveRow(index);
      matrix.add(row, row, value, 0);
      matrix.add(row + free, row + free, -value, 0);
      return;
    }
    Map.Entry<Integer, Integer> found = Objects.requireNonNull(blockAt.floorEntry(index));
    int b = found.getValue();
    int place = index - found.getKey();
    int size = blocks.get(b);
    int row = layout.start(b) + (size < 0 ? halves(b) + place : place % size);
    int column = size < 0 ? row : layout.start(b) + place / size;
    if (row == column) {
      matrix.add(row, row, value, 0);
    } else {
      matrix.add(row, column, value / 2, 0);
      matrix.add(column, row, value / 2, 0);
    }
  }

  private int halves(int block) {
    return block == blocks.size() - 1 ? 2 * free : 0;
  }
}
