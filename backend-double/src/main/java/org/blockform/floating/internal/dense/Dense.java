package org.blockform.floating.internal.dense;

import static org.blockform.floating.internal.dense.Doubles.NONE;

import java.util.List;
import java.util.Objects;
import java.util.Random;
import org.blockform.core.InvalidInputException;

/**
 * A matrix on flat column-major arrays. Only its maker writes to them, before handing it on, so
 * results may share arrays with operands.
 */
public final class Dense implements Entries {
  private static final int MAX_ENTRIES = Integer.MAX_VALUE - 8;

  public final int rows;
  public final int columns;
  public final double[] re;

  /** Empty if the matrix is real. */
  public final double[] im;

  public Dense(int rows, int columns, double[] re, double[] im) {
    this.rows = rows;
    this.columns = columns;
    this.re = re;
    this.im = im;
  }

  public static Dense real(int rows, int columns, double[] entries) {
    return new Dense(rows, columns, entries, NONE);
  }

  /** Refuses a shape with more entries than an array holds. */
  public static void requireFits(int rows, int columns) {
    if ((long) rows * columns > MAX_ENTRIES) {
      throw new InvalidInputException(
          "a dense "
              + rows
              + "×"
              + columns
              + " matrix is too large; the largest square one has 46,340 rows");
    }
  }

  public static Dense zero(int rows, int columns, boolean real) {
    requireFits(rows, columns);
    int length = Math.multiplyExact(rows, columns);
    return new Dense(rows, columns, new double[length], real ? NONE : new double[length]);
  }

  public static Dense scalar(Complex value) {
    return new Dense(
        1, 1, new double[] {value.re()}, value.im() == 0 ? NONE : new double[] {value.im()});
  }

  /** Consecutive columns of the identity matrix. */
  public static Dense unitColumns(int rows, int first, int count) {
    Dense units = zero(rows, count, true);
    for (int k = 0; k < count; k++) {
      units.re[k * rows + first + k] = 1;
    }
    return units;
  }

  /** Entries between −1 and 1 that follow no pattern, and are the same in each call. */
  public static Dense probe(int rows, int columns) {
    Random random = new Random(0x5DEECE66DL * rows + columns);
    Dense probe = zero(rows, columns, true);
    for (int k = 0; k < probe.re.length; k++) {
      probe.re[k] = 2 * random.nextDouble() - 1;
    }
    return probe;
  }

  /** Joins one or more matrices side by side. */
  public static Dense beside(List<Dense> parts) {
    return join(parts, true);
  }

  /** Stacks one or more matrices. */
  public static Dense above(List<Dense> parts) {
    return join(parts, false);
  }

  /** Σ weight · term, in pieces that stay in the cache until all terms are added. */
  public static Dense combination(List<Entries> terms, double[] weights) {
    int piece = 2048;
    boolean real = true;
    for (Entries term : terms) {
      real &= term.isReal();
    }
    Dense sum = zero(terms.get(0).rows(), terms.get(0).columns(), real);
    for (int from = 0; from < sum.re.length; from += piece) {
      for (int k = 0; k < terms.size(); k++) {
        if (weights[k] != 0 && terms.get(k) instanceof Dense term) {
          Doubles.addTo(sum.re, weights[k], term.re, from, Math.min(term.re.length, from + piece));
          Doubles.addTo(sum.im, weights[k], term.im, from, Math.min(term.im.length, from + piece));
        }
      }
    }
    for (int k = 0; k < terms.size(); k++) {
      if (terms.get(k) instanceof ScalarMatrix term) {
        term.addTo(sum, weights[k]);
      }
    }
    return sum;
  }

  @Override
  public int rows() {
    return rows;
  }

  @Override
  public int columns() {
    return columns;
  }

  @Override
  public Dense dense() {
    return this;
  }

  @Override
  public boolean isReal() {
    return im.length == 0;
  }

  public boolean isEmpty() {
    return re.length == 0;
  }

  public boolean isZero() {
    return Doubles.isZero(re) && Doubles.isZero(im);
  }

  public Complex get(int row, int column) {
    int index = column * rows + row;
    return new Complex(re[index], isReal() ? 0 : im[index]);
  }

  /** The same matrix, without imaginary parts if they are all zero. */
  public Dense compact() {
    return Doubles.isZero(im) ? realPart() : this;
  }

  public Dense realPart() {
    return real(rows, columns, re);
  }

  public Dense imaginaryPart() {
    return isReal() ? zero(rows, columns, true) : real(rows, columns, im);
  }

  /** The Frobenius norm. */
  public double norm() {
    double real = Doubles.norm(re, 0, re.length);
    return isReal() ? real : Doubles.hypot(real, Doubles.norm(im, 0, im.length));
  }

  /** The largest absolute value of a real or an imaginary part; NaN if there is one. */
  public double largestPart() {
    return Math.max(Doubles.largest(re, 0, re.length), Doubles.largest(im, 0, im.length));
  }

  /** this + factor · other. */
  public Dense plus(double factor, Dense other) {
    return new Dense(
        rows,
        columns,
        Doubles.combine(1, re, factor, other.re),
        Doubles.combine(1, im, factor, other.im));
  }

  /** this + this*, summed in the new adjoint's arrays. */
  public Dense plusAdjoint() {
    Dense sum = transposed(-1);
    Doubles.addTo(sum.re, 1, re, 0, re.length);
    Doubles.addTo(sum.im, 1, im, 0, im.length);
    return sum;
  }

  /** this − shift · I. */
  public Dense shifted(Complex shift) {
    return combination(List.of(this, new ScalarMatrix(rows, shift)), new double[] {1, -1});
  }

  public Dense times(double factor) {
    return factor == 1
        ? this
        : new Dense(rows, columns, Doubles.scaled(factor, re), Doubles.scaled(factor, im));
  }

  @Override
  public Dense times(Complex factor) {
    return factor.im() == 0
        ? times(factor.re())
        : new Dense(
            rows,
            columns,
            Doubles.combine(factor.re(), re, -factor.im(), im),
            Doubles.combine(factor.im(), re, factor.re(), im));
  }

  /** Each column times its own factor. */
  public Dense timesDiagonal(double[] factors) {
    Dense product = zero(rows, columns, isReal());
    for (int column = 0; column < columns; column++) {
      int from = column * rows;
      Doubles.addTo(product.re, factors[column], re, from, from + rows);
      if (!isReal()) {
        Doubles.addTo(product.im, factors[column], im, from, from + rows);
      }
    }
    return product;
  }

  public Dense conjugate() {
    return isReal() ? this : new Dense(rows, columns, re, Doubles.scaled(-1, im));
  }

  public Dense transpose() {
    return rows == 1 || columns == 1 ? new Dense(columns, rows, re, im) : transposed(1);
  }

  public Dense adjoint() {
    return isReal() ? transpose() : transposed(-1);
  }

  public Dense block(int row, int column, int height, int width) {
    Objects.checkFromIndexSize(row, height, rows);
    Objects.checkFromIndexSize(column, width, columns);
    if (height == rows && width == columns) {
      return this;
    }
    Dense block = zero(height, width, isReal());
    copy(this, column * rows + row, block, 0, height, width);
    return block;
  }

  public Dense columns(int first, int count) {
    return block(0, first, rows, count);
  }

  public Dense select(int[] rowIndices, int[] columnIndices) {
    for (int row : rowIndices) {
      Objects.checkIndex(row, rows);
    }
    Dense selected = zero(rowIndices.length, columnIndices.length, isReal());
    int target = 0;
    for (int column : columnIndices) {
      int source = Objects.checkIndex(column, columns) * rows;
      gather(re, source, rowIndices, selected.re, target);
      if (!isReal()) {
        gather(im, source, rowIndices, selected.im, target);
      }
      target += rowIndices.length;
    }
    return selected;
  }

  private static void gather(double[] from, int source, int[] indices, double[] to, int target) {
    for (int k = 0; k < indices.length; k++) {
      to[target + k] = from[source + indices[k]];
    }
  }

  private Dense transposed(double imaginarySign) {
    return new Dense(
        columns,
        rows,
        Doubles.transposed(re, rows, columns, 1),
        Doubles.transposed(im, rows, columns, imaginarySign));
  }

  private static Dense join(List<Dense> parts, boolean sideBySide) {
    Dense first = parts.get(0);
    int extent = 0;
    boolean real = true;
    for (Dense part : parts) {
      if (sideBySide ? part.rows != first.rows : part.columns != first.columns) {
        throw new IllegalArgumentException("cannot join " + first + " and " + part);
      }
      extent += sideBySide ? part.columns : part.rows;
      real &= part.isReal();
    }
    if (extent == (sideBySide ? first.columns : first.rows)) {
      return first;
    }
    Dense whole = sideBySide ? zero(first.rows, extent, real) : zero(extent, first.columns, real);
    int target = 0;
    for (Dense part : parts) {
      copy(part, 0, whole, target, part.rows, part.columns);
      target += sideBySide ? part.re.length : part.rows;
    }
    return whole;
  }

  private static void copy(Dense from, int source, Dense to, int target, int height, int width) {
    for (int k = 0; k < width && height > 0; k++) {
      System.arraycopy(from.re, source + k * from.rows, to.re, target + k * to.rows, height);
      if (!from.isReal()) {
        System.arraycopy(from.im, source + k * from.rows, to.im, target + k * to.rows, height);
      }
    }
  }

  /** The shape, for messages. */
  @Override
  public String toString() {
    return rows + "×" + columns;
  }
}
