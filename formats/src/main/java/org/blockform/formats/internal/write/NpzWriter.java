package org.blockform.formats.internal.write;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.zip.CRC32;
import java.util.zip.CheckedOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.blockform.core.Matrix;
import org.blockform.core.NonZeros;
import org.blockform.core.internal.SharedArrays;
import org.blockform.internal.linear.Tables;
import org.jspecify.annotations.Nullable;

/** Writes NumPy's {@code .npz}, uncompressed: deflating doubles is slow and gains little. */
final class NpzWriter implements ArraySink {
  /** The transformed matrices of a sparse form take about as many entries as S does, each. */
  private static final long TRANSFORMED_ENTRIES = 1L << 25;

  private final ZipOutputStream zip;
  private final boolean modular;

  private NpzWriter(ZipOutputStream zip, boolean modular) {
    this.zip = zip;
    this.modular = modular;
  }

  static void write(Saving saving, OutputStream out) throws IOException {
    try (ZipOutputStream zip = new ZipOutputStream(out)) {
      NpzWriter writer = new NpzWriter(zip, saving.result().input().modulus().isPresent());
      new ResultArrays(writer, saving, !omitsTransformed(saving)).write();
    }
  }

  static boolean omitsTransformed(Saving saving) {
    long count = saving.result().input().count();
    return saving.isSparse()
        && !saving.isFactored()
        && Shapes.forms(saving.result()).stream()
            .anyMatch(form -> count * Tables.nonZeros(form.basis()) > TRANSFORMED_ENTRIES);
  }

  @Override
  public void scalar(String name, long value) throws IOException {
    array(name, "'<i8'", "()", 1, 8, (buffer, k) -> buffer.putLong(value));
  }

  @Override
  public void integers(String name, List<? extends Number> values) throws IOException {
    array(
        name,
        "'<i8'",
        "(" + values.size() + ",)",
        values.size(),
        8,
        (buffer, k) -> buffer.putLong(values.get(k).longValue()));
  }

  /** NumPy's strings all have the width of the longest, in UTF-32. */
  @Override
  public void texts(String name, List<String> values) throws IOException {
    int width = values.stream().mapToInt(String::length).max().orElse(1);
    array(
        name,
        "'<U" + width + "'",
        "(" + values.size() + ",)",
        values.size(),
        4 * width,
        (buffer, k) -> {
          int end = buffer.position() + 4 * width;
          String text = values.get(k);
          for (int at = 0; at < text.length(); at = text.offsetByCodePoints(at, 1)) {
            buffer.putInt(text.codePointAt(at));
          }
          while (buffer.position() < end) {
            buffer.putInt(0);
          }
        });
  }

  @Override
  public void dense(String name, Matrix matrix, boolean residues) throws IOException {
    double[] real = SharedArrays.get().realParts(matrix);
    double[] imaginary = matrix.isReal() ? null : SharedArrays.get().imaginaryParts(matrix);
    numbers(
        name,
        "(" + matrix.rows() + ", " + matrix.columns() + ")",
        real.length,
        k -> real[k],
        imaginary == null ? null : k -> imaginary[k]);
  }

  /** An archive can be one of SciPy's sparse matrices, and that is S. Others become tables. */
  @Override
  public void sparse(String name, Matrix matrix) throws IOException {
    if (name.equals("S")) {
      compressedColumns(matrix);
    } else {
      table(name + "_entries", matrix);
    }
  }

  private void compressedColumns(Matrix matrix) throws IOException {
    NonZeros entries = matrix.nonZeros();
    array("format", "'|S3'", "()", 3, 1, (buffer, k) -> buffer.put((byte) "csc".charAt(k)));
    array("_is_array", "'|b1'", "()", 1, 1, (buffer, k) -> buffer.put((byte) 1));
    integers("shape", List.of(matrix.rows(), matrix.columns()));
    indices("indptr", matrix.columns() + 1, entries::start);
    indices("indices", entries.count(), entries::row);
    numbers(
        "data",
        "(" + entries.count() + ",)",
        entries.count(),
        entries::real,
        matrix.isReal() ? null : entries::imaginary);
  }

  private void table(String name, Matrix matrix) throws IOException {
    NonZeros entries = matrix.nonZeros();
    int[] columns = new int[entries.count()];
    for (int column = 0; column < matrix.columns(); column++) {
      Arrays.fill(columns, entries.start(column), entries.start(column + 1), column);
    }
    boolean real = matrix.isReal();
    array(
        name,
        "[('row', '<i4'), ('col', '<i4'), ('value', '" + (real ? "<f8" : "<c16") + "')]",
        "(" + columns.length + ",)",
        columns.length,
        real ? 16 : 24,
        (buffer, k) -> {
          buffer.putInt(entries.row(k)).putInt(columns[k]);
          buffer.putDouble(ArraySink.finite(entries.real(k)));
          if (!real) {
            buffer.putDouble(ArraySink.finite(entries.imaginary(k)));
          }
        });
  }

  private void indices(String name, int count, IntUnaryOperator index) throws IOException {
    array(
        name,
        "'<i4'",
        "(" + count + ",)",
        count,
        4,
        (buffer, k) -> buffer.putInt(index.applyAsInt(k)));
  }

  private void numbers(
      String name,
      String shape,
      int count,
      IntToDoubleFunction real,
      @Nullable IntToDoubleFunction imaginary)
      throws IOException {
    if (modular) {
      array(
          name,
          "'<i8'",
          shape,
          count,
          8,
          (buffer, k) -> buffer.putLong((long) ArraySink.finite(real.applyAsDouble(k))));
    } else if (imaginary == null) {
      array(
          name,
          "'<f8'",
          shape,
          count,
          8,
          (buffer, k) -> buffer.putDouble(ArraySink.finite(real.applyAsDouble(k))));
    } else {
      array(
          name,
          "'<c16'",
          shape,
          count,
          16,
          (buffer, k) ->
              buffer
                  .putDouble(ArraySink.finite(real.applyAsDouble(k)))
                  .putDouble(ArraySink.finite(imaginary.applyAsDouble(k))));
    }
  }

  private void array(
      String name, String type, String shape, int count, int width, Elements elements)
      throws IOException {
    String keys = "{'descr': " + type + ", 'fortran_order': True, 'shape': " + shape + ", }";
    // The data start at a multiple of 64 bytes.
    String padded = keys + " ".repeat(63 - (10 + keys.length()) % 64) + "\n";
    byte[] header =
        ("\223NUMPY\1\0" + (char) padded.length() + "\0" + padded)
            .getBytes(StandardCharsets.ISO_8859_1);
    // A stored entry needs its checksum in front; two passes cost less than a copy of the data.
    CRC32 checksum = new CRC32();
    send(
        new CheckedOutputStream(OutputStream.nullOutputStream(), checksum),
        header,
        count,
        width,
        elements);
    ZipEntry entry = new ZipEntry(name + ".npy");
    entry.setMethod(ZipEntry.STORED);
    entry.setSize(header.length + (long) count * width);
    entry.setCrc(checksum.getValue());
    // A fixed time, so that equal results give equal files.
    entry.setTimeLocal(LocalDateTime.of(2000, 1, 1, 0, 0));
    zip.putNextEntry(entry);
    send(zip, header, count, width, elements);
    zip.closeEntry();
  }

  private static void send(OutputStream out, byte[] header, int count, int width, Elements elements)
      throws IOException {
    out.write(header);
    elements.writeTo(out, count, width);
  }
}
