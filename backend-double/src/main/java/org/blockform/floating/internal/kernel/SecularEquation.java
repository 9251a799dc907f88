package org.blockform.floating.internal.kernel;

import org.blockform.core.internal.Parallel;
import org.blockform.floating.internal.dense.Dense;
import org.blockform.floating.internal.dense.Doubles;
import org.blockform.floating.internal.kernel.Kernels.Eigen;

/**
 * The eigenproblem of D + ρ·z·zᵀ, for ascending distinct dᵢ, a positive ρ and no zero in z. The
 * eigenvalues are the roots of f(λ) = 1/ρ + Σ zᵢ²/(dᵢ − λ): one after each dᵢ.
 */
final class SecularEquation {
  /** Bisection alone would need fewer for a root that is ε⁴ from its pole. */
  private static final int MAX_STEPS = 400;

  private final double[] d;
  private final double[] z;
  private final double rho;
  private final int size;
  private final double[] roots;

  /** dᵢ − λⱼ, at j·size + i, each to nearly full precision. */
  private final double[] gaps;

  private SecularEquation(double[] d, double[] z, double rho) {
    this.d = d;
    this.z = z;
    this.rho = rho;
    size = d.length;
    roots = new double[size];
    gaps = new double[size * size];
  }

  /** The sum of some terms of f, and its derivative. */
  private record Terms(double sum, double slope) {}

  static Eigen solve(double[] d, double[] z, double rho) {
    SecularEquation equation = new SecularEquation(d, z, rho);
    Parallel.run(d.length, 100.0 * d.length * d.length, equation::findRoot);
    return new Eigen(Dense.real(d.length, 1, equation.roots), equation.vectors());
  }

  /** Seeks the root's offset from the nearer pole, so that no gap cancels. */
  private void findRoot(int k) {
    boolean last = k == size - 1;
    double width = last ? 2 * rho * Doubles.dot(z, 0, z, 0, size) : d[k + 1] - d[k];
    boolean nearLeft = last || 1 / rho + terms(0, size, d[k], width / 2).sum >= 0;
    double origin = nearLeft ? d[k] : d[k + 1];
    double low = nearLeft ? 0 : -width;
    double high = nearLeft ? width : 0;
    double offset = (low + high) / 2;
    for (int steps = 0; steps < MAX_STEPS; steps++) {
      Terms left = terms(0, k + 1, origin, offset);
      Terms right = terms(k + 1, size, origin, offset);
      double f = 1 / rho + left.sum + right.sum;
      low = f < 0 ? offset : low;
      high = f < 0 ? high : offset;
      if (Math.abs(f) <= 2 * Doubles.EPSILON * (1 / rho - left.sum + right.sum)
          || high - low <= 2 * Doubles.EPSILON * Math.abs(offset)) {
        roots[k] = origin + offset;
        for (int i = 0; i < size; i++) {
          gaps[k * size + i] = d[i] - origin - offset;
        }
        return;
      }
      double before = d[k] - origin - offset;
      double next =
          offset
              + (last
                  ? before * f / (f - before * left.slope)
                  : step(f, before, left.slope, d[k + 1] - origin - offset, right.slope));
      offset = next > low && next < high ? next : (low + high) / 2;
    }
    throw TridiagonalEigen.failure();
  }

  /**
   * To the root of a constant plus one term for each neighbouring pole, fitted to f and to the
   * slopes on both sides: Li's "middle way".
   */
  private static double step(
      double f, double before, double leftSlope, double after, double rightSlope) {
    double a = (before + after) * f - before * after * (leftSlope + rightSlope);
    double b = before * after * f;
    double c = f - before * leftSlope - after * rightSlope;
    double root = Math.sqrt(Math.abs(a * a - 4 * b * c));
    return a <= 0 ? (a - root) / (2 * c) : 2 * b / (a + root);
  }

  private Terms terms(int from, int to, double origin, double offset) {
    double sum = 0;
    double slope = 0;
    for (int i = from; i < to; i++) {
      double ratio = z[i] / (d[i] - origin - offset);
      sum += z[i] * ratio;
      slope += ratio * ratio;
    }
    return new Terms(sum, slope);
  }

  /**
   * Vector j is (ẑᵢ/(dᵢ − λⱼ)). With the weights ẑ for which the computed roots are exact, the
   * vectors are orthogonal however close the roots lie (Gu and Eisenstat).
   */
  private Dense vectors() {
    double[] weights = new double[size];
    for (int i = 0; i < size; i++) {
      weights[i] = -gaps[i * size + i];
    }
    for (int j = 0; j < size; j++) {
      includeRoot(j, weights);
    }
    for (int i = 0; i < size; i++) {
      weights[i] = Math.copySign(Math.sqrt(weights[i]), z[i]);
    }
    for (int j = 0; j < size; j++) {
      gapsToVector(j * size, weights);
    }
    return Dense.real(size, size, gaps);
  }

  private void includeRoot(int j, double[] squares) {
    for (int i = 0; i < size; i++) {
      if (i != j) {
        squares[i] *= gaps[j * size + i] / (d[i] - d[j]);
      }
    }
  }

  private void gapsToVector(int start, double[] weights) {
    for (int i = 0; i < size; i++) {
      gaps[start + i] = weights[i] / gaps[start + i];
    }
    double factor = 1 / Math.sqrt(Doubles.dot(gaps, start, gaps, start, size));
    for (int i = 0; i < size; i++) {
      gaps[start + i] *= factor;
    }
  }
}
