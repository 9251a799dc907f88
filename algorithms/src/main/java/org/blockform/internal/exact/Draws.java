package org.blockform.internal.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.blockform.internal.linear.Action;
import org.blockform.spi.Arithmetic;
import org.blockform.spi.FieldMatrix;

/**
 * Random choices in an exact field: small integers in characteristic 0, so that entries stay short.
 */
public record Draws(Arithmetic arithmetic, Random random) {
  private static final int MAX_FINITE_DEPTH = 6;

  /** Integers up to the height; in a positive characteristic, any elements of the prime field. */
  public double[] weights(int count, int height) {
    long modulus = Math.min(arithmetic.field().characteristic(), Integer.MAX_VALUE);
    double[] weights = new double[count];
    Arrays.setAll(
        weights,
        k ->
            modulus > 0
                ? (double) random.nextLong(modulus)
                : random.nextInt(2 * height + 1) - height);
    return weights;
  }

  boolean isFinite() {
    return arithmetic.field().characteristic() > 0;
  }

  /** The same choices, in the field of a modular image. */
  Draws in(List<FieldMatrix> image) {
    return new Draws(image.get(0).arithmetic(), random);
  }

  FieldMatrix matrix(int rows, int columns, int height) {
    long[] entries =
        Arrays.stream(weights(rows * columns, height)).mapToLong(x -> (long) x).toArray();
    return arithmetic.integers(rows, columns, entries);
  }

  FieldMatrix combination(List<FieldMatrix> terms, int height) {
    return arithmetic.combine(terms, weights(terms.size(), height));
  }

  /**
   * A random element θ of the algebra that an action generates; the higher the level, the longer
   * the word. A combination of the generators is not generic: A and Aᵀ share a spectrum.
   */
  FieldMatrix word(Action action, int level) {
    List<FieldMatrix> pool = new ArrayList<>(action.acting());
    if (!isFinite() && level < action.generators().size()) {
      // The generators themselves have the smallest entries, and often rational eigenvalues.
      return pool.get(level);
    }
    int depth = isFinite() ? Math.min(level, MAX_FINITE_DEPTH) : level % 3;
    for (int step = 0; step < depth; step++) {
      pool.add(combination(pool, 1).times(combination(pool, 1)));
    }
    return combination(pool, 1 + level % 2);
  }

  /** The first level at which a word has two products. */
  int longLevel(Action action) {
    return isFinite() ? 2 : action.generators().size() / 3 * 3 + 2;
  }
}
