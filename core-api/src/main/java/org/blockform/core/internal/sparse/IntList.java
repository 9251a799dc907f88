package org.blockform.core.internal.sparse;

import java.util.Arrays;

/** A growing list of ints. */
public final class IntList {
  private int[] items = new int[4];
  private int size;

  /** Takes the array without a copy. */
  public static IntList of(int[] items) {
    IntList list = new IntList();
    if (items.length > 0) {
      list.items = items;
      list.size = items.length;
    }
    return list;
  }

  public int size() {
    return size;
  }

  public int get(int index) {
    return items[index];
  }

  public void add(int item) {
    if (size == items.length) {
      items = Arrays.copyOf(items, 2 * size);
    }
    items[size++] = item;
  }

  public int last() {
    return items[size - 1];
  }

  public int removeLast() {
    return items[--size];
  }

  public void clear() {
    size = 0;
  }

  /** Most lists ascend already. */
  public void sort() {
    for (int k = 1; k < size; k++) {
      if (items[k - 1] > items[k]) {
        Arrays.sort(items, 0, size);
        return;
      }
    }
  }

  public int[] toArray() {
    return Arrays.copyOf(items, size);
  }
}
