package org.blockform.internal.parts;

import java.util.Locale;
import java.util.concurrent.atomic.AtomicLong;

/** Decides which parts get dense work, before any of it is done, so that the heap holds out. */
final class Room {
  /** The most rows of a square array that Java can index. */
  private static final int LARGEST_ARRAY = 46_340;

  /** Square arrays at work in an eigendecomposition, and in Algorithms A to C beside the inputs. */
  static final int EIGEN_ARRAYS = 8;

  private static final int DENSE_ARRAYS = 12;

  /** A sparse entry is held as it is found, as it is checked, and as it is given out. */
  private static final int HOLDERS = 3;

  /** Its row each time, and its column while it is written. */
  private static final int INDEX_BYTES = (HOLDERS + 2) * Integer.BYTES;

  /** The share of the heap that the collector can fill without stalling. */
  private static final double USABLE = 0.85;

  private final long heap = Runtime.getRuntime().maxMemory();
  private final int largest;
  private final int numberBytes;
  private final AtomicLong taken = new AtomicLong();

  /** For the entries of a set, of which no part above a size is to get dense work. */
  Room(boolean real, int largest, long entries) {
    this.largest = Math.min(largest, LARGEST_ARRAY);
    numberBytes = real ? Double.BYTES : 2 * Double.BYTES;
    take(entries);
  }

  /** Past a few matrices, the dense search works with random combinations of them. */
  static int denseArrays(int matrices) {
    return DENSE_ARRAYS + Math.min(matrices, DENSE_ARRAYS);
  }

  /** Whether a part may get dense work with so many square arrays. */
  boolean holds(int size, int arrays) {
    return holds(size, arrays, 0);
  }

  /** The same, beside some more entries of S. */
  boolean holds(int size, int arrays, double entries) {
    return size <= largest && working(size, arrays) + entries * entryBytes() <= free();
  }

  /** How many more entries S may have, if they are to take a share of what is free. */
  long entriesWithin(double share) {
    return (long) Math.min(Integer.MAX_VALUE / 2.0, share * free() / entryBytes());
  }

  void take(long entries) {
    taken.addAndGet(entries * entryBytes());
  }

  /** Takes room for more entries of S, if there is any. */
  boolean keeps(long entries) {
    boolean fits = entries <= entriesWithin(1);
    take(fits ? entries : 0);
    return fits;
  }

  /** Why a part gets no dense work, with the cure. */
  String reason(int size, int arrays) {
    String needs =
        String.format(
            Locale.ROOT,
            "needs dense work and about %s of memory",
            memory(working(size, arrays) + (double) size * size * entryBytes()));
    if (size > LARGEST_ARRAY) {
      return needs + ", in arrays that are too long for Java";
    }
    return size > largest
        ? String.format(Locale.ROOT, "%s, but --largest is %,d", needs, largest)
        : "%s, but the heap has %s, of which %s is free; give Java more (BLOCKFORM_OPTS=-Xmx...)"
            .formatted(needs, memory((double) heap), memory(Math.max(0, free())));
  }

  private double working(int size, int arrays) {
    return (double) size * size * arrays * numberBytes;
  }

  private double free() {
    return USABLE * heap - taken.get();
  }

  private int entryBytes() {
    return HOLDERS * numberBytes + INDEX_BYTES;
  }

  private static String memory(double bytes) {
    return bytes < 1 << 30
        ? String.format(Locale.ROOT, "%,.0f MB", bytes / (1 << 20))
        : String.format(Locale.ROOT, "%,.1f GB", bytes / (1 << 30));
  }
}
