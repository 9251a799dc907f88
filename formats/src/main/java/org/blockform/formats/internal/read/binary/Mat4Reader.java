package org.blockform.formats.internal.read.binary;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import org.blockform.core.MatrixSet;
import org.blockform.formats.internal.read.source.Limits;
import org.blockform.formats.internal.read.source.Request;
import org.blockform.formats.internal.read.source.Source;

/** Reads MATLAB's level 4 files: for each variable five words, its name and its numbers. */
final class Mat4Reader {
  private static final int HEADER = 20;
  private static final int TEXT = 1;
  private static final int SPARSE = 2;

  /** By the tens of the type word: the kind and the size of a number. */
  private static final String KINDS = "ffiiuu";

  private static final String SIZES = "844221";

  private final MatVariables variables;
  private final InputStream stream;
  private long remaining;

  private record Header(
      NumberType type, int layout, int rows, int columns, boolean complex, int nameLength) {
    /** The thousands of the type word tell the byte order, and its units the layout. */
    static Optional<Header> of(byte[] bytes) {
      if (bytes.length < HEADER) {
        return Optional.empty();
      }
      boolean little = bytes[2] == 0 && bytes[3] == 0;
      ByteOrder order = little ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
      int[] words = new int[HEADER / 4];
      ByteBuffer.wrap(bytes).order(order).asIntBuffer().get(words);
      int code = words[0] - (little ? 0 : 1000);
      if (code < 0
          || code / 10 >= KINDS.length()
          || code % 10 > SPARSE
          || (words[1] | words[2]) < 0
          || words[3] >>> 1 != 0
          || words[4] < 1
          || words[4] > MatReader.NAME_LENGTH) {
        return Optional.empty();
      }
      NumberType type =
          new NumberType(KINDS.charAt(code / 10), SIZES.charAt(code / 10) - '0', order);
      return Optional.of(new Header(type, code % 10, words[1], words[2], words[3] == 1, words[4]));
    }

    long length() {
      return (long) rows * columns;
    }
  }

  private Mat4Reader(InputStream stream, long length, Request request) {
    variables = new MatVariables(request);
    this.stream = stream;
    remaining = length;
  }

  static boolean recognises(Source source) throws IOException {
    return Header.of(source.head(HEADER).getBytes(StandardCharsets.ISO_8859_1)).isPresent();
  }

  static MatrixSet read(Source source, Request request) throws IOException {
    try (InputStream stream = source.open()) {
      Mat4Reader reader = new Mat4Reader(stream, source.size(), request);
      return reader.variables.collect(
          () -> {
            while (reader.remaining > 0) {
              reader.variable();
            }
          });
    }
  }

  private void variable() throws IOException {
    variables.enter("");
    Header header = Header.of(stream.readNBytes(HEADER)).orElseThrow(MatElement::damaged);
    String name =
        new MatElement(stream, header.type().order(), 0, remaining).name(header.nameLength());
    variables.enter(name);
    double bytes = (double) header.length() * header.type().bytes() * (header.complex() ? 2 : 1);
    remaining -= HEADER + header.nameLength();
    if (bytes > (double) remaining) {
      throw new EOFException();
    }
    remaining -= (long) bytes;
    if (header.layout() == SPARSE) {
      sparse(header, name);
    } else if (header.layout() != TEXT
        && MatVariables.holdsMatrices(List.of(header.rows(), header.columns()))) {
      int n = Limits.dimension(header.rows());
      Numbers real = numbers(header, header.length());
      Numbers imaginary = header.complex() ? numbers(header, header.length()) : null;
      variables.addDense(name, n, 0, real, imaginary);
    } else {
      stream.skipNBytes((long) bytes);
    }
  }

  /** A table with the columns row, column, real and perhaps imaginary; its last row is the size. */
  private void sparse(Header table, String name) throws IOException {
    if (table.rows() == 0 || table.columns() < 3 || table.columns() > 4 || table.complex()) {
      throw MatElement.damaged();
    }
    int count = table.rows() - 1;
    variables.reserve(SparseEntries.BYTES * (double) count);
    Numbers rows = numbers(table, table.rows());
    Numbers columns = numbers(table, table.rows());
    Numbers real = numbers(table, table.rows());
    Numbers imaginary = table.columns() == 4 ? numbers(table, table.rows()) : null;
    int height = whole(rows, count, 0, Integer.MAX_VALUE);
    if (MatVariables.holdsMatrices(List.of(height, whole(columns, count, 0, Integer.MAX_VALUE)))) {
      int n = Limits.sparseDimension(height);
      SparseEntries entries = new SparseEntries(n, real, imaginary);
      for (int k = 0; k < count; k++) {
        entries.add(whole(rows, k, 1, n) - 1, whole(columns, k, 1, n) - 1, k);
      }
      variables.add(name, entries.build());
    }
  }

  private static int whole(Numbers numbers, int k, int least, int most) {
    double number = numbers.real(k);
    if (number != Math.rint(number) || number < least || number > most) {
      throw MatElement.damaged();
    }
    return (int) number;
  }

  private Numbers numbers(Header header, long count) throws IOException {
    variables.reserve(8.0 * count);
    return Numbers.read(stream, header.type(), count);
  }
}
