package org.blockform.exact.internal.rational;

import java.math.BigInteger;

/** Cuts integers into signed digits to the base 2^width, for a width of at most 55. */
final class Limbs {
  static final int MAX_WIDTH = 55;

  private Limbs() {}

  static int count(int bits, int width) {
    return Math.max(1, (bits + width - 1) / width);
  }

  /** One array of entries for each digit, the lowest first. */
  static long[][] split(IntegerMatrix matrix, int width) {
    long[][] limbs = new long[count(matrix.bits(), width)][matrix.size()];
    for (int k = 0; k < matrix.size(); k++) {
      if (matrix.signum(k) != 0) {
        long[] digits = split(matrix.get(k), width);
        for (int limb = 0; limb < digits.length; limb++) {
          limbs[limb][k] = digits[limb];
        }
      }
    }
    return limbs;
  }

  static long[] split(BigInteger number, int width) {
    BigInteger magnitude = number.abs();
    byte[] bytes = magnitude.toByteArray();
    long[] digits = new long[count(magnitude.bitLength(), width)];
    long buffer = 0;
    int filled = 0;
    int next = bytes.length;
    for (int limb = 0; limb < digits.length; limb++) {
      for (; filled < width && next > 0; filled += Byte.SIZE) {
        buffer |= (bytes[--next] & 0xFFL) << filled;
      }
      digits[limb] = (buffer & ((1L << width) - 1)) * number.signum();
      buffer >>>= width;
      filled -= width;
    }
    return digits;
  }

  /** Σ digits[k]·2^(k·width), for digits of any sign below 2^62. */
  static BigInteger join(long[] digits, int width) {
    byte[] bytes = new byte[(digits.length * width + Long.SIZE + 7) / Byte.SIZE];
    long carry = 0;
    long buffer = 0;
    int filled = 0;
    int next = bytes.length;
    for (int limb = 0; next > 0; limb++) {
      carry += limb < digits.length ? digits[limb] : 0;
      buffer |= (carry & ((1L << width) - 1)) << filled;
      carry >>= width;
      for (filled += width; filled >= Byte.SIZE && next > 0; filled -= Byte.SIZE) {
        bytes[--next] = (byte) buffer;
        buffer >>>= Byte.SIZE;
      }
    }
    return new BigInteger(bytes);
  }
}
