package org.blockform.exact.internal.modular;

import java.util.Arrays;
import org.blockform.core.internal.Interrupts;

/** The product of matrices over GF(2), given by their columns. */
final class BinaryProduct {
  private static final int TABLE = 1 << Byte.SIZE;

  private BinaryProduct() {}

  /** The columns of left · right, each of so many words. */
  static long[][] of(long[][] left, long[][] right, int words) {
    Interrupts.check();
    long ones = 0;
    for (long[] column : right) {
      for (long word : column) {
        ones += Long.bitCount(word);
      }
    }
    // Both count additions of a column.
    if (ones > (left.length / Byte.SIZE + 1L) * (TABLE + right.length)) {
      return byTables(left, right, words);
    }
    long[][] product = new long[right.length][];
    Arrays.setAll(product, j -> Bits.combination(left, right[j], words));
    return product;
  }

  /**
   * The method of the four Russians (Arlazarov, Dinic, Kronrod and Faradžev): with all 256 sums of
   * eight columns at hand, a byte of the right factor costs one addition. Four tables serve a pass.
   */
  private static long[][] byTables(long[][] left, long[][] right, int words) {
    long[][] product = new long[right.length][words];
    long[][][] tables = new long[Integer.BYTES][TABLE][words];
    for (int first = 0; first < left.length; first += Integer.SIZE) {
      Interrupts.check();
      for (int k = 0; k < tables.length; k++) {
        tabulate(left, first + k * Byte.SIZE, tables[k]);
      }
      for (int j = 0; j < right.length; j++) {
        int factors = (int) (right[j][first >>> 6] >>> first);
        if (factors != 0) {
          addEntries(product[j], tables, factors);
        }
      }
    }
    return product;
  }

  /** Entry k becomes the sum of the columns that the bits of k pick, counted from the first. */
  private static void tabulate(long[][] columns, int first, long[][] table) {
    for (int bit = 0; bit < Math.min(Byte.SIZE, columns.length - first); bit++) {
      for (int k = 0; k < 1 << bit; k++) {
        long[] entry = table[(1 << bit) + k];
        System.arraycopy(table[k], 0, entry, 0, entry.length);
        Bits.add(entry, columns[first + bit], 0);
      }
    }
  }

  private static void addEntries(long[] sum, long[][][] tables, int factors) {
    long[] a = tables[0][factors & 0xFF];
    long[] b = tables[1][(factors >>> 8) & 0xFF];
    long[] c = tables[2][(factors >>> 16) & 0xFF];
    long[] d = tables[3][factors >>> 24];
    for (int i = 0; i < sum.length; i++) {
      sum[i] ^= a[i] ^ b[i] ^ c[i] ^ d[i];
    }
  }
}
