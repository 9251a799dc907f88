package org.blockform.internal.floating;

import com.google.common.collect.MapMaker;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.blockform.core.Matrix;
import org.blockform.core.Over;
import org.blockform.core.Value;
import org.blockform.internal.linear.Action;
import org.blockform.internal.linear.Matrices;
import org.blockform.internal.linear.Words;
import org.blockform.spi.Arithmetic;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.Numerics;
import org.blockform.spi.Resolution;

/**
 * One attempt at a floating answer: its accuracy and its random choices.
 *
 * @param threshold up to which a coupling is proposed to be zero
 * @param effort 0 at first; 1 takes longer words, and 2 also larger Kronecker systems
 * @param solved the Kronecker systems of commutants, which serve every threshold
 */
public record Trial(
    Arithmetic arithmetic,
    Thresholds limits,
    Random random,
    Misses misses,
    double threshold,
    int effort,
    Map<Action, DenseKronecker> solved) {
  /** The first attempt, at the loose threshold. */
  public static Trial of(
      Arithmetic arithmetic, Thresholds limits, Random random, Misses misses, int effort) {
    return new Trial(
        arithmetic,
        limits,
        random,
        misses,
        limits.loose(),
        effort,
        new MapMaker().weakKeys().makeMap());
  }

  public double[] weights(int count) {
    return Words.weights(random, count);
  }

  Trial at(double newThreshold, int newEffort) {
    return new Trial(arithmetic, limits, random, misses, newThreshold, newEffort, solved);
  }

  Trial at(double newThreshold) {
    return at(newThreshold, effort);
  }

  /**
   * The attempts of a search: a quick and a careful one at the loose threshold, then tighter ones.
   */
  List<Trial> series() {
    return List.of(
        at(limits.loose()), at(limits.loose(), 2), at(limits.middle(), 2), at(limits.tight(), 2));
  }

  boolean isCareful() {
    return effort > 1;
  }

  double budget() {
    return limits.budget();
  }

  double noise() {
    return limits.noise(threshold);
  }

  Resolution resolution() {
    return new Resolution(noise(), limits.maxProjector());
  }

  public Numerics numerics() {
    return arithmetic.numerics().orElseThrow();
  }

  boolean hasRealBase() {
    return arithmetic.fields().contains(Over.REAL);
  }

  /** Records a refusal by its absolute deviation. */
  void missed(double deviation) {
    misses.record(deviation / budget() * limits.tolerance());
  }

  /** Whether every generator is a multiple of the identity, at the threshold. */
  boolean isScalar(Action action) {
    int n = action.dimension();
    double allowed = threshold * Math.sqrt(n);
    return n == 1
        || action.generators().stream()
            .allMatch(
                a ->
                    numerics().norm(a.block(1, 0, n - 1, 1)) <= allowed
                        && numerics().norm(Matrices.centred(a)) <= allowed);
  }

  public FieldMatrix randomMatrix(int rows, int columns) {
    return arithmetic.matrix(Matrix.ofColumnMajor(rows, columns, weights(rows * columns), null));
  }

  public FieldMatrix randomCombination(List<FieldMatrix> terms) {
    return arithmetic.combine(terms, weights(terms.size()));
  }

  /**
   * A random element θ of the algebra, with a typical singular value near 1. A combination of the
   * generators alone is not generic: A and Aᵀ share a spectrum.
   */
  FieldMatrix word(Action action, int level) {
    List<FieldMatrix> generators = action.acting();
    FieldMatrix word = scaled(randomCombination(generators));
    for (int step = 0; step <= Math.min(level, 2); step++) {
      FieldMatrix product = word.times(scaled(randomCombination(generators)));
      FieldMatrix linear = randomCombination(generators);
      word = scaled(randomCombination(List.of(scaled(product), scaled(linear))));
    }
    return word;
  }

  /** That of the Hermitian part, which only after a phase sees the skew-Hermitian elements too. */
  Numerics.Eigensystem eigensystem(FieldMatrix theta) {
    return numerics()
        .hermitianEigensystem(
            hasRealBase()
                ? theta
                : theta.scaledBy(Matrices.scalar(arithmetic, Value.of(0.8, 0.6 * weights(1)[0]))));
  }

  /** Whether an action takes the route for noisy sets. */
  boolean rotates(Action action) {
    return action.isStar() && limits.blursEigenvectors();
  }

  /** Centres and scales a matrix, but does not blow up one that is only noise. */
  private FieldMatrix scaled(FieldMatrix matrix) {
    double least = Math.max(1 / Thresholds.GROWTH, Math.sqrt(threshold));
    double root = Math.sqrt(matrix.rows());
    double size = numerics().norm(matrix) / root;
    if (numerics().norm(matrix.trace()) / matrix.rows() > 0.7 * size) {
      FieldMatrix centred = Matrices.centred(matrix);
      return centred.scaledBy(1 / Math.max(numerics().norm(centred) / root, least));
    }
    return size > 0.7 && size < 3 ? matrix : matrix.scaledBy(1 / Math.max(size, least));
  }
}
