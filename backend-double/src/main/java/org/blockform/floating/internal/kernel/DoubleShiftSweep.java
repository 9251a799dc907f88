package org.blockform.floating.internal.kernel;

import org.blockform.floating.internal.dense.Column;
import org.blockform.floating.internal.dense.Complex;
import org.blockform.floating.internal.dense.Doubles;
import org.blockform.floating.internal.dense.Rotation;

/** Francis's step: two QR steps with conjugate shifts on a real Hessenberg matrix, in reals. */
final class DoubleShiftSweep {
  private DoubleShiftSweep() {}

  /** Chases a bulge through the rows first … last of h, at least three, and updates z. */
  static void run(Column[] h, Column[] z, int first, int last, Complex shift) {
    int n = h.length;
    double[] left = h[first].re;
    double[] next = h[first + 1].re;
    // The first column of (H − σ)(H − σ̄), from differences so that close eigenvalues survive.
    double gap = left[first] - shift.re();
    double x0 = gap * gap + shift.im() * shift.im() + next[first] * left[first + 1];
    double x1 = left[first + 1] * (gap + (next[first + 1] - shift.re()));
    double x2 = left[first + 1] * next[first + 2];
    for (int k = first; k < last - 1; k++) {
      double beta = -Math.copySign(Doubles.hypot(x0, Doubles.hypot(x1, x2)), x0);
      if (Math.abs(beta) >= Double.MIN_NORMAL) {
        double tau = (beta - x0) / beta;
        double v1 = x1 / (x0 - beta);
        double v2 = x2 / (x0 - beta);
        reflectRows(h, k, tau, v1, v2);
        reflectColumns(h, k, Math.min(k + 3, last) + 1, tau, v1, v2);
        reflectColumns(z, k, n, tau, v1, v2);
      }
      if (k > first) {
        h[k - 1].re[k] = beta;
        h[k - 1].clear(k + 1, k + 3);
      }
      x0 = h[k].re[k + 1];
      x1 = h[k].re[k + 2];
      x2 = k + 3 <= last ? h[k].re[k + 3] : 0;
    }
    Rotation rotation = Rotation.towards(Complex.of(x0), Complex.of(x1));
    rotation.applyToRows(h, last - 1, last - 2, n);
    h[last - 2].re[last] = 0;
    rotation.applyToColumns(h, last - 1, last + 1);
    rotation.applyToColumns(z, last - 1, n);
  }

  private static void reflectRows(Column[] matrix, int k, double tau, double v1, double v2) {
    for (int j = k; j < matrix.length; j++) {
      double[] column = matrix[j].re;
      double sum = tau * (column[k] + v1 * column[k + 1] + v2 * column[k + 2]);
      column[k] -= sum;
      column[k + 1] -= sum * v1;
      column[k + 2] -= sum * v2;
    }
  }

  private static void reflectColumns(
      Column[] matrix, int k, int rows, double tau, double v1, double v2) {
    double[] c0 = matrix[k].re;
    double[] c1 = matrix[k + 1].re;
    double[] c2 = matrix[k + 2].re;
    for (int i = 0; i < rows; i++) {
      double x0 = c0[i];
      double x1 = c1[i];
      double x2 = c2[i];
      double sum = tau * (x0 + v1 * x1 + v2 * x2);
      c0[i] = x0 - sum;
      c1[i] = x1 - sum * v1;
      c2[i] = x2 - sum * v2;
    }
  }
}
