package org.blockform.floating.internal;

import java.util.Arrays;
import org.blockform.floating.internal.dense.Complex;
import org.blockform.floating.internal.dense.Doubles;
import org.blockform.spi.Numbers;
import org.jspecify.annotations.Nullable;

/** Floating numbers. The imaginary parts take no room until one is not zero. */
final class DoubleNumbers implements Numbers<Complex> {
  final double[] re;
  double @Nullable [] im;

  DoubleNumbers(double[] re, double @Nullable [] im) {
    this.re = re;
    this.im = im;
  }

  static double modulus(double re, double im) {
    return im == 0 ? Math.abs(re) : Doubles.hypot(re, im);
  }

  private double imaginary(int index) {
    return im == null ? 0 : im[index];
  }

  @Override
  public Complex get(int index) {
    return new Complex(re[index], imaginary(index));
  }

  @Override
  public void set(int index, Complex number) {
    set(index, number.re(), number.im());
  }

  @Override
  public void copy(int index, Numbers<Complex> source, int from, int length) {
    DoubleNumbers other = (DoubleNumbers) source;
    if (length == 1) {
      set(index, other.re[from], other.imaginary(from));
      return;
    }
    System.arraycopy(other.re, from, re, index, length);
    if (other.im != null) {
      System.arraycopy(other.im, from, imaginaryParts(), index, length);
    } else if (im != null) {
      Arrays.fill(im, index, index + length, 0);
    }
  }

  @Override
  public double magnitude(int index) {
    return modulus(re[index], imaginary(index));
  }

  @Override
  public void scale(int from, int to, Complex factor) {
    boolean real = im == null && factor.im() == 0;
    for (int e = from; e < to; e++) {
      if (real) {
        re[e] *= factor.re();
      } else {
        set(e, get(e).times(factor));
      }
    }
  }

  @Override
  public void scatter(
      int offset, int[] indices, Numbers<Complex> source, int from, int to, Complex factor) {
    DoubleNumbers other = (DoubleNumbers) source;
    scatter(re, offset, indices, other.re, from, to, factor.re());
    if (factor.im() != 0) {
      scatter(imaginaryParts(), offset, indices, other.re, from, to, factor.im());
    }
    double[] otherIm = other.im;
    if (otherIm != null) {
      scatter(imaginaryParts(), offset, indices, otherIm, from, to, factor.re());
      scatter(re, offset, indices, otherIm, from, to, -factor.im());
    }
  }

  @Override
  public Complex gather(int offset, int[] indices, Numbers<Complex> source, int from, int to) {
    DoubleNumbers other = (DoubleNumbers) source;
    return new Complex(
        dot(re, offset, indices, other.re, from, to) + dot(im, offset, indices, other.im, from, to),
        dot(im, offset, indices, other.re, from, to)
            - dot(re, offset, indices, other.im, from, to));
  }

  @Override
  public DoubleNumbers resized(int length) {
    return new DoubleNumbers(
        Arrays.copyOf(re, length), im == null ? null : Arrays.copyOf(im, length));
  }

  private double[] imaginaryParts() {
    if (im == null) {
      im = new double[re.length];
    }
    return im;
  }

  void set(int index, double real, double imaginary) {
    re[index] = real;
    if (im != null || imaginary != 0) {
      imaginaryParts()[index] = imaginary;
    }
  }

  private static void scatter(
      double[] target,
      int offset,
      int[] indices,
      double[] source,
      int from,
      int to,
      double factor) {
    for (int e = from; e < to; e++) {
      target[offset + indices[e]] += source[e] * factor;
    }
  }

  private static double dot(
      double @Nullable [] dense,
      int offset,
      int[] indices,
      double @Nullable [] source,
      int from,
      int to) {
    if (dense == null || source == null) {
      return 0;
    }
    double sum = 0;
    for (int e = from; e < to; e++) {
      sum += source[e] * dense[offset + indices[e]];
    }
    return sum;
  }
}
