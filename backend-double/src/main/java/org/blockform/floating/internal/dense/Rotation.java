package org.blockform.floating.internal.dense;

/**
 * The unitary matrix G = diag(phase, 1) · [c −s; s c] on two neighbouring coordinates. With the
 * phase set apart, all its loops are real rotations, which the JIT compiler vectorises.
 */
public record Rotation(Complex phase, double c, double s) {
  /** The rotation whose first column is parallel to (x, y). */
  public static Rotation towards(Complex x, Complex y) {
    double first = x.abs();
    double second = y.abs();
    if (second < Double.MIN_NORMAL) {
      return new Rotation(Complex.ONE, 1, 0);
    } else if (first < Double.MIN_NORMAL) {
      return new Rotation(Complex.ONE, 0, 1);
    }
    double length = Doubles.hypot(first, second);
    if (x.im() == 0 && y.im() == 0) {
      return new Rotation(Complex.ONE, x.re() / length, y.re() / length);
    }
    Complex phase = x.times(1 / first).times(y.conjugate().times(1 / second));
    return new Rotation(phase, first / length, second / length);
  }

  /** Multiplies the first rows of the columns k and k + 1 by G from the right. */
  public void applyToColumns(Column[] matrix, int k, int rows) {
    if (phase.im() != 0 || phase.re() != 1) {
      matrix[k].turn(phase, rows);
    }
    matrix[k].rotate(matrix[k + 1], c, s, rows);
  }

  /** Multiplies the rows k and k + 1 of some columns by G* from the left. */
  public void applyToRows(Column[] matrix, int k, int firstColumn, int endColumn) {
    double cosine = phase.re();
    double sine = phase.im();
    for (int j = firstColumn; j < endColumn; j++) {
      double[] re = matrix[j].re;
      double[] im = matrix[j].im;
      double upper = cosine * re[k];
      if (im.length > 0) {
        upper += sine * im[k];
        double upperImaginary = cosine * im[k] - sine * re[k];
        im[k] = c * upperImaginary + s * im[k + 1];
        im[k + 1] = c * im[k + 1] - s * upperImaginary;
      }
      re[k] = c * upper + s * re[k + 1];
      re[k + 1] = c * re[k + 1] - s * upper;
    }
  }
}
