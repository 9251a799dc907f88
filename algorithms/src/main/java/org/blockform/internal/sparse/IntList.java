package org.blockform.internal.sparse;

import java.util.Arrays;

/** A growing list of ints. */
final class IntList {
  private int[] items = new int[4];
  private int size;

  int size() {
    return size;
  }

  int get(int index) {
    return items[index];
  }

  void add(int item) {
    if (size == items.length) {
      items = Arrays.copyOf(items, 2 * size);
    }
    items[size++] = item;
  }

  int last() {
    return items[size - 1];
  }

  int removeLast() {
    return items[--size];
  }

  void clear() {
    size = 0;
  }

  /** Most lists ascend already. */
  void sort() {
    for (int k = 1; k < size; k++) {
      if (items[k - 1] > items[k]) {
        Arrays.sort(items, 0, size);
        return;
      }
    }
  }

  int[] toArray() {
    return Arrays.copyOf(items, size);
  }
}
