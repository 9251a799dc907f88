package org.blockform.formats.internal.read.binary;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.InflaterInputStream;
import org.blockform.core.InvalidInputException;
import org.blockform.formats.internal.read.source.Limits;
import org.blockform.formats.internal.read.source.Source;
import org.jspecify.annotations.Nullable;

/** A data element of a level 5 MAT-file: a type, and a stream that ends where the element does. */
final class MatElement extends InputStream {
  static final int MATRIX = 14;
  private static final int COMPRESSED = 15;

  /** For miINT8 (1) to miUINT64 (13), the kind and the size of a number. */
  private static final String KINDS = " iuiuiuf f  iu";

  private static final String SIZES = "01122444080088";

  private final InputStream stream;
  private final ByteOrder order;
  private final int type;
  private long remaining;
  private @Nullable MatElement child;
  private int padding;

  MatElement(InputStream stream, ByteOrder order, int type, long length) {
    this.stream = stream;
    this.order = order;
    this.type = type;
    remaining = length;
  }

  /** Receives the array of a variable. */
  @FunctionalInterface
  interface Visitor {
    void visit(MatElement array) throws IOException;
  }

  /** Goes through the variables of a file, unpacking those that are compressed. */
  static void forEachVariable(Source source, Visitor visitor) throws IOException {
    boolean little = source.head(MatReader.HEADER).endsWith("IM");
    ByteOrder order = little ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
    try (InputStream stream = source.open()) {
      stream.skipNBytes(MatReader.HEADER);
      MatElement file = new MatElement(stream, order, 0, source.size() - MatReader.HEADER);
      while (file.hasNext()) {
        MatElement element = file.next();
        if (element.type != COMPRESSED) {
          visitor.visit(element);
          continue;
        }
        long most = Limits.BEST_RATIO * element.remaining;
        try (InputStream packed = new BufferedInputStream(new InflaterInputStream(element))) {
          MatElement array = new MatElement(packed, order, 0, most).next();
          visitor.visit(array);
          // The checksum is tested at the end of the data.
          packed.readNBytes((int) Math.min(array.remaining, 1 << 16) + 8);
        }
      }
    }
  }

  /** The names of a structure's fields, which come next. */
  List<String> fieldNames() throws IOException {
    int length = next().word();
    MatElement names = next();
    List<String> fields = new ArrayList<>();
    while (length > 0 && length <= MatReader.NAME_LENGTH && names.remaining > 0) {
      fields.add(names.name(length));
      Limits.matrices(fields.size());
    }
    return fields;
  }

  int type() {
    return type;
  }

  long remaining() {
    return remaining;
  }

  /** Passes over what is left of the last inner element, and tells whether another follows. */
  boolean hasNext() throws IOException {
    if (child != null) {
      skipNBytes(Math.min(remaining, child.remaining + padding));
      child = null;
    }
    return remaining > 0;
  }

  MatElement next() throws IOException {
    if (!hasNext()) {
      throw damaged();
    }
    int word = word();
    // Up to four bytes of data share eight bytes with their tag.
    boolean small = word >>> 16 != 0;
    long length = small ? word >>> 16 : Integer.toUnsignedLong(word());
    if (length > remaining || (small && length > 4)) {
      throw new InvalidInputException(
          "an element claims more bytes than there are; save or copy the file again");
    }
    padding = small ? 4 - (int) length : word == COMPRESSED ? 0 : (int) (-length & 7);
    child = new MatElement(this, order, word & 0xffff, length);
    return child;
  }

  int word() throws IOException {
    byte[] bytes = readNBytes(4);
    if (bytes.length < 4) {
      throw new EOFException();
    }
    return ByteBuffer.wrap(bytes).order(order).getInt();
  }

  /** The next bytes as a name, which ends at a zero byte. */
  String name(int length) throws IOException {
    String name = new String(readNBytes(length), StandardCharsets.UTF_8) + "\0";
    return name.substring(0, name.indexOf('\0'));
  }

  NumberType numberType() {
    if (type >= KINDS.length() || KINDS.charAt(type) == ' ') {
      throw damaged();
    }
    return new NumberType(KINDS.charAt(type), SIZES.charAt(type) - '0', order);
  }

  static InvalidInputException damaged() {
    return new InvalidInputException("the MAT-file is damaged; save it again with -v7");
  }

  @Override
  public long skip(long count) throws IOException {
    long skipped = stream.skip(Math.min(count, remaining));
    remaining -= skipped;
    return skipped;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
  }

  @Override
  public int read(byte[] buffer, int offset, int length) throws IOException {
    if (length == 0 || remaining == 0) {
      return length == 0 ? 0 : -1;
    }
    int read = stream.read(buffer, offset, (int) Math.min(length, remaining));
    if (read < 0) {
      throw new EOFException();
    }
    remaining -= read;
    return read;
  }
}
