package org.blockform.formats.internal.write;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.time.LocalDateTime;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CheckedOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.blockform.Result;
import org.blockform.core.Matrix;
import org.blockform.core.Value;

/** Writes NumPy's {@code .npz}, uncompressed: deflating doubles is slow and gains little. */
final class NpzWriter implements ArraySink {
  private final ZipOutputStream zip;

  private NpzWriter(ZipOutputStream zip) {
    this.zip = zip;
  }

  static void write(Result result, OutputStream out) throws IOException {
    try (ZipOutputStream zip = new ZipOutputStream(out)) {
      new NpzWriter(zip).put(result);
    }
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

  @Override
  public void dense(String name, Matrix matrix, boolean residues) throws IOException {
    String shape = "(" + matrix.rows() + ", " + matrix.columns() + ")";
    double[] real = matrix.realParts();
    if (residues) {
      array(
          name,
          "'<i8'",
          shape,
          real.length,
          8,
          (buffer, k) -> buffer.putLong((long) ArraySink.finite(real[k])));
    } else if (matrix.isReal()) {
      array(
          name,
          "'<f8'",
          shape,
          real.length,
          8,
          (buffer, k) -> buffer.putDouble(ArraySink.finite(real[k])));
    } else {
      double[] imaginary = matrix.imaginaryParts();
      array(
          name,
          "'<c16'",
          shape,
          real.length,
          16,
          (buffer, k) ->
              buffer
                  .putDouble(ArraySink.finite(real[k]))
                  .putDouble(ArraySink.finite(imaginary[k])));
    }
  }

  /** NumPy has no sparse type, so this is a table of entries, under a name that says so. */
  @Override
  public void sparse(String name, Matrix matrix) throws IOException {
    List<int[]> positions = Shapes.positions(matrix);
    boolean real = matrix.isReal();
    String type = "[('row', '<i4'), ('col', '<i4'), ('value', '" + (real ? "<f8" : "<c16") + "')]";
    array(
        name + "_entries",
        type,
        "(" + positions.size() + ",)",
        positions.size(),
        real ? 16 : 24,
        (buffer, k) -> {
          int[] at = positions.get(k);
          Value value = matrix.get(at[0], at[1]);
          buffer.putInt(at[0]).putInt(at[1]).putDouble(ArraySink.finite(value.real()));
          if (!real) {
            buffer.putDouble(ArraySink.finite(value.imaginary()));
          }
        });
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
