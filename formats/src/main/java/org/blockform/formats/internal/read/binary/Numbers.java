package org.blockform.formats.internal.read.binary;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Matrix;
import org.blockform.core.Value;
import org.blockform.core.internal.Interrupts;
import org.blockform.core.internal.SharedArrays;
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

  /** These numbers of an array in Fortran's order, with the last index running fastest instead. */
  Numbers inRowOrder(List<Long> shape) {
    IntUnaryOperator source =
        k -> {
          long rest = k;
          long place = 0;
          for (int axis = shape.size() - 1; axis >= 0; axis--) {
            place = place * shape.get(axis) + rest % shape.get(axis);
            rest /= shape.get(axis);
          }
          return (int) place;
        };
    return new Numbers(
        IntStream.range(0, integers.length).map(source).mapToLong(k -> integers[k]).toArray(),
        unsigned,
        reordered(real, source),
        imaginary == null ? null : reordered(imaginary, source));
  }

  private static double[] reordered(double[] parts, IntUnaryOperator source) {
    return IntStream.range(0, parts.length).map(source).mapToDouble(k -> parts[k]).toArray();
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

  double real(int k) {
    return integers.length > 0 ? value(k).real() : real[k];
  }

  /** Adds the number at k to an entry; with its imaginary part from others, if they are given. */
  void addTo(Matrix.SparseBuilder builder, int row, int column, int k, @Nullable Numbers others) {
    if (integers.length == 0 || (others != null && others.integers.length == 0)) {
      double second = others != null ? others.real(k) : imaginary == null ? 0 : imaginary[k];
      builder.add(row, column, real(k), second);
    } else if (others == null && !unsigned) {
      builder.add(row, column, integers[k]);
    } else {
      builder.add(row, column, others == null ? value(k) : complexValue(others, k));
    }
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
    return SharedArrays.get()
        .wrap(
            n,
            n,
            gather(real, n, offset, rowStep, columnStep),
            imaginary == null ? null : gather(imaginary, n, offset, rowStep, columnStep));
  }

  /** The matrix that these numbers give row after row. They are not to be used afterwards. */
  Matrix rowMajor(int n) {
    if (integers.length > 0) {
      return matrix(n, 0, n, 1);
    }
    transpose(real, n);
    if (imaginary != null) {
      transpose(imaginary, n);
    }
    return matrix(n, 0, 1, n);
  }

  /** The matrix at an offset, with these as the real parts and others as the imaginary parts. */
  Matrix complexMatrix(Numbers others, int n, int offset) {
    if (integers.length > 0 || others.integers.length > 0) {
      return Matrix.of(n, n, (i, j) -> complexValue(others, offset + i + j * n));
    }
    return new Numbers(integers, false, real, others.real).matrix(n, offset, 1, n);
  }

  private Value complexValue(Numbers others, int k) {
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

  private static void transpose(double[] entries, int n) {
    for (int top = 0; top < n; top += TILE) {
      for (int j = top + 1; j < n; j++) {
        for (int i = top; i < Math.min(j, top + TILE); i++) {
          double swapped = entries[j * n + i];
          entries[j * n + i] = entries[i * n + j];
          entries[i * n + j] = swapped;
        }
      }
    }
  }

  private static void fill(InputStream stream, byte[] buffer, int bytes) throws IOException {
    Interrupts.check();
    if (stream.readNBytes(buffer, 0, bytes) < bytes) {
      throw new EOFException();
    }
  }
}
