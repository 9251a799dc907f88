package org.blockform.formats.internal.write;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Matrix;
import org.blockform.core.NonZeros;
import org.blockform.core.internal.SharedArrays;

/** Writes a level 5 MAT-file without compression, which MATLAB, Octave and SciPy all read. */
final class MatWriter implements ArraySink {
  private static final int INT8 = 1;
  private static final int INT32 = 5;
  private static final int UINT32 = 6;
  private static final int DOUBLE = 9;
  private static final int INT64 = 12;
  private static final int MATRIX = 14;
  private static final int UTF16 = 17;
  private static final int UTF32 = 18;
  private static final int CELL_CLASS = 1;
  private static final int CHAR_CLASS = 4;
  private static final int SPARSE_CLASS = 5;
  private static final int DOUBLE_CLASS = 6;
  private static final int INT64_CLASS = 14;
  private static final int COMPLEX = 0x800;

  private final OutputStream out;

  /** A data element: its type, and so many numbers of a width. */
  private record Part(int type, int count, int width, Elements elements) {
    long bytes() {
      return (long) count * width;
    }

    static Part of(int type, int... words) {
      return new Part(type, words.length, 4, (buffer, k) -> buffer.putInt(words[k]));
    }

    static Part of(double[] numbers) {
      return of(numbers.length, k -> numbers[k]);
    }

    static Part of(int count, IntToDoubleFunction numbers) {
      return new Part(
          DOUBLE,
          count,
          8,
          (buffer, k) -> buffer.putDouble(ArraySink.finite(numbers.applyAsDouble(k))));
    }
  }

  private MatWriter(OutputStream out) {
    this.out = out;
  }

  static void write(Saving saving, OutputStream out) throws IOException {
    new ResultArrays(open(out), saving, /* withTransformed= */ true).write();
  }

  /** Writes the header, after which variables may follow. */
  static MatWriter open(OutputStream out) throws IOException {
    String title = "MATLAB 5.0 MAT-file, written by Blockform";
    String header = title + " ".repeat(116 - title.length()) + "\0".repeat(8) + "\0\1IM";
    out.write(header.getBytes(StandardCharsets.ISO_8859_1));
    return new MatWriter(out);
  }

  @Override
  public void scalar(String name, long value) throws IOException {
    variable(name, DOUBLE_CLASS, 0, 1, 1, List.of(Part.of(new double[] {(double) value})));
  }

  @Override
  public void integers(String name, List<? extends Number> values) throws IOException {
    Part part =
        new Part(INT64, values.size(), 8, (buffer, k) -> buffer.putLong(values.get(k).longValue()));
    variable(name, INT64_CLASS, 0, 1, values.size(), List.of(part));
  }

  /** A cell array of character rows. */
  @Override
  public void texts(String name, List<String> values) throws IOException {
    List<Part> head = withHead(name, CELL_CLASS, 0, 1, values.size(), List.of());
    long cells = values.stream().mapToLong(value -> 8 + bytes(text(value))).sum();
    matrix(name, head, cells);
    for (String value : values) {
      matrix(name, text(value), 0);
    }
  }

  /** Readers count a character outside the basic plane differently unless it takes one unit. */
  private static List<Part> text(String value) {
    int[] points = value.codePoints().toArray();
    Part characters =
        points.length < value.length()
            ? Part.of(UTF32, points)
            : new Part(UTF16, points.length, 2, (buffer, k) -> buffer.putChar(value.charAt(k)));
    return withHead("", CHAR_CLASS, 0, 1, points.length, List.of(characters));
  }

  /** Residues are doubles too, since MATLAB does not multiply matrices of integers. */
  @Override
  public void dense(String name, Matrix matrix, boolean residues) throws IOException {
    List<Part> parts = new ArrayList<>(List.of(Part.of(SharedArrays.get().realParts(matrix))));
    if (!matrix.isReal()) {
      parts.add(Part.of(SharedArrays.get().imaginaryParts(matrix)));
    }
    variable(
        name,
        DOUBLE_CLASS | (parts.size() > 1 ? COMPLEX : 0),
        0,
        matrix.rows(),
        matrix.columns(),
        parts);
  }

  @Override
  public void sparse(String name, Matrix matrix) throws IOException {
    NonZeros entries = matrix.nonZeros();
    List<Part> parts = new ArrayList<>();
    parts.add(new Part(INT32, entries.count(), 4, (buffer, k) -> buffer.putInt(entries.row(k))));
    parts.add(
        new Part(INT32, matrix.columns() + 1, 4, (buffer, k) -> buffer.putInt(entries.start(k))));
    parts.add(Part.of(entries.count(), entries::real));
    boolean real = matrix.isReal();
    if (!real) {
      parts.add(Part.of(entries.count(), entries::imaginary));
    }
    variable(
        name,
        SPARSE_CLASS | (real ? 0 : COMPLEX),
        Math.max(1, entries.count()),
        matrix.rows(),
        matrix.columns(),
        parts);
  }

  private void variable(
      String name, int flags, int capacity, int rows, int columns, List<Part> data)
      throws IOException {
    matrix(name, withHead(name, flags, capacity, rows, columns, data), 0);
  }

  private static List<Part> withHead(
      String name, int flags, int capacity, int rows, int columns, List<Part> data) {
    List<Part> parts = new ArrayList<>();
    parts.add(Part.of(UINT32, flags, capacity));
    parts.add(Part.of(INT32, rows, columns));
    parts.add(new Part(INT8, name.length(), 1, (buffer, k) -> buffer.put((byte) name.charAt(k))));
    parts.addAll(data);
    return parts;
  }

  private static long bytes(List<Part> parts) {
    return parts.stream().mapToLong(part -> 8 + ((part.bytes() + 7) & -8)).sum();
  }

  /** Writes an array, to which so many bytes of inner arrays will be added. */
  private void matrix(String name, List<Part> parts, long inner) throws IOException {
    long bytes = bytes(parts) + inner;
    if (bytes > Integer.MAX_VALUE) {
      throw new InvalidInputException(
          name + " is past the 2 GB that a MAT-file's variable holds; use .npz");
    }
    tag(MATRIX, bytes);
    for (Part part : parts) {
      tag(part.type(), part.bytes());
      part.elements().writeTo(out, part.count(), part.width());
      out.write(new byte[(int) (-part.bytes() & 7)]);
    }
  }

  private void tag(int type, long bytes) throws IOException {
    out.write(
        ByteBuffer.allocate(8)
            .order(ByteOrder.LITTLE_ENDIAN)
            .putInt(type)
            .putInt((int) bytes)
            .array());
  }
}
