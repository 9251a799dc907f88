package org.blockform.formats.internal.read;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Matrix;
import org.blockform.core.Value;
import org.blockform.core.internal.Interrupts;
import org.jspecify.annotations.Nullable;

/** A flat run of numbers from a binary file. Integers stay exact. */
final class Numbers {
  private static final int CHUNK = 1 << 13;
  private static final int TILE = 32;

  private final long[] integers;
  private final boolean unsigned;
  private final double[] real;
  private final double @Nullable [] imaginary;

  private Numbers(long[] integers, boolean unsigned, double[] real, double @Nullable [] imaginary) {
    this.integers = integers;
    this.unsigned = unsigned;
    this.real = real;
    this.imaginary = imaginary;
  }

  /** The caller has checked that the stream can hold that many, and that they fit the heap. */
  static Numbers read(InputStream stream, NumberType type, long length) throws IOException {
    if (length > (type.partBytes() > 8 ? 1 << 25 : Integer.MAX_VALUE - CHUNK)) {
      throw new InvalidInputException(
          "an array of " + length + " numbers is too long; save each matrix by itself");
    }
    int count = (int) length;
    long[] integers = new long[type.isInteger() ? count : 0];
    double[] real = new double[type.isInteger() ? 0 : count];
    double[] imaginary = type.kind() == 'c' ? new double[count] : null;
    if (type.partBytes() > 8) {
      byte[] all = new byte[count * type.bytes()];
      fill(stream, all, all.length);
      double[] parts = LongDoubles.decode(all, type.order(), type.partBytes());
      Arrays.setAll(real, k -> parts[k * (parts.length / count)]);
      if (imaginary != null) {
        Arrays.setAll(imaginary, k -> parts[2 * k + 1]);
      }
      return new Numbers(integers, false, real, imaginary);
    }
    byte[] chunk = new byte[Math.min(count, CHUNK) * type.bytes()];
    for (int start = 0; start < count; start += CHUNK) {
      int end = Math.min(count, start + CHUNK);
      fill(stream, chunk, (end - start) * type.bytes());
      ByteBuffer buffer = ByteBuffer.wrap(chunk).order(type.order());
      if (type.kind() == 'f' && type.bytes() == 8) {
        buffer.asDoubleBuffer().get(real, start, end - start);
        continue;
      }
      for (int k = start; k < end; k++) {
        if (type.isInteger()) {
          integers[k] = type.integer(buffer);
        } else {
          real[k] = type.part(buffer);
        }
        if (imaginary != null) {
          imaginary[k] = type.part(buffer);
        }
      }
    }
    return new Numbers(integers, type.kind() == 'u' && type.bytes() == 8, real, imaginary);
  }

  int length() {
    return Math.max(integers.length, real.length);
  }

  boolean isFinite(int k) {
    return integers.length > 0 || Double.isFinite(real[k]);
  }

  Value value(int k) {
    if (integers.length == 0) {
      return Value.of(real[k], imaginary == null ? 0 : imaginary[k]);
    }
    return unsigned && integers[k] < 0
        ? Value.of(new BigInteger(Long.toUnsignedString(integers[k])), BigInteger.ONE)
        : Value.of(integers[k]);
  }

  /** The number at k, which must be an integer from 0 to a bound. */
  int index(int k, int largest) {
    if (k >= integers.length || integers[k] < 0 || integers[k] > largest) {
      throw new InvalidInputException("an index or a size is damaged; save the file again");
    }
    return (int) integers[k];
  }

  /** The matrix with the entry (i, j) at offset + i·rowStep + j·columnStep. */
  Matrix matrix(int n, int offset, int rowStep, int columnStep) {
    if (integers.length > 0) {
      return Matrix.of(n, n, (i, j) -> value(offset + i * rowStep + j * columnStep));
    }
    return Matrix.ofColumnMajor(
        n,
        n,
        gather(real, n, offset, rowStep, columnStep),
        imaginary == null ? null : gather(imaginary, n, offset, rowStep, columnStep));
  }

  /** The same, with these as the real parts and others as the imaginary parts. */
  Matrix complexMatrix(Numbers others, int n, int offset) {
    if (integers.length > 0 || others.integers.length > 0) {
      return Matrix.of(n, n, (i, j) -> complexValue(others, offset + i + j * n));
    }
    return new Numbers(integers, false, real, others.real).matrix(n, offset, 1, n);
  }

  Value complexValue(Numbers others, int k) {
    return integers.length > 0 && others.integers.length > 0
        ? value(k).plus(others.value(k).times(Value.I))
        : Value.of(value(k).real(), others.value(k).real());
  }

  private static double[] gather(double[] all, int n, int offset, int rowStep, int columnStep) {
    if (rowStep == 1 && all.length == n * n) {
      return all;
    }
    // In tiles, since a transposition by whole columns misses the cache at every entry.
    double[] entries = new double[n * n];
    for (int top = 0; top < n; top += TILE) {
      for (int j = 0; j < n; j++) {
        for (int i = top; i < Math.min(n, top + TILE); i++) {
          entries[j * n + i] = all[offset + i * rowStep + j * columnStep];
        }
      }
    }
    return entries;
  }

  private static void fill(InputStream stream, byte[] buffer, int bytes) throws IOException {
    Interrupts.check();
    if (stream.readNBytes(buffer, 0, bytes) < bytes) {
      throw new EOFException();
    }
  }
}
