package org.blockform.floating.internal.dense;

import java.util.Arrays;

/**
 * A mutable real or complex vector; the operands of one call are all of one kind. Factorisations
 * work on arrays of these, and so are written once for both kinds. Each column has its own arrays
 * because the JIT compiler vectorises a loop only if it reads and writes at the same index.
 */
public final class Column {
  public final double[] re;

  /** Empty if the column is real. */
  public final double[] im;

  public Column(int length, boolean real) {
    re = new double[length];
    im = real ? Doubles.NONE : new double[length];
  }

  /** Copies of the columns of a matrix; {@code real} may be true only if the matrix is. */
  public static Column[] split(Dense matrix, boolean real) {
    Column[] columns = new Column[matrix.columns];
    for (int k = 0; k < columns.length; k++) {
      columns[k] = new Column(matrix.rows, real);
      System.arraycopy(matrix.re, k * matrix.rows, columns[k].re, 0, matrix.rows);
      if (!matrix.isReal()) {
        System.arraycopy(matrix.im, k * matrix.rows, columns[k].im, 0, matrix.rows);
      }
    }
    return columns;
  }

  /** The matrix of the first rows of the columns. */
  public static Dense join(Column[] columns, int rows) {
    Dense matrix = Dense.zero(rows, columns.length, columns.length == 0 || columns[0].isReal());
    for (int k = 0; k < columns.length; k++) {
      System.arraycopy(columns[k].re, 0, matrix.re, k * rows, rows);
      if (!matrix.isReal()) {
        System.arraycopy(columns[k].im, 0, matrix.im, k * rows, rows);
      }
    }
    return matrix;
  }

  public int length() {
    return re.length;
  }

  public boolean isReal() {
    return im.length == 0;
  }

  public Complex get(int index) {
    return new Complex(re[index], isReal() ? 0 : im[index]);
  }

  public void set(int index, Complex value) {
    re[index] = value.re();
    if (!isReal()) {
      im[index] = value.im();
    }
  }

  public void clear(int from, int to) {
    Arrays.fill(re, from, to, 0);
    if (!isReal()) {
      Arrays.fill(im, from, to, 0);
    }
  }

  public double norm(int from, int to) {
    double real = Doubles.norm(re, from, to);
    return isReal() ? real : Doubles.hypot(real, Doubles.norm(im, from, to));
  }

  /** this* · other, over a range. */
  public Complex dot(Column other, int from, int to) {
    int length = to - from;
    double real = Doubles.dot(re, from, other.re, from, length);
    double imaginary = 0;
    if (!isReal()) {
      real += Doubles.dot(im, from, other.im, from, length);
      imaginary =
          Doubles.dot(re, from, other.im, from, length)
              - Doubles.dot(im, from, other.re, from, length);
    }
    return new Complex(real, imaginary);
  }

  /** Adds factor · other, over a range. */
  public void add(Complex factor, Column other, int from, int to) {
    if (factor.isZero()) {
      return;
    }
    if (isReal()) {
      Doubles.addTo(re, factor.re(), other.re, from, to);
    } else {
      Doubles.addTo(re, factor.re(), other.re, -factor.im(), other.im, from, to);
      Doubles.addTo(im, factor.re(), other.im, factor.im(), other.re, from, to);
    }
  }

  /** Adds factorsₖ · termsₖ for first ≤ k &lt; end, over a range; several in a pass. */
  public void addCombination(Column[] terms, Column factors, int first, int end, int from, int to) {
    double[] x = factors.re;
    double[] y = factors.im;
    int k = first;
    for (; isReal() && k + 4 <= end; k += 4) {
      Doubles.addTo(
          re,
          x[k],
          terms[k].re,
          x[k + 1],
          terms[k + 1].re,
          x[k + 2],
          terms[k + 2].re,
          x[k + 3],
          terms[k + 3].re,
          from,
          to);
    }
    for (; !isReal() && k + 2 <= end; k += 2) {
      Column s = terms[k];
      Column t = terms[k + 1];
      Doubles.addTo(re, x[k], s.re, -y[k], s.im, x[k + 1], t.re, -y[k + 1], t.im, from, to);
      Doubles.addTo(im, x[k], s.im, y[k], s.re, x[k + 1], t.im, y[k + 1], t.re, from, to);
    }
    for (; k < end; k++) {
      add(factors.get(k), terms[k], from, to);
    }
  }

  public void scale(Complex factor, int from, int to) {
    for (int k = from; k < to; k++) {
      if (isReal()) {
        re[k] *= factor.re();
      } else {
        double real = re[k] * factor.re() - im[k] * factor.im();
        im[k] = re[k] * factor.im() + im[k] * factor.re();
        re[k] = real;
      }
    }
  }

  /** The first entries of (this, other) become (c·this + s·other, c·other − s·this). */
  public void rotate(Column other, double c, double s, int to) {
    Doubles.rotate(re, other.re, c, s, to);
    if (!isReal()) {
      Doubles.rotate(im, other.im, c, s, to);
    }
  }

  /** Multiplies the first entries by a number of modulus 1. */
  public void turn(Complex phase, int to) {
    if (!isReal()) {
      Doubles.rotate(re, im, phase.re(), -phase.im(), to);
    } else if (phase.re() < 0) {
      scale(phase, 0, to);
    }
  }
}
