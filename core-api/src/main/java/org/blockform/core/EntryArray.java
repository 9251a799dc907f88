package org.blockform.core;

import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A growing list of values. Either doubles or short integers, whichever comes first, take eight
 * bytes a part; all other values are kept as objects.
 */
final class EntryArray {
  /** Integers of up to this many bits are doubles without rounding. */
  private static final int INTEGER_BITS = 53;

  private enum Primitive {
    NONE,
    INTEGER,
    DOUBLE
  }

  private Primitive primitive = Primitive.NONE;
  private int size;
  private double[] real;
  private double @Nullable [] imaginary;
  private @Nullable Value @Nullable [] others;

  EntryArray(int capacity) {
    real = new double[capacity];
  }

  /** The first entries of some arrays, without a copy; nothing if one is not finite. */
  static Optional<EntryArray> ofDoubles(int size, double[] real, double @Nullable [] imaginary) {
    boolean finite = true;
    boolean complex = false;
    for (int k = 0; k < size; k++) {
      double part = imaginary == null ? 0 : imaginary[k];
      complex |= part != 0;
      finite &= Double.isFinite(real[k]) && Double.isFinite(part);
    }
    EntryArray entries = new EntryArray(0);
    entries.primitive = size == 0 ? Primitive.NONE : Primitive.DOUBLE;
    entries.size = size;
    entries.real = real;
    entries.imaginary = complex ? imaginary : null;
    return finite ? Optional.of(entries) : Optional.empty();
  }

  /** A copy with another capacity, which is at least the size. */
  EntryArray resized(int capacity) {
    EntryArray copy = new EntryArray(0);
    copy.primitive = primitive;
    copy.size = size;
    copy.real = Arrays.copyOf(real, capacity);
    copy.imaginary = imaginary == null ? null : Arrays.copyOf(imaginary, capacity);
    copy.others = others == null ? null : Arrays.copyOf(others, capacity);
    return copy;
  }

  void add(long integer) {
    if (integer >> INTEGER_BITS == integer >> 63 && admits(Primitive.INTEGER)) {
      real[size++] = (double) integer;
    } else {
      addObject(Value.of(integer));
    }
  }

  /** Both parts are finite. */
  void add(double realPart, double imaginaryPart) {
    if (!admits(Primitive.DOUBLE)) {
      addObject(Value.of(realPart, imaginaryPart));
      return;
    } else if (imaginaryPart != 0) {
      imaginary = imaginary == null ? new double[real.length] : imaginary;
      imaginary[size] = imaginaryPart;
    }
    real[size++] = realPart + 0.0;
  }

  void add(Value value) {
    if (value.node() instanceof Node.Binary binary) {
      add(binary.real(), binary.imaginary());
    } else if (value.node() instanceof Node.Fraction fraction
        && Folding.isInteger(fraction)
        && fraction.numerator().bitLength() <= INTEGER_BITS) {
      add(fraction.numerator().longValue());
    } else {
      addObject(value);
    }
  }

  void add(EntryArray source, int k) {
    Value other = source.other(k);
    if (other != null) {
      add(other);
    } else if (source.primitive == Primitive.INTEGER) {
      add((long) source.real[k]);
    } else {
      add(source.real[k], source.imaginary(k));
    }
  }

  Value value(int k) {
    Value other = other(k);
    if (other != null) {
      return other;
    }
    return primitive == Primitive.INTEGER
        ? Value.of((long) real[k])
        : Value.of(real[k], imaginary(k));
  }

  double real(int k) {
    Value other = other(k);
    return other != null ? other.real() : real[k];
  }

  double imaginary(int k) {
    Value other = other(k);
    return other != null ? other.imaginary() : imaginary == null ? 0 : imaginary[k];
  }

  boolean isFloating() {
    return primitive == Primitive.DOUBLE && others == null;
  }

  boolean isReal() {
    for (int k = 0; others != null && k < size; k++) {
      if (Math.abs(imaginary(k)) > 0) {
        return false;
      }
    }
    return imaginary == null;
  }

  boolean hasDecimals() {
    for (int k = 0; k < size; k++) {
      Value other = other(k);
      if (other != null
          ? other.hasDecimals()
          : Nodes.isRounded(real[k]) || Nodes.isRounded(imaginary(k))) {
        return true;
      }
    }
    return false;
  }

  private boolean admits(Primitive kind) {
    if (primitive == Primitive.NONE) {
      primitive = kind;
    }
    return primitive == kind;
  }

  private void addObject(Value value) {
    others = others == null ? new Value[real.length] : others;
    others[size++] = value;
  }

  private @Nullable Value other(int k) {
    return others == null ? null : others[k];
  }
}
