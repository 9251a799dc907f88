package org.blockform.sdp;

import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.CancellationException;

/** Arithmetic on dense vectors. */
final class Vectors {
  private Vectors() {}

  static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int k = 0; k < a.length; k++) {
      sum += a[k] * b[k];
    }
    return sum;
  }

  static double norm(double[] a) {
    return Math.sqrt(dot(a, a));
  }

  /** Adds to the first vector in place, and returns it. */
  static double[] add(double[] sum, double weight, double[] term) {
    for (int k = 0; k < sum.length; k++) {
      sum[k] += weight * term[k];
    }
    return sum;
  }

  static double[] scaled(double factor, double[] a) {
    return add(new double[a.length], factor, a);
  }

  /** The vector with norm 1; zero stays zero. */
  static double[] unit(double[] a) {
    double norm = norm(a);
    return norm == 0 ? a : scaled(1 / norm, a);
  }

  static double distance(double[] a, double[] b) {
    return norm(add(a.clone(), -1, b));
  }

  static double[] gaussian(int length, Random random) {
    double[] vector = new double[length];
    Arrays.setAll(vector, k -> random.nextGaussian());
    return vector;
  }

  /** Long loops call this, so that an interrupt stops them. */
  static void checkInterrupt() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("interrupted");
    }
  }
}
