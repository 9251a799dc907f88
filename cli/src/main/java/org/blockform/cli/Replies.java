package org.blockform.cli;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import org.blockform.core.Matrix;
import org.blockform.core.NonZeros;
import org.blockform.core.internal.SharedArrays;
import org.jspecify.annotations.Nullable;

/**
 * The frames that go to Python: a line {@code @blockform ID NAME KIND SIZES}, the content, and a
 * closing mark, which shows that nothing else wrote in between. Numbers are little-endian.
 */
final class Replies {
  private static final byte[] CLOSING = "@closed\n".getBytes(US_ASCII);

  private final OutputStream out;
  private final ByteBuffer buffer = ByteBuffer.allocate(1 << 16).order(ByteOrder.LITTLE_ENDIAN);

  Replies(OutputStream out) {
    this.out = out;
  }

  /** Sends a text now, with all that waits before it. */
  synchronized void signal(int id, String name, String text) {
    text(id, name, text.getBytes(UTF_8));
    drain();
  }

  synchronized void text(int id, String name, byte[] content) {
    open(id, name, "text " + content.length);
    put(content);
    put(CLOSING);
  }

  void matrix(int id, String name, Matrix matrix) {
    boolean complex = !matrix.isReal();
    String shape = (complex ? "<c16 " : "<f8 ") + matrix.rows() + " " + matrix.columns();
    if (matrix.isSparse()) {
      sparse(id, name, shape, matrix.columns(), matrix.nonZeros(), complex);
    } else {
      double[] imaginary = complex ? SharedArrays.get().imaginaryParts(matrix) : null;
      dense(id, name, shape, SharedArrays.get().realParts(matrix), imaginary);
    }
  }

  private synchronized void dense(
      int id, String name, String shape, double[] real, double @Nullable [] imaginary) {
    open(id, name, "dense " + shape);
    numbers(real.length, k -> real[k], imaginary == null ? null : k -> imaginary[k]);
    put(CLOSING);
  }

  private synchronized void sparse(
      int id, String name, String shape, int columns, NonZeros entries, boolean complex) {
    open(id, name, "sparse " + shape + " " + entries.count());
    indices(columns + 1, entries::start);
    indices(entries.count(), entries::row);
    numbers(entries.count(), entries::real, complex ? entries::imaginary : null);
    put(CLOSING);
  }

  private void open(int id, String name, String kind) {
    put(("@blockform " + id + " " + name + " " + kind + "\n").getBytes(US_ASCII));
  }

  private void indices(int count, IntUnaryOperator index) {
    for (int k = 0; k < count; k++) {
      room(Integer.BYTES).putInt(index.applyAsInt(k));
    }
  }

  private void numbers(
      int count, IntToDoubleFunction real, @Nullable IntToDoubleFunction imaginary) {
    for (int k = 0; k < count; k++) {
      room(Double.BYTES).putDouble(real.applyAsDouble(k));
      if (imaginary != null) {
        room(Double.BYTES).putDouble(imaginary.applyAsDouble(k));
      }
    }
  }

  private void put(byte[] bytes) {
    for (int start = 0; start < bytes.length; start += buffer.capacity()) {
      int length = Math.min(buffer.capacity(), bytes.length - start);
      room(length).put(bytes, start, length);
    }
  }

  private ByteBuffer room(int bytes) {
    if (buffer.remaining() < bytes) {
      drain();
    }
    return buffer;
  }

  @SuppressWarnings("ByteBufferBackingArray") // It was allocated here, with no offset.
  private void drain() {
    try {
      out.write(buffer.array(), 0, buffer.position());
    } catch (IOException e) {
      throw new UncheckedIOException("cannot write to Python: " + e.getMessage(), e);
    } finally {
      buffer.clear();
    }
  }
}
