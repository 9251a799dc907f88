package org.blockform.internal.sparse;

import java.util.Arrays;
import java.util.Locale;
import org.blockform.core.InvalidInputException;

/** Refuses dense work that cannot fit the heap, before any of it is done. */
final class Room {
  /** The most rows of a square array that Java can index. */
  private static final int LARGEST_ARRAY = 46_340;

  /** Square arrays at work in an eigendecomposition, and in Algorithms A to C beside the inputs. */
  static final int SECTOR_ARRAYS = 7;

  private static final int DENSE_ARRAYS = 12;

  /** An entry of S is held once with its row, and once more in the result. */
  private static final int COPIES_OF_S = 4;

  private final int entryBytes;

  Room(boolean real) {
    entryBytes = real ? Double.BYTES : 2 * Double.BYTES;
  }

  /** Past a few matrices, the dense route works with random combinations of them. */
  static int denseArrays(int matrices) {
    return DENSE_ARRAYS + Math.min(matrices, DENSE_ARRAYS);
  }

  /** Room for work on one part. */
  void require(int size, int arrays) {
    double bytes = (double) size * size * arrays * entryBytes;
    if (size > LARGEST_ARRAY || bytes > Runtime.getRuntime().maxMemory()) {
      throw refusal(
          String.format(Locale.ROOT, "a part of size %,d needs dense work", size),
          bytes,
          size <= LARGEST_ARRAY);
    }
  }

  /** Room for the bases of all parts together. */
  void requireAll(int[] sizes) {
    double entries = Arrays.stream(sizes).mapToDouble(size -> (double) size * size).sum();
    double bytes = entries * COPIES_OF_S * entryBytes;
    if (entries >= Integer.MAX_VALUE || bytes > Runtime.getRuntime().maxMemory()) {
      throw refusal(
          String.format(
              Locale.ROOT,
              "%,d parts, the largest of size %,d, need dense work",
              sizes.length,
              Arrays.stream(sizes).max().orElse(0)),
          bytes,
          entries < Integer.MAX_VALUE);
    }
  }

  private static InvalidInputException refusal(String what, double bytes, boolean heapHelps) {
    return new InvalidInputException(
        String.format(
            Locale.ROOT,
            "%s and about %s of memory, but the heap has %s; %sadd diagonal matrices that belong to"
                + " the problem, such as a network's clusters (--clusters auto)",
            what,
            gigabytes(bytes),
            gigabytes((double) Runtime.getRuntime().maxMemory()),
            heapHelps ? "give Java more (BLOCKFORM_OPTS=-Xmx...), or " : ""));
  }

  private static String gigabytes(double bytes) {
    return String.format(Locale.ROOT, "%,.1f GB", bytes / (1 << 30));
  }
}
