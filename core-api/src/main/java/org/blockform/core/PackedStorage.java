package org.blockform.core;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Dense values, row after row. An integer, a decimal or a + b·i of those takes ten bytes a part
 * where its digits fit a long, and comes back as the same expression.
 */
final class PackedStorage implements Storage {
  private final int columns;
  private final Literals real;
  private @Nullable Literals imaginary;
  private @Nullable Value @Nullable [] others;

  PackedStorage(int rows, int columns, Matrix.Entries<Value> entries) {
    this.columns = columns;
    int length = Math.multiplyExact(rows, columns);
    real = new Literals(length);
    for (int row = 0; row < rows; row++) {
      for (int column = 0; column < columns; column++) {
        Value value = entries.at(row, column);
        if (!pack(row * columns + column, value.node())) {
          others = others == null ? new Value[length] : others;
          others[row * columns + column] = value;
        }
      }
    }
  }

  @Override
  public Value get(int row, int column) {
    int k = row * columns + column;
    Value other = other(k);
    if (other != null) {
      return other;
    } else if (imaginary == null || imaginary.digits[k] == 0) {
      return real.isDecimal(k) ? new Value(real.node(k)) : Value.of(real.digits[k]);
    }
    Node multiple = new Node.Product(imaginary.node(k), Value.I.node());
    return new Value(new Node.Sum(List.of(real.node(k), multiple)));
  }

  @Override
  public double real(int row, int column) {
    Value other = other(row * columns + column);
    return other != null ? other.real() : real.rounded(row * columns + column);
  }

  @Override
  public double imaginary(int row, int column) {
    Value other = other(row * columns + column);
    return other != null
        ? other.imaginary()
        : imaginary == null ? 0 : imaginary.rounded(row * columns + column);
  }

  @Override
  public boolean isZero(int row, int column) {
    int k = row * columns + column;
    Value other = other(k);
    return other != null
        ? other.isZero()
        : real.digits[k] == 0 && (imaginary == null || imaginary.digits[k] == 0);
  }

  private @Nullable Value other(int k) {
    return others == null ? null : others[k];
  }

  private boolean pack(int k, Node node) {
    if (node instanceof Node.Sum sum
        && sum.terms().size() == 2
        && sum.terms().get(1) instanceof Node.Product product
        && product.right() instanceof Node.ImaginaryUnit
        && !Folding.isZero(product.left())
        && real.set(k, sum.terms().get(0))) {
      imaginary = imaginary == null ? new Literals(real.digits.length) : imaginary;
      return imaginary.set(k, product.left());
    }
    return real.set(k, node);
  }

  /** Integers, and decimals as digits · 10^−scale. */
  private static final class Literals {
    /** Added to each scale, so that 0 can stand for an integer. */
    private static final int BIAS = 1 << 15;

    final long[] digits;
    private char @Nullable [] scales;

    Literals(int length) {
      digits = new long[length];
    }

    boolean set(int k, Node node) {
      if (node instanceof Node.Fraction fraction
          && Folding.isInteger(fraction)
          && fraction.numerator().bitLength() < 64) {
        digits[k] = fraction.numerator().longValue();
        return true;
      } else if (node instanceof Node.Decimal decimal
          && Math.abs((long) decimal.number().scale()) < BIAS) {
        BigInteger unscaled = decimal.number().unscaledValue();
        if (unscaled.bitLength() < 64) {
          digits[k] = unscaled.longValue();
          scales = scales == null ? new char[digits.length] : scales;
          scales[k] = (char) (decimal.number().scale() + BIAS);
          return true;
        }
      }
      return false;
    }

    boolean isDecimal(int k) {
      return scale(k) != -BIAS;
    }

    Node node(int k) {
      return isDecimal(k)
          ? new Node.Decimal(BigDecimal.valueOf(digits[k], scale(k)))
          : new Node.Fraction(BigInteger.valueOf(digits[k]), BigInteger.ONE);
    }

    double rounded(int k) {
      return isDecimal(k)
          ? BigDecimal.valueOf(digits[k], scale(k)).doubleValue()
          : (double) digits[k];
    }

    private int scale(int k) {
      return (scales == null ? 0 : scales[k]) - BIAS;
    }
  }
}
