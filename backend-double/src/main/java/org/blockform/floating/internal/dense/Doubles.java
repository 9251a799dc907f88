package org.blockform.floating.internal.dense;

/** Loops over arrays of doubles. */
public final class Doubles {
  /** The distance from 1 to the next number. */
  public static final double EPSILON = Math.ulp(1.0);

  /** Stands for the imaginary parts of something real. */
  public static final double[] NONE = {};

  private static final int TILE = 32;

  private Doubles() {}

  /** Whether a sum of squares has lost nothing to overflow or underflow. */
  public static boolean isSafeSquare(double square) {
    return square > 1e-280 && square < 1e280;
  }

  /** As {@link Math#hypot}, but several times faster where squaring is safe. */
  public static double hypot(double a, double b) {
    double square = a * a + b * b;
    return isSafeSquare(square) ? Math.sqrt(square) : Math.hypot(a, b);
  }

  /** Σ xᵢ·yᵢ, in four sums because one would wait for each addition. */
  public static double dot(double[] x, int xFrom, double[] y, int yFrom, int length) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int i = 0;
    for (; i < length - 3; i += 4) {
      s0 += x[xFrom + i] * y[yFrom + i];
      s1 += x[xFrom + i + 1] * y[yFrom + i + 1];
      s2 += x[xFrom + i + 2] * y[yFrom + i + 2];
      s3 += x[xFrom + i + 3] * y[yFrom + i + 3];
    }
    for (; i < length; i++) {
      s0 += x[xFrom + i] * y[yFrom + i];
    }
    return (s0 + s1) + (s2 + s3);
  }

  /** The 2-norm of a range, without overflow or underflow. */
  static double norm(double[] x, int from, int to) {
    double square = dot(x, from, x, from, to - from);
    if (isSafeSquare(square)) {
      return Math.sqrt(square);
    }
    double largest = largest(x, from, to);
    if (largest == 0 || !Double.isFinite(largest)) {
      return largest;
    }
    double sum = 0;
    for (int i = from; i < to; i++) {
      double scaled = x[i] / largest;
      sum += scaled * scaled;
    }
    return largest * Math.sqrt(sum);
  }

  /** The largest absolute value in a range; NaN if there is one. */
  public static double largest(double[] x, int from, int to) {
    double largest = 0;
    for (int i = from; i < to; i++) {
      largest = Math.max(largest, Math.abs(x[i]));
    }
    return largest;
  }

  static boolean isZero(double[] x) {
    return isZero(x, 0, x.length);
  }

  public static boolean isZero(double[] x, int from, int to) {
    for (int i = from; i < to; i++) {
      if (x[i] != 0) {
        return false;
      }
    }
    return true;
  }

  /** A new array a·x + b·y, where an empty operand counts as zero. */
  static double[] combine(double a, double[] x, double b, double[] y) {
    if (y.length == 0 || b == 0) {
      return scaled(a, x.length == 0 && y.length > 0 ? new double[y.length] : x);
    } else if (x.length == 0) {
      return scaled(b, y);
    }
    double[] sum = new double[x.length];
    for (int i = 0; i < sum.length; i++) {
      sum[i] = a * x[i] + b * y[i];
    }
    return sum;
  }

  /** A new array a·x. */
  public static double[] scaled(double a, double[] x) {
    double[] product = new double[x.length];
    for (int i = 0; i < product.length; i++) {
      product[i] = a * x[i];
    }
    return product;
  }

  /** y += a·x. */
  static void addTo(double[] y, double a, double[] x, int from, int to) {
    for (int i = from; i < to; i++) {
      y[i] += a * x[i];
    }
  }

  /** y += a·x + b·z. */
  static void addTo(double[] y, double a, double[] x, double b, double[] z, int from, int to) {
    for (int i = from; i < to; i++) {
      y[i] += a * x[i] + b * z[i];
    }
  }

  /** y += a·s + b·t + c·u + d·v, the longest such loop that the JIT compiler vectorises. */
  public static void addTo(
      double[] y,
      double a,
      double[] s,
      double b,
      double[] t,
      double c,
      double[] u,
      double d,
      double[] v,
      int from,
      int to) {
    for (int i = from; i < to; i++) {
      y[i] += (a * s[i] + b * t[i]) + (c * u[i] + d * v[i]);
    }
  }

  /** (x, y) becomes (c·x + s·y, c·y − s·x). */
  static void rotate(double[] x, double[] y, double c, double s, int to) {
    for (int i = 0; i < to; i++) {
      double first = x[i];
      double second = y[i];
      x[i] = c * first + s * second;
      y[i] = c * second - s * first;
    }
  }

  /** The transpose of a column-major array, times a sign; in tiles that fit the cache. */
  public static double[] transposed(double[] x, int rows, int columns, double sign) {
    double[] result = new double[x.length];
    for (int top = 0; top < rows && x.length > 0; top += TILE) {
      int bottom = Math.min(rows, top + TILE);
      for (int left = 0; left < columns; left += TILE) {
        int right = Math.min(columns, left + TILE);
        for (int row = top; row < bottom; row++) {
          for (int column = left; column < right; column++) {
            result[row * columns + column] = sign * x[column * rows + row];
          }
        }
      }
    }
    return result;
  }

  /** Copies the lower triangle of a square array into the upper one. */
  public static void mirrorLower(double[] x, int size) {
    for (int top = 0; top < size; top += TILE) {
      for (int column = top + 1; column < size; column++) {
        for (int row = top; row < Math.min(column, top + TILE); row++) {
          x[column * size + row] = x[row * size + column];
        }
      }
    }
  }
}
