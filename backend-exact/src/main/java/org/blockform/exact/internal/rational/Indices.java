package org.blockform.exact.internal.rational;

/** Arrays of indices, for picking and rearranging entries. */
public final class Indices {
  private Indices() {}

  /** first, first + 1, … */
  public static int[] range(int first, int count) {
    int[] indices = new int[count];
    for (int k = 0; k < count; k++) {
      indices[k] = first + k;
    }
    return indices;
  }

  /** 0, step, 2·step, … */
  public static int[] steps(int count, int step) {
    return scaled(range(0, count), step);
  }

  public static int[] scaled(int[] indices, int factor) {
    int[] scaled = new int[indices.length];
    for (int k = 0; k < scaled.length; k++) {
      scaled[k] = indices[k] * factor;
    }
    return scaled;
  }

  /** The indices, then the indices + step, and so on. */
  public static int[] repeated(int[] indices, int copies, int step) {
    int[] all = new int[indices.length * copies];
    for (int copy = 0; copy < copies; copy++) {
      for (int k = 0; k < indices.length; k++) {
        all[copy * indices.length + k] = indices[k] + copy * step;
      }
    }
    return all;
  }

  /** The numbers below {@code size} that are not among the distinct indices, ascending. */
  public static int[] complement(int[] indices, int size) {
    boolean[] taken = new boolean[size];
    for (int index : indices) {
      taken[index] = true;
    }
    int[] rest = new int[size - indices.length];
    int next = 0;
    for (int k = 0; k < size; k++) {
      if (!taken[k]) {
        rest[next++] = k;
      }
    }
    return rest;
  }

  /** The inverse of the permutation that lists {@code first}, then {@code second}. */
  public static int[] positions(int[] first, int[] second) {
    int[] positions = new int[first.length + second.length];
    for (int k = 0; k < positions.length; k++) {
      positions[k < first.length ? first[k] : second[k - first.length]] = k;
    }
    return positions;
  }
}
