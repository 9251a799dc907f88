package org.blockform.exact.internal.rational;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/**
 * An immutable matrix of fractions over their least common denominator.
 *
 * @param numerators without a factor in common with the denominator
 * @param denominator positive
 */
public record RationalMatrix(IntegerMatrix numerators, BigInteger denominator) {
  public static RationalMatrix of(IntegerMatrix integers) {
    return new RationalMatrix(integers, BigInteger.ONE);
  }

  /** Cancels common factors; the denominator may have either sign. */
  public static RationalMatrix of(IntegerMatrix numerators, BigInteger denominator) {
    BigInteger common = numerators.gcd(denominator.abs());
    return new RationalMatrix(
        numerators.dividedBy(common).scaledBy(BigInteger.valueOf(denominator.signum())),
        denominator.abs().divide(common));
  }

  /** One row of coefficients for each polynomial. */
  public static RationalMatrix ofRows(List<Polynomial> polynomials, int width) {
    BigInteger common = BigInteger.ONE;
    for (Polynomial polynomial : polynomials) {
      common = Euclid.lcm(common, polynomial.denominator());
    }
    int height = polynomials.size();
    BigInteger[] scales = new BigInteger[height];
    for (int k = 0; k < height; k++) {
      scales[k] = polynomials.get(k).isZero() ? common : quotient(common, polynomials.get(k));
    }
    return new RationalMatrix(
        IntegerMatrix.of(
            height,
            width,
            k -> polynomials.get(k % height).numerator(k / height).multiply(scales[k % height])),
        common);
  }

  private static BigInteger quotient(BigInteger common, Polynomial polynomial) {
    BigInteger own = polynomial.denominator();
    return own.equals(BigInteger.ONE) ? common : common.divide(own);
  }

  public static RationalMatrix beside(List<RationalMatrix> parts) {
    BigInteger common = BigInteger.ONE;
    for (RationalMatrix part : parts) {
      common = Euclid.lcm(common, part.denominator);
    }
    List<IntegerMatrix> scaled = new ArrayList<>();
    for (RationalMatrix part : parts) {
      scaled.add(part.over(common));
    }
    return new RationalMatrix(IntegerMatrix.beside(scaled), common);
  }

  public int rows() {
    return numerators.rows();
  }

  public int columns() {
    return numerators.columns();
  }

  public boolean isZero() {
    return numerators.nonZeros() == 0;
  }

  /** The polynomial whose coefficients are a row. */
  public Polynomial row(int row) {
    return Polynomial.of(columns(), k -> numerators.get(row, k), denominator);
  }

  public RationalMatrix reshape(int rows, int columns) {
    return new RationalMatrix(numerators.reshape(rows, columns), denominator);
  }

  /** See {@link IntegerMatrix#gather}. */
  public RationalMatrix gather(int[] rowOffsets, int[] columnOffsets) {
    return of(numerators.gather(rowOffsets, columnOffsets), denominator);
  }

  public RationalMatrix rows(int first, int count) {
    return gather(Indices.range(first, count), Indices.steps(columns(), rows()));
  }

  public RationalMatrix transpose() {
    return new RationalMatrix(numerators.transpose(), denominator);
  }

  /** With zero columns appended up to the given width. */
  public RationalMatrix widened(int width) {
    if (width == columns()) {
      return this;
    }
    IntegerMatrix zeros = IntegerMatrix.zero(rows(), width - columns());
    return new RationalMatrix(IntegerMatrix.beside(List.of(numerators, zeros)), denominator);
  }

  public RationalMatrix plus(RationalMatrix other) {
    BigInteger common = Euclid.lcm(denominator, other.denominator);
    return of(over(common).plus(other.over(common)), common);
  }

  public RationalMatrix times(RationalMatrix other) {
    return of(numerators.times(other.numerators), denominator.multiply(other.denominator));
  }

  public RationalMatrix scaledBy(BigInteger top, BigInteger bottom) {
    BigInteger common = Euclid.gcd(top, denominator);
    return of(numerators.scaledBy(top.divide(common)), denominator.divide(common).multiply(bottom));
  }

  private IntegerMatrix over(BigInteger multiple) {
    return numerators.scaledBy(multiple.divide(denominator));
  }
}
