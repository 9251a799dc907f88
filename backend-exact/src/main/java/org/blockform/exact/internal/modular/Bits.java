package org.blockform.exact.internal.modular;

/** Vectors over GF(2), 64 entries a word, lowest bit first. Bits past the length are zero. */
final class Bits {
  private Bits() {}

  static int words(int length) {
    return (length + 63) >>> 6;
  }

  static int get(long[] vector, int index) {
    return (int) (vector[index >>> 6] >>> index) & 1;
  }

  /** Adds 0 or 1 to an entry. */
  static void add(long[] vector, int index, long bit) {
    vector[index >>> 6] ^= bit << index;
  }

  /** Adds a vector of the same length that is zero before the given word. */
  static void add(long[] sum, long[] term, int firstWord) {
    for (int k = firstWord; k < term.length; k++) {
      sum[k] ^= term[k];
    }
  }

  /** Adds a range of one vector to a range of another. */
  static void addRange(long[] source, int from, long[] target, int to, int length) {
    for (int done = 0; done < length; ) {
      int offset = (from + done) & 63;
      int count = Math.min(length - done, 64 - ((to + done) & 63));
      long word = source[(from + done) >>> 6] >>> offset;
      if (offset + count > 64) {
        word |= source[((from + done) >>> 6) + 1] << -offset;
      }
      add(target, to + done, word & (-1L >>> -count));
      done += count;
    }
  }

  /** The first index, from the given one on, whose entry is 1; or else −1. */
  static int next(long[] vector, int from) {
    long mask = -1L << from;
    for (int k = from >>> 6; k < vector.length; k++, mask = -1L) {
      if ((vector[k] & mask) != 0) {
        return 64 * k + Long.numberOfTrailingZeros(vector[k] & mask);
      }
    }
    return -1;
  }

  /** Σ factorsₖ·vectorsₖ, where each vector has so many words. */
  static long[] combination(long[][] vectors, long[] factors, int words) {
    long[] sum = new long[words];
    for (int k = 0; k < factors.length; k++) {
      for (long rest = factors[k]; rest != 0; rest &= rest - 1) {
        add(sum, vectors[64 * k + Long.numberOfTrailingZeros(rest)], 0);
      }
    }
    return sum;
  }

  /** The rows of a matrix that is given by its columns. */
  static long[][] transposed(long[][] columns, int rows) {
    long[][] result = new long[rows][words(columns.length)];
    long[] tile = new long[64];
    for (int left = 0; left < columns.length; left += 64) {
      for (int top = 0; top < rows; top += 64) {
        for (int k = 0; k < 64; k++) {
          tile[k] = left + k < columns.length ? columns[left + k][top >>> 6] : 0;
        }
        transpose(tile);
        for (int k = 0; k < Math.min(64, rows - top); k++) {
          result[top + k][left >>> 6] = tile[k];
        }
      }
    }
    return result;
  }

  /** Exchanges the two off-diagonal quarters of a 64×64 tile, then those of each quarter, … */
  private static void transpose(long[] tile) {
    long mask = 0xFFFFFFFFL;
    for (int half = 32; half > 0; half >>= 1, mask ^= mask << half) {
      for (int k = 0; k < 64; k = (k + half + 1) & ~half) {
        long difference = ((tile[k] >>> half) ^ tile[k + half]) & mask;
        tile[k] ^= difference << half;
        tile[k + half] ^= difference;
      }
    }
  }
}
