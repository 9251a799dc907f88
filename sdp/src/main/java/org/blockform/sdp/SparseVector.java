package org.blockform.sdp;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The entries of a vector that are not zero, by ascending index. */
final class SparseVector {
  private final int[] indices;
  private final double[] values;

  SparseVector(int[] indices, double[] values) {
    this.indices = indices;
    this.values = values;
  }

  /** The entries of a dense vector that are larger than the dust. */
  static SparseVector of(double[] dense, double dust) {
    int[] kept = IntStream.range(0, dense.length).filter(k -> Math.abs(dense[k]) > dust).toArray();
    return new SparseVector(kept, Arrays.stream(kept).mapToDouble(k -> dense[k]).toArray());
  }

  int count() {
    return indices.length;
  }

  int index(int entry) {
    return indices[entry];
  }

  double value(int entry) {
    return values[entry];
  }

  double norm() {
    // The user's entries may be so large or small that their squares are no doubles.
    double largest = Arrays.stream(values).map(Math::abs).max().orElse(0);
    return largest == 0 ? 0 : largest * Vectors.norm(dividedBy(largest).values);
  }

  SparseVector dividedBy(double divisor) {
    return new SparseVector(indices, Arrays.stream(values).map(value -> value / divisor).toArray());
  }

  double dot(double[] dense) {
    double sum = 0;
    for (int e = 0; e < indices.length; e++) {
      sum += values[e] * dense[indices[e]];
    }
    return sum;
  }

  /** Adds a multiple of this to a dense vector in place, and returns that. */
  double[] addTo(double[] dense, double weight) {
    for (int e = 0; e < indices.length; e++) {
      dense[indices[e]] += weight * values[e];
    }
    return dense;
  }

  double[] dense(int length) {
    return addTo(new double[length], 1);
  }

  /** A sum of sparse terms, which costs no more than they do however long the vector is. */
  static final class Sum {
    private final double[] values;
    private final boolean[] touched;
    private int[] indices = new int[16];
    private int count;

    Sum(int length) {
      values = new double[length];
      touched = new boolean[length];
    }

    void add(int index, double value) {
      values[index] += value;
      if (!touched[index]) {
        touched[index] = true;
        indices = count < indices.length ? indices : Arrays.copyOf(indices, 2 * count);
        indices[count++] = index;
      }
    }

    double get(int index) {
      return values[index];
    }

    /** Returns the entries that are larger than the dust, and starts again from zero. */
    SparseVector take(double dust) {
      int[] kept =
          Arrays.stream(indices, 0, count)
              .filter(k -> Math.abs(values[k]) > dust)
              .sorted()
              .toArray();
      double[] sums = Arrays.stream(kept).mapToDouble(k -> values[k]).toArray();
      clear();
      return new SparseVector(kept, sums);
    }

    void clear() {
      for (; count > 0; count--) {
        values[indices[count - 1]] = 0;
        touched[indices[count - 1]] = false;
      }
    }
  }
}
