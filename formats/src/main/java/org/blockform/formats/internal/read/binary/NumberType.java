package org.blockform.formats.internal.read.binary;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * How a binary file stores one number.
 *
 * @param kind as NumPy has it: {@code i} signed, {@code u} unsigned, {@code f} floating, {@code c}
 *     complex with the two parts adjacent
 * @param bytes the size of the whole number
 */
record NumberType(char kind, int bytes, ByteOrder order) {
  boolean isInteger() {
    return kind == 'i' || kind == 'u';
  }

  /** An unsigned 64-bit number keeps its bits. */
  long integer(ByteBuffer buffer) {
    long bits =
        switch (bytes) {
          case 1 -> buffer.get();
          case 2 -> buffer.getShort();
          case 4 -> buffer.getInt();
          default -> buffer.getLong();
        };
    return kind == 'u' && bytes < 8 ? bits & ((1L << (8 * bytes)) - 1) : bits;
  }

  int partBytes() {
    return kind == 'c' ? bytes / 2 : bytes;
  }

  /** Reads a floating number, or one part of a complex one, of up to 8 bytes. */
  double part(ByteBuffer buffer) {
    return switch (partBytes()) {
      case 2 -> half(buffer.getShort());
      case 4 -> buffer.getFloat();
      default -> buffer.getDouble();
    };
  }

  private static double half(short bits) {
    int exponent = (bits >> 10) & 31;
    int fraction = bits & 1023;
    double size =
        Math.scalb(
            (double) (exponent == 0 ? fraction : 1024 + fraction), Math.max(1, exponent) - 25);
    if (exponent == 31) {
      size = fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
    }
    return bits < 0 ? -size : size;
  }
}
