package org.blockform.formats.internal.write;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.blockform.core.internal.Interrupts;

/** The elements of a binary array, little-endian. */
@FunctionalInterface
interface Elements {
  int CHUNK_BYTES = 1 << 16;

  void put(ByteBuffer buffer, int index);

  /** Writes so many elements, of a width in bytes. */
  default void writeTo(OutputStream out, int count, int width) throws IOException {
    int chunk = Math.max(1, CHUNK_BYTES / width);
    ByteBuffer buffer =
        ByteBuffer.allocate(Math.min(count, chunk) * width).order(ByteOrder.LITTLE_ENDIAN);
    for (int start = 0; start < count; start += chunk) {
      Interrupts.check();
      for (int k = start, end = Math.min(count, start + chunk); k < end; k++) {
        put(buffer, k);
      }
      out.write(buffer.array(), 0, buffer.position());
      buffer.clear();
    }
  }
}
