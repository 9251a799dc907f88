package org.blockform.core.internal;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.blockform.core.Matrix;

/**
 * Plane rotations that lower the norm of a set outside its diagonal blocks (Cardoso and Souloumiac;
 * for blocks, Févotte and Theis).
 *
 * <p>A rotation takes e_p to c·e_p + s·e_q. In terms of the unit vector v = (c² − |s|², Re 2cs, Im
 * 2cs), the squared norm inside the blocks is ½·vᵀGv + bᵀv and a constant: G comes from the 2×2
 * part at p and q, and b from the rest of their two blocks.
 */
public final class JacobiRotations {
  /** The sweeps end when one lowers the squared norm by less than this share. */
  private static final double LEAST_GAIN = 2e-4;

  private static final int ASCENTS = 12;

  private final int size;
  private final int count;

  /** The entry (i, j) of matrix k is at [i][j·count + k], so every loop runs over neighbours. */
  private final double[][] real;

  /** The imaginary parts; here and in the basis, there are no rows if all are zero. */
  private final double[][] imaginary;

  /** The adjoint of the basis, which is rotated as the rows are. */
  private final double[][] basisReal;

  private final double[][] basisImaginary;
  private final boolean complex;

  /** For each coordinate, where its block starts and ends. */
  private final int[] starts;

  private final int[] ends;
  private final double[][] quadratic = new double[3][3];
  private final double[] linear = new double[3];

  private JacobiRotations(List<Matrix> matrices, int[] sizes) {
    size = matrices.get(0).rows();
    count = matrices.size();
    complex = !matrices.stream().allMatch(Matrix::isReal);
    real = new double[size][size * count];
    imaginary = new double[complex ? size : 0][size * count];
    basisReal = new double[size][size];
    basisImaginary = new double[complex ? size : 0][size];
    for (int k = 0; k < count; k++) {
      interleave(matrices.get(k).realParts(), k, real);
      if (complex) {
        interleave(matrices.get(k).imaginaryParts(), k, imaginary);
      }
    }
    starts = new int[size];
    ends = new int[size];
    int start = 0;
    for (int width : sizes) {
      Arrays.fill(starts, start, start + width, start);
      Arrays.fill(ends, start, start + width, start + width);
      start += width;
    }
    for (int i = 0; i < size; i++) {
      basisReal[i][i] = 1;
    }
  }

  /** The product of the rotations of at most so many sweeps. */
  public static Matrix of(List<Matrix> matrices, int[] sizes, int sweeps) {
    JacobiRotations rotations = new JacobiRotations(matrices, sizes);
    double outside = rotations.outside();
    double rounding = Math.pow(Math.ulp(1.0), 2) * rotations.size * rotations.total();
    for (int sweep = 0; sweep < sweeps && outside > rounding; sweep++) {
      rotations.sweep();
      double before = outside;
      outside = rotations.outside();
      if (outside > (1 - LEAST_GAIN) * before) {
        break;
      }
    }
    return rotations.basis();
  }

  private void interleave(double[] entries, int k, double[][] target) {
    for (int j = 0; j < size; j++) {
      for (int i = 0; i < size; i++) {
        target[i][j * count + k] = entries[j * size + i];
      }
    }
  }

  private Matrix basis() {
    double[] conjugated = Doubles.concat(basisImaginary);
    Arrays.setAll(conjugated, k -> -conjugated[k]);
    return Matrix.ofColumnMajor(size, size, Doubles.concat(basisReal), complex ? conjugated : null);
  }

  private double outside() {
    double sum = 0;
    for (int i = 0; i < size; i++) {
      sum += squares(i, 0, starts[i]) + squares(i, ends[i], size);
    }
    return sum;
  }

  private double total() {
    return IntStream.range(0, size).mapToDouble(i -> squares(i, 0, size)).sum();
  }

  private double squares(int row, int from, int to) {
    double sum = 0;
    for (int k = from * count; k < to * count; k++) {
      sum += real[row][k] * real[row][k] + (complex ? imaginary[row][k] * imaginary[row][k] : 0);
    }
    return sum;
  }

  private void sweep() {
    for (int p = 0; p < size; p++) {
      Interrupts.check();
      for (int q = ends[p]; q < size; q++) {
        measurePair(p, q);
        Arrays.fill(linear, 0);
        measureBlock(p, q, p, 1);
        measureBlock(p, q, q, -1);
        double[] v = ascent(1);
        if (ends[p] - starts[p] > 1 || ends[q] - starts[q] > 1) {
          // The other end of the sphere is the exchange of p and q.
          double[] exchange = ascent(-1);
          v = value(exchange) > (1 + LEAST_GAIN) * Math.abs(value(v)) ? exchange : v;
        }
        double angle = Math.atan2(Math.sqrt(v[1] * v[1] + v[2] * v[2]), v[0]) / 2;
        double phase = Math.atan2(v[2], v[1]);
        if (angle > Math.ulp(1.0)) {
          double sine = Math.sin(angle);
          rotate(p, q, Math.cos(angle), sine * Math.cos(phase), sine * Math.sin(phase));
        }
      }
    }
  }

  /** G = Σ Re hh*, with h = (a_pp − a_qq, a_pq + a_qp, i·(a_pq − a_qp)). */
  private void measurePair(int p, int q) {
    for (double[] row : quadratic) {
      Arrays.fill(row, 0);
    }
    for (int k = 0; k < count; k++) {
      int kp = p * count + k;
      int kq = q * count + k;
      double skew = complex ? imaginary[q][kp] - imaginary[p][kq] : 0;
      addSquare(real[p][kp] - real[q][kq], real[p][kq] + real[q][kp], skew);
      if (complex) {
        addSquare(
            imaginary[p][kp] - imaginary[q][kq],
            imaginary[p][kq] + imaginary[q][kp],
            real[p][kq] - real[q][kp]);
      }
    }
    quadratic[1][0] = quadratic[0][1];
    quadratic[2][0] = quadratic[0][2];
    quadratic[2][1] = quadratic[1][2];
  }

  private void addSquare(double z, double x, double y) {
    quadratic[0][0] += z * z;
    quadratic[0][1] += z * x;
    quadratic[0][2] += z * y;
    quadratic[1][1] += x * x;
    quadratic[1][2] += x * y;
    quadratic[2][2] += y * y;
  }

  /** Adds to b what the other coordinates of one member's block contribute. */
  private void measureBlock(int p, int q, int member, int sign) {
    for (int i = starts[member]; i < ends[member]; i++) {
      if (i != member) {
        addProducts(i, p * count, i, q * count, sign, -sign);
        addProducts(p, i * count, q, i * count, sign, sign);
      }
    }
  }

  /** For entries a and b, adds (|a|² − |b|²)/2, Re āb and Im āb over all matrices. */
  private void addProducts(int rowA, int atA, int rowB, int atB, int sign, int imaginarySign) {
    double difference = 0;
    double dot = 0;
    double cross = 0;
    double[] a = real[rowA];
    double[] b = real[rowB];
    for (int k = 0; k < count; k++) {
      difference += a[atA + k] * a[atA + k] - b[atB + k] * b[atB + k];
      dot += a[atA + k] * b[atB + k];
    }
    for (int k = 0; complex && k < count; k++) {
      double ai = imaginary[rowA][atA + k];
      double bi = imaginary[rowB][atB + k];
      difference += ai * ai - bi * bi;
      dot += ai * bi;
      cross += a[atA + k] * bi - ai * b[atB + k];
    }
    linear[0] += sign * difference / 2;
    linear[1] += sign * dot;
    linear[2] += imaginarySign * cross;
  }

  /** The function is convex, so moving to the direction of its gradient never lowers it. */
  private double[] ascent(double pole) {
    double[] v = {pole, 0, 0};
    for (int step = 0; step < ASCENTS; step++) {
      double z = dot(quadratic[0], v) + linear[0];
      double x = dot(quadratic[1], v) + linear[1];
      double y = dot(quadratic[2], v) + linear[2];
      double norm = Math.sqrt(z * z + x * x + y * y);
      if (!(norm > 0)) {
        break;
      }
      v[0] = z / norm;
      v[1] = x / norm;
      v[2] = y / norm;
    }
    return v;
  }

  private double value(double[] v) {
    double sum = dot(linear, v);
    for (int i = 0; i < v.length; i++) {
      sum += v[i] * dot(quadratic[i], v) / 2;
    }
    return sum;
  }

  private static double dot(double[] a, double[] b) {
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
  }

  private void rotate(int p, int q, double c, double sr, double si) {
    if (complex) {
      turn(real[p], imaginary[p], 0, real[q], imaginary[q], 0, size * count, c, sr, -si);
      turn(
          basisReal[p], basisImaginary[p], 0, basisReal[q], basisImaginary[q], 0, size, c, sr, -si);
      for (int i = 0; i < size; i++) {
        turn(real[i], imaginary[i], p * count, real[i], imaginary[i], q * count, count, c, sr, si);
      }
    } else {
      turn(real[p], real[q], c, sr);
      turn(basisReal[p], basisReal[q], c, sr);
      for (double[] row : real) {
        turn(row, p * count, q * count, c, sr);
      }
    }
  }

  private static void turn(double[] a, double[] b, double c, double s) {
    for (int k = 0; k < a.length; k++) {
      double x = a[k];
      double y = b[k];
      a[k] = c * x + s * y;
      b[k] = c * y - s * x;
    }
  }

  private void turn(double[] row, int atA, int atB, double c, double s) {
    for (int k = 0; k < count; k++) {
      double x = row[atA + k];
      double y = row[atB + k];
      row[atA + k] = c * x + s * y;
      row[atB + k] = c * y - s * x;
    }
  }

  /** (a, b) becomes (c·a + s·b, c·b − s̄·a). */
  private static void turn(
      double[] ar,
      double[] ai,
      int atA,
      double[] br,
      double[] bi,
      int atB,
      int length,
      double c,
      double sr,
      double si) {
    for (int k = 0; k < length; k++) {
      double xr = ar[atA + k];
      double xi = ai[atA + k];
      double yr = br[atB + k];
      double yi = bi[atB + k];
      ar[atA + k] = c * xr + sr * yr - si * yi;
      ai[atA + k] = c * xi + sr * yi + si * yr;
      br[atB + k] = c * yr - sr * xr - si * xi;
      bi[atB + k] = c * yi - sr * xi + si * xr;
    }
  }
}
