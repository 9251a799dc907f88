package org.blockform.internal.sparse;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Floating numbers. The imaginary parts take no room until one is not zero. */
final class Doubles implements Numbers<Complex> {
  final double[] re;
  double @Nullable [] im;

  Doubles(double[] re, double @Nullable [] im) {
    this.re = re;
    this.im = im;
  }

  double imaginary(int index) {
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
  public void copy(int index, Numbers<Complex> source, int from) {
    Doubles other = (Doubles) source;
    set(index, other.re[from], other.imaginary(from));
  }

  @Override
  public void copy(int index, Numbers<Complex> source, int from, int length) {
    Doubles other = (Doubles) source;
    System.arraycopy(other.re, from, re, index, length);
    if (other.im != null) {
      System.arraycopy(other.im, from, imaginaryParts(), index, length);
    } else if (im != null) {
      Arrays.fill(im, index, index + length, 0);
    }
  }

  @Override
  public void clear(int index) {
    set(index, 0, 0);
  }

  @Override
  public double magnitude(int index) {
    return Complex.modulus(re[index], imaginary(index));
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
    Doubles other = (Doubles) source;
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
  public Complex gather(int[] indices, Numbers<Complex> source, int from, int to) {
    Doubles other = (Doubles) source;
    return new Complex(
        dot(re, indices, other.re, from, to) + dot(im, indices, other.im, from, to),
        dot(im, indices, other.re, from, to) - dot(re, indices, other.im, from, to));
  }

  @Override
  public Doubles resized(int length) {
    return new Doubles(Arrays.copyOf(re, length), im == null ? null : Arrays.copyOf(im, length));
  }

  double[] imaginaryParts() {
    if (im == null) {
      im = new double[re.length];
    }
    return im;
  }

  private void set(int index, double real, double imaginary) {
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
      double @Nullable [] dense, int[] indices, double @Nullable [] source, int from, int to) {
    if (dense == null || source == null) {
      return 0;
    }
    double sum = 0;
    for (int e = from; e < to; e++) {
      sum += source[e] * dense[indices[e]];
    }
    return sum;
  }
}
