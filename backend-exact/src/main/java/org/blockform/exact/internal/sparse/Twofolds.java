package org.blockform.exact.internal.sparse;

/**
 * Numbers of about 32 digits, each the sum of two doubles (Dekker, "A floating-point technique for
 * extending the available precision").
 */
final class Twofolds {
  final double[] high;
  final double[] low;

  Twofolds(int length) {
    high = new double[length];
    low = new double[length];
  }

  Twofolds copy() {
    Twofolds copy = new Twofolds(high.length);
    copy.subtract(-1, 0, this);
    return copy;
  }

  /** To the accuracy of a double. */
  double dot(Twofolds other) {
    double sum = 0;
    for (int k = 0; k < high.length; k++) {
      sum += high[k] * other.high[k];
    }
    return sum;
  }

  void set(int index, double first, double second) {
    high[index] = first;
    low[index] = second;
  }

  /** Subtracts (a + α)(b + β). */
  void subtract(int index, double a, double alpha, double b, double beta) {
    double product = a * b;
    double productError = Math.fma(a, b, -product) + (a * beta + alpha * b);
    double before = high[index];
    double difference = before - product;
    double taken = before - difference;
    double error =
        (before - (difference + taken)) + (taken - product) + (low[index] - productError);
    double sum = difference + error;
    set(index, sum, error - (sum - difference));
  }

  /** Subtracts (a + α) times each of as many others. */
  void subtract(double a, double alpha, Twofolds others) {
    for (int k = 0; k < high.length; k++) {
      subtract(k, a, alpha, others.high[k], others.low[k]);
    }
  }

  /** Divides by d + δ. */
  void divide(int index, double d, double delta) {
    double quotient = high[index] / d;
    subtract(index, quotient, 0, d, delta);
    set(index, quotient, high[index] / d);
  }
}
