package org.blockform.exact.internal.sparse;

import java.util.Arrays;
import java.util.stream.Stream;

/** Residues that are not zero, by ascending index. */
final class SparseRow {
  private static final int[] NO_INDICES = {};
  private static final long[] NO_VALUES = {};

  int[] indices = NO_INDICES;
  long[] values = NO_VALUES;
  int length;

  static SparseRow unit(int index) {
    SparseRow row = new SparseRow();
    row.add(index, 1);
    return row;
  }

  static SparseRow[] empty(int count) {
    return Stream.generate(SparseRow::new).limit(count).toArray(SparseRow[]::new);
  }

  static SparseRow[] transposed(SparseRow[] rows, int width) {
    SparseRow[] columns = empty(width);
    for (int r = 0; r < rows.length; r++) {
      for (int t = 0; t < rows[r].length; t++) {
        columns[rows[r].indices[t]].add(r, rows[r].values[t]);
      }
    }
    return columns;
  }

  /** Appends a value unless it is zero. */
  void add(int index, long value) {
    if (value != 0) {
      reserve(length + 1);
      indices[length] = index;
      values[length++] = value;
    }
  }

  long get(int index) {
    int place = Arrays.binarySearch(indices, 0, length, index);
    return place < 0 ? 0 : values[place];
  }

  /** Takes the entries of a scratch row: its arrays, unless they are far too large. */
  void take(SparseRow other) {
    if (other.indices.length <= 3 * other.length) {
      int[] spareIndices = indices;
      long[] spareValues = values;
      indices = other.indices;
      values = other.values;
      length = other.length;
      other.indices = spareIndices;
      other.values = spareValues;
      return;
    }
    reserve(other.length);
    length = other.length;
    System.arraycopy(other.indices, 0, indices, 0, length);
    System.arraycopy(other.values, 0, values, 0, length);
  }

  void reserve(int capacity) {
    if (capacity > indices.length) {
      int larger = Math.max(capacity, 1 + indices.length + indices.length / 2);
      indices = Arrays.copyOf(indices, larger);
      values = Arrays.copyOf(values, larger);
    }
  }
}
