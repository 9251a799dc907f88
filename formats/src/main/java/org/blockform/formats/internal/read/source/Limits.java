package org.blockform.formats.internal.read.source;

import java.io.IOException;
import java.io.InputStream;
import org.blockform.core.InvalidInputException;

/** What a file may ask for. Each is checked before the memory is taken. */
public final class Limits {
  /** How deep lists, cells and structures may nest. */
  public static final int DEPTH = 32;

  /** Deflate cannot shrink anything further, so packed data that claim more are false. */
  public static final int BEST_RATIO = 1032;

  private static final int MATRICES = 1_000_000;

  /** Beyond this, n² entries do not fit into one Java array. */
  private static final int DIMENSION = 46_340;

  private static final int SPARSE_DIMENSION = 500_000_000;
  private static final int BYTES_PER_COORDINATE = 128;
  private static final long BUFFER = 1L << 30;
  private static final long UNPACKED = 1L << 28;
  private static final String MORE_MEMORY = "; if that is meant, give Java more memory with -Xmx";

  private Limits() {}

  /** The size of a dense matrix, whose 8n² bytes must fit. */
  public static int dimension(long n) {
    return size(n, (long) Math.sqrt(heap() / 8.0), DIMENSION);
  }

  /** The entries of a dense matrix. A flat list may have as many as a square. */
  public static long entries(long rows, long columns) {
    long count =
        (long) dimension(Math.min(rows, columns))
            * size(Math.max(rows, columns), Integer.MAX_VALUE, Integer.MAX_VALUE);
    dimension((long) Math.ceil(Math.sqrt((double) count)));
    return count;
  }

  /** The size of a sparse matrix, which the work on each coordinate limits. */
  public static int sparseDimension(long n) {
    return size(n, heap() / BYTES_PER_COORDINATE, SPARSE_DIMENSION);
  }

  private static int size(long n, long fitting, int most) {
    if (n < 0) {
      throw new InvalidInputException("the size " + n + " is negative");
    }
    long limit = Math.min(most, fitting);
    if (n > limit) {
      throw new InvalidInputException(
          "the size " + n + " is past the limit of " + limit + (n > most ? "" : MORE_MEMORY));
    }
    return (int) n;
  }

  public static int matrices(long count) {
    if (count < 0 || count > MATRICES) {
      throw new InvalidInputException(count + " matrices are outside the limit of " + MATRICES);
    }
    return (int) count;
  }

  /** Numbers that will be held at once may take three quarters of the heap. */
  public static void checkMemory(double bytes) {
    check(bytes, heap() / 4 * 3, "the arrays need ", MORE_MEMORY);
  }

  /** Text is held as bytes, as characters and as numbers. */
  static void checkBuffer(long bytes) {
    check(
        (double) bytes,
        bufferLimit(),
        "the content has ",
        "; use a .npz or .mat file, or a larger -Xmx");
  }

  /** Reads a gzip stream to its end, which alone tells its size. */
  static void checkUnpacked(InputStream stream) throws IOException {
    byte[] chunk = new byte[1 << 16];
    long total = 0;
    for (int read = stream.read(chunk); read >= 0; read = stream.read(chunk)) {
      total += read;
      check(
          (double) total, Math.min(UNPACKED, bufferLimit()), "it unpacks to ", "; unpack it first");
    }
  }

  static byte[] readAll(InputStream stream) throws IOException {
    byte[] bytes = stream.readNBytes((int) bufferLimit() + 1);
    checkBuffer(bytes.length);
    return bytes;
  }

  private static void check(double bytes, long limit, String what, String cure) {
    if (bytes > limit) {
      throw new InvalidInputException(
          what + "more than the limit of " + (limit >> 20) + " MB" + cure);
    }
  }

  private static long bufferLimit() {
    return Math.min(BUFFER, heap() / 4);
  }

  private static long heap() {
    return Runtime.getRuntime().maxMemory();
  }
}
