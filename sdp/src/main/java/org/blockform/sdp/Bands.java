package org.blockform.sdp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Splits a vector into terms whose entries differ vastly in size. Beside a penalty of 10¹², costs
 * of 1 and 2 are equal to any tolerance, yet they decide the optimum; so each band is measured by
 * its own norm. A symmetry that permutes the entries fixes each band.
 */
final class Bands {
  /** Entries that are merely random leave such a gap once in 10,000 vectors. */
  private static final double GAP = 1e4;

  private Bands() {}

  /** The largest band comes first. It takes the entries that are small enough to be noise. */
  static List<SparseVector> of(SparseVector vector, double tolerance) {
    double[] sizes =
        IntStream.range(0, vector.count()).mapToDouble(e -> Math.abs(vector.value(e))).toArray();
    double[] sorted = Arrays.stream(sizes).sorted().toArray();
    List<SparseVector> bands = new ArrayList<>();
    double largest = sorted.length == 0 ? 0 : sorted[sorted.length - 1];
    double noise = tolerance * Math.min(1, largest);
    for (int top = sorted.length - 1; top >= 0 && sorted[top] >= noise; top--) {
      double high = sorted[top];
      while (top > 0 && sorted[top] < GAP * sorted[top - 1]) {
        top--;
      }
      double low = sorted[top];
      int[] entries =
          IntStream.range(0, sizes.length)
              .filter(e -> sizes[e] < noise ? high == largest : sizes[e] >= low && sizes[e] <= high)
              .toArray();
      bands.add(
          new SparseVector(
              Arrays.stream(entries).map(vector::index).toArray(),
              Arrays.stream(entries).mapToDouble(vector::value).toArray()));
    }
    return bands;
  }
}
