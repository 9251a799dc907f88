package org.blockform.formats.internal.read;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import org.blockform.core.InvalidInputException;
import org.jspecify.annotations.Nullable;

/** A data element of a level 5 MAT-file: a type, and a stream that ends where the element does. */
final class MatElement extends InputStream {
  static final int MATRIX = 14;
  static final int COMPRESSED = 15;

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
