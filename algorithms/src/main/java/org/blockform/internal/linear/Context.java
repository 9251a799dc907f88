package org.blockform.internal.linear;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.blockform.core.Matrix;
import org.blockform.core.Over;
import org.blockform.spi.Arithmetic;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.Numerics;
import org.blockform.spi.Resolution;
import org.jspecify.annotations.Nullable;

/**
 * The arithmetic, the random choices and the accuracy of one computation.
 *
 * <p>Floating generators are scaled to Frobenius norm √n, so that a typical singular value is 1.
 * All sizes here are absolute in that scale, and zero in exact arithmetic.
 *
 * @param over the field asked for; null for the backend's own
 * @param budget the Frobenius norm that may be cut from a generator: tolerance·√n
 * @param threshold up to which a coupling is <em>proposed</em> to be zero; only a residual within
 *     the budget confirms it
 * @param effort 0 at first; higher values take longer words and slower, safer routes
 */
public record Context(
    Arithmetic arithmetic,
    @Nullable Over over,
    Random random,
    Observer observer,
    double tolerance,
    double budget,
    double threshold,
    int effort) {
  private static final double MAX_CONDITION = 1e6;

  /** Exact arithmetic in the backend's own field. */
  public static Context exact(Arithmetic arithmetic, Random random) {
    return new Context(
        arithmetic, null, random, new Observer((stage, done, total) -> {}), 0, 0, 0, 0);
  }

  public Context at(double newThreshold, int newEffort) {
    return new Context(
        arithmetic, over, random, observer, tolerance, budget, newThreshold, newEffort);
  }

  public Context withObserver(Observer other) {
    return new Context(arithmetic, over, random, other, tolerance, budget, threshold, effort);
  }

  public Context withOver(@Nullable Over field) {
    return new Context(arithmetic, field, random, observer, tolerance, budget, threshold, effort);
  }

  public Context withBudgetTimes(double factor) {
    return new Context(
        arithmetic, over, random, observer, tolerance, budget * factor, threshold, effort);
  }

  /** Halfway between the tolerance and 1, on a logarithmic scale: noise may grow that much. */
  public double looseThreshold() {
    return Math.sqrt(tolerance);
  }

  /** A Jordan block perturbed within the tolerance has eigenvectors of about this condition. */
  public double maxCondition() {
    return Math.min(MAX_CONDITION, Math.max(30, 1 / Math.sqrt(tolerance)));
  }

  /** The noise that the threshold allows for, in a matrix of norm 1. */
  public double noise() {
    return isFloating() ? Math.max(threshold * threshold, 20 * numerics().epsilon()) : 0;
  }

  public Resolution resolution() {
    return new Resolution(noise(), maxCondition());
  }

  public boolean isFloating() {
    return arithmetic.numerics().isPresent();
  }

  public Numerics numerics() {
    return arithmetic.numerics().orElseThrow();
  }

  public boolean hasConjugation() {
    return arithmetic.field().conjugation().isPresent();
  }

  public boolean isFinite() {
    return arithmetic.field().characteristic() > 0;
  }

  public boolean hasRealBase() {
    return arithmetic.fields().contains(Over.REAL);
  }

  /** Whether a matrix is zero, or has a norm up to the threshold times the scale. */
  public boolean isNegligible(FieldMatrix matrix, double scale) {
    return isFloating() ? numerics().norm(matrix) <= threshold * scale : matrix.isZero();
  }

  /** Coefficients of variance about 1; in characteristic 0, exact ones up to the height. */
  public double[] weights(int count, int height) {
    long modulus = arithmetic.field().characteristic();
    double[] weights = new double[count];
    for (int k = 0; k < count; k++) {
      if (isFloating()) {
        // Kept away from zero, so that no term drops out.
        weights[k] = (random.nextBoolean() ? 1 : -1) * (0.5 + random.nextDouble());
      } else if (modulus > 0) {
        weights[k] = (double) random.nextLong(Math.min(modulus, Integer.MAX_VALUE));
      } else {
        weights[k] = random.nextInt(2 * height + 1) - height;
      }
    }
    return weights;
  }

  public FieldMatrix randomMatrix(int rows, int columns, int height) {
    double[] entries = weights(rows * columns, height);
    return isFloating()
        ? arithmetic.matrix(Matrix.ofColumnMajor(rows, columns, entries, null))
        : arithmetic.integers(
            rows, columns, Arrays.stream(entries).mapToLong(x -> (long) x).toArray());
  }

  public FieldMatrix randomCombination(List<FieldMatrix> terms, int height) {
    return arithmetic.combine(terms, weights(terms.size(), height));
  }
}
