package org.blockform.formats.internal.write;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.blockform.Result;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Matrix;
import org.blockform.core.Value;

/** Writes a level 5 MAT-file without compression, which MATLAB, Octave and SciPy all read. */
final class MatWriter implements ArraySink {
  private static final int INT8 = 1;
  private static final int INT32 = 5;
  private static final int UINT32 = 6;
  private static final int DOUBLE = 9;
  private static final int INT64 = 12;
  private static final int MATRIX = 14;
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
      return new Part(
          DOUBLE, numbers.length, 8, (buffer, k) -> buffer.putDouble(ArraySink.finite(numbers[k])));
    }
  }

  private MatWriter(OutputStream out) {
    this.out = out;
  }

  static void write(Result result, OutputStream out) throws IOException {
    open(out).put(result);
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

  /** Residues are doubles too, since MATLAB does not multiply matrices of integers. */
  @Override
  public void dense(String name, Matrix matrix, boolean residues) throws IOException {
    List<Part> parts = new ArrayList<>(List.of(Part.of(matrix.realParts())));
    if (!matrix.isReal()) {
      parts.add(Part.of(matrix.imaginaryParts()));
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
    List<int[]> positions = Shapes.positions(matrix);
    int[] starts = new int[matrix.columns() + 1];
    for (int[] at : positions) {
      starts[at[1] + 1]++;
    }
    Arrays.parallelPrefix(starts, Integer::sum);
    List<Value> values = positions.stream().map(at -> matrix.get(at[0], at[1])).toList();
    List<Part> parts = new ArrayList<>();
    parts.add(Part.of(INT32, positions.stream().mapToInt(at -> at[0]).toArray()));
    parts.add(Part.of(INT32, starts));
    parts.add(Part.of(values.stream().mapToDouble(Value::real).toArray()));
    boolean real = matrix.isReal();
    if (!real) {
      parts.add(Part.of(values.stream().mapToDouble(Value::imaginary).toArray()));
    }
    variable(
        name,
        SPARSE_CLASS | (real ? 0 : COMPLEX),
        Math.max(1, values.size()),
        matrix.rows(),
        matrix.columns(),
        parts);
  }

  private void variable(
      String name, int flags, int capacity, int rows, int columns, List<Part> data)
      throws IOException {
    List<Part> parts = new ArrayList<>();
    parts.add(Part.of(UINT32, flags, capacity));
    parts.add(Part.of(INT32, rows, columns));
    parts.add(new Part(INT8, name.length(), 1, (buffer, k) -> buffer.put((byte) name.charAt(k))));
    parts.addAll(data);
    long bytes = parts.stream().mapToLong(part -> 8 + ((part.bytes() + 7) & -8)).sum();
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
