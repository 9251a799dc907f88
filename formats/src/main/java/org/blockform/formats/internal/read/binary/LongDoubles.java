package org.blockform.formats.internal.read.binary;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * Rounds NumPy's {@code longdouble} to doubles. The file does not say whether that is Intel's
 * padded 80-bit type or IEEE quadruple precision; the leading bit, which only Intel stores, tells.
 */
final class LongDoubles {
  private static final int BIAS = 16_383;

  private LongDoubles() {}

  static double[] decode(byte[] bytes, ByteOrder order, int width) {
    if (order == ByteOrder.BIG_ENDIAN) {
      for (int at = 0; at < bytes.length; at += width) {
        for (int k = 0; k < width / 2; k++) {
          byte swapped = bytes[at + k];
          bytes[at + k] = bytes[at + width - 1 - k];
          bytes[at + width - 1 - k] = swapped;
        }
      }
    }
    ByteBuffer buffer = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    double[] numbers = new double[buffer.limit() / width];
    boolean intel = width == 12 || isIntel(buffer);
    for (int k = 0; k < numbers.length; k++) {
      int at = k * width;
      short top = buffer.getShort(at + (intel ? 8 : 14));
      long significand =
          intel ? buffer.getLong(at) : (buffer.getLong(at + 6) >>> 1) | Long.MIN_VALUE;
      // The last bit is kept, so that rounding to 53 bits sees whether anything was cut off.
      double size =
          Math.scalb(
              (double) ((significand >>> 1) | (significand & 1)), (top & 0x7fff) - BIAS - 62);
      numbers[k] = top < 0 ? -size : size;
    }
    return numbers;
  }

  private static boolean isIntel(ByteBuffer buffer) {
    boolean leadingBit = false;
    boolean quadruple = true;
    for (int at = 0; at < buffer.limit(); at += 16) {
      long significand = buffer.getLong(at);
      boolean zeroExponent = (buffer.getShort(at + 8) & 0x7fff) == 0;
      if (zeroExponent ? significand != 0 : significand >= 0) {
        return false;
      }
      leadingBit |= significand < 0;
      int exponent = buffer.getShort(at + 14) & 0x7fff;
      quadruple &= exponent == 0 || Math.abs(exponent - BIAS) < 1024;
    }
    return leadingBit || !quadruple;
  }
}
