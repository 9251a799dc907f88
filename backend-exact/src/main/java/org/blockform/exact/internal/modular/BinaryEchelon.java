package org.blockform.exact.internal.modular;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.blockform.core.internal.Interrupts;

/** Independent vectors over GF(2), no two of which have their first 1, the pivot, in one place. */
final class BinaryEchelon {
  private static final long[] NONE = {};

  private final long[][] byPivot;

  /** Pivots lie among so many entries; a vector may carry further ones along. */
  BinaryEchelon(int length) {
    byPivot = new long[length][];
    Arrays.fill(byPivot, NONE);
  }

  /** The reduced echelon form of vectors of one length. */
  static BinaryEchelon reduced(long[][] vectors, int length) {
    BinaryEchelon echelon = new BinaryEchelon(length);
    for (int k = 0, rank = 0; k < vectors.length && rank < length; k++) {
      rank += echelon.add(vectors[k].clone()) ? 1 : 0;
    }
    echelon.clearLaterPivots();
    return echelon;
  }

  /**
   * Takes over a vector, and returns whether it was independent. If not, it is left zero but for
   * the entries that it carries along.
   */
  boolean add(long[] vector) {
    Interrupts.check();
    for (int at = Bits.next(vector, 0);
        at >= 0 && at < byPivot.length;
        at = Bits.next(vector, at)) {
      if (!isPivot(at)) {
        byPivot[at] = vector;
        return true;
      }
      Bits.add(vector, byPivot[at], at >>> 6);
    }
    return false;
  }

  boolean isPivot(int index) {
    return byPivot[index].length > 0;
  }

  int[] pivots() {
    return IntStream.range(0, byPivot.length).filter(this::isPivot).toArray();
  }

  /** For each index the vector with that pivot, or else zero. */
  long[][] vectorsAt(int[] indices) {
    long[] zero = new long[Bits.words(byPivot.length)];
    long[][] vectors = new long[indices.length][];
    Arrays.setAll(vectors, k -> isPivot(indices[k]) ? byPivot[indices[k]] : zero);
    return vectors;
  }

  private void clearLaterPivots() {
    long[] later = new long[Bits.words(byPivot.length)];
    int[] pivots = pivots();
    for (int k = pivots.length - 1; k >= 0; k--) {
      Interrupts.check();
      long[] vector = byPivot[pivots[k]];
      for (int word = pivots[k] >>> 6; word < later.length; word++) {
        for (long rest = vector[word] & later[word]; rest != 0; rest &= rest - 1) {
          Bits.add(vector, byPivot[64 * word + Long.numberOfTrailingZeros(rest)], word);
        }
      }
      Bits.add(later, pivots[k], 1);
    }
  }
}
