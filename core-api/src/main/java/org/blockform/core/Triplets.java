package org.blockform.core;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Entries in any order and with repeats, on their way into a {@link Storage.Sparse}. */
final class Triplets {
  private static final int MOST_ENTRIES = Integer.MAX_VALUE - 8;

  /** With more columns than this for each entry, only the columns in use are listed. */
  private static final int COLUMNS_PER_ENTRY = 4;

  private final int width;
  private int size;
  private int[] rows;
  private int[] columns;
  private EntryArray entries;
  private boolean ascending = true;

  Triplets(int width, int capacity) {
    this.width = width;
    rows = new int[capacity];
    columns = new int[capacity];
    entries = new EntryArray(capacity);
  }

  /** Appends a position, and returns the array to which the caller must add its value. */
  EntryArray at(int row, int column) {
    if (size == MOST_ENTRIES) {
      throw new InvalidInputException("a matrix cannot have more than " + size + " entries");
    } else if (size == rows.length) {
      resize((int) Math.min(MOST_ENTRIES, size + size / 2L + 8));
    }
    ascending &=
        size == 0
            || column > columns[size - 1]
            || (column == columns[size - 1] && row > rows[size - 1]);
    rows[size] = row;
    columns[size++] = column;
    return entries;
  }

  /** The storage may share the arrays: they are then full, so a later entry copies them first. */
  Storage.Sparse compress() {
    int[] listed = width / COLUMNS_PER_ENTRY > size ? usedColumns() : null;
    int[] starts = new int[(listed == null ? width : listed.length) + 1];
    for (int k = 0; k < size; k++) {
      starts[Storage.Sparse.slot(listed, columns[k]) + 1]++;
    }
    for (int slot = 1; slot < starts.length; slot++) {
      starts[slot] += starts[slot - 1];
    }
    if (!ascending) {
      return sorted(listed, starts).compress();
    } else if (size < rows.length) {
      resize(size);
    }
    return new Storage.Sparse(listed, starts, rows, entries);
  }

  private int[] usedColumns() {
    return Arrays.stream(columns, 0, size).sorted().distinct().toArray();
  }

  /** A counting sort by column. Repeats are summed in the order of their arrival. */
  private Triplets sorted(int @Nullable [] listed, int[] starts) {
    long[] rowAndIndex = new long[size];
    int[] next = starts.clone();
    for (int k = 0; k < size; k++) {
      rowAndIndex[next[Storage.Sparse.slot(listed, columns[k])]++] = ((long) rows[k] << 32) | k;
    }
    Triplets sorted = new Triplets(width, size);
    for (int slot = 0; slot + 1 < starts.length; slot++) {
      int column = listed == null ? slot : listed[slot];
      Arrays.sort(rowAndIndex, starts[slot], starts[slot + 1]);
      int from = starts[slot];
      while (from < starts[slot + 1]) {
        int row = (int) (rowAndIndex[from] >> 32);
        int to = from + 1;
        while (to < starts[slot + 1] && rowAndIndex[to] >> 32 == row) {
          to++;
        }
        if (to == from + 1) {
          sorted.at(row, column).add(entries, (int) rowAndIndex[from]);
        } else {
          Value sum = sum(rowAndIndex, from, to);
          if (!sum.isZero()) {
            sorted.at(row, column).add(sum);
          }
        }
        from = to;
      }
    }
    return sorted;
  }

  private Value sum(long[] rowAndIndex, int from, int to) {
    List<Value> terms = new ArrayList<>();
    for (int k = from; k < to; k++) {
      terms.add(entries.value((int) rowAndIndex[k]));
    }
    return Value.sum(terms);
  }

  private void resize(int capacity) {
    rows = Arrays.copyOf(rows, capacity);
    columns = Arrays.copyOf(columns, capacity);
    entries = entries.resized(capacity);
  }
}
