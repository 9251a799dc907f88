package org.blockform.exact.internal.modular;

import org.blockform.core.internal.Interrupts;

/** A linear combination of whole matrices, formed in slices that stay in the cache. */
final class WeightedSum {
  private static final int SLICE = 1024;

  private WeightedSum() {}

  /** The terms are one or more arrays of one length, with a residue as the weight of each. */
  static int[] of(PrimeField field, int[][] terms, int[] weights) {
    int[] result = new int[terms[0].length];
    for (int offset = 0; offset < result.length; offset += SLICE) {
      Interrupts.check();
      Vectors slices = Vectors.of(field, Math.min(SLICE, result.length - offset), terms.length);
      Combination sum = slices.combination();
      for (int k = 0; k < terms.length; k++) {
        if (weights[k] != 0) {
          slices.append(terms[k], offset);
          sum.add(weights[k], slices.count() - 1);
        }
      }
      sum.drainTo(result, offset);
    }
    return result;
  }
}
