package org.blockform.exact.internal.modular;

import java.util.Arrays;
import org.blockform.core.internal.Interrupts;

/** A linear combination of whole matrices, formed in slices that stay in the cache. */
final class WeightedSum {
  private static final int SLICE = 1024;

  private WeightedSum() {}

  /** The terms are one or more arrays of one length, with a residue as the weight of each. */
  static int[] of(ResidueField field, int[][] terms, int[] weights) {
    int[] result = new int[terms[0].length];
    if (!(field instanceof PrimeField integers)) {
      for (int k = 0; k < terms.length; k++) {
        field.subtractMultiple(result, 0, terms[k], field.difference(0, weights[k]));
      }
      return result;
    }
    long[] sums = new long[Math.min(SLICE, result.length)];
    int room = integers.productsPerLong();
    for (int offset = 0; offset < result.length; offset += SLICE) {
      Interrupts.check();
      int length = Math.min(SLICE, result.length - offset);
      for (int k = 0; k < terms.length; k++) {
        if (weights[k] != 0) {
          add(sums, weights[k], terms[k], offset, length);
        }
        if ((k + 1) % room == 0) {
          Arrays.setAll(sums, i -> field.reduce(sums[i]));
        }
      }
      drain(sums, field.prime(), result, offset, length);
    }
    return result;
  }

  private static void add(long[] sums, long weight, int[] term, int offset, int length) {
    for (int i = 0; i < length; i++) {
      sums[i] += weight * term[offset + i];
    }
  }

  private static void drain(long[] sums, long prime, int[] residues, int offset, int length) {
    for (int i = 0; i < length; i++) {
      residues[offset + i] = (int) (sums[i] % prime);
      sums[i] = 0;
    }
  }
}
