package org.blockform.formats.internal.write;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** The elements of a binary array, little-endian. */
@FunctionalInterface
interface Elements {
  int CHUNK = 1 << 12;

  void put(ByteBuffer buffer, int index);

  /** Writes so many elements, of a width in bytes. */
  default void writeTo(OutputStream out, int count, int width) throws IOException {
    ByteBuffer buffer =
        ByteBuffer.allocate(Math.min(count, CHUNK) * width).order(ByteOrder.LITTLE_ENDIAN);
    for (int start = 0; start < count; start += CHUNK) {
      for (int k = start; k < Math.min(count, start + CHUNK); k++) {
        put(buffer, k);
      }
      out.write(buffer.array(), 0, buffer.position());
      buffer.clear();
    }
  }
}
