package org.blockform.internal.linear;

import java.util.ArrayList;
import java.util.List;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.Numerics;

/**
 * Random elements θ of the algebra that an action generates. A linear combination of the generators
 * is not generic (A and Aᵀ share a spectrum), so these are sums of products of combinations.
 */
public final class Words {
  private static final int MAX_FINITE_DEPTH = 6;

  private Words() {}

  /**
   * A random element; the higher the level, the longer the word. A floating one has a typical
   * singular value near 1.
   */
  public static FieldMatrix random(Action action, int level, Context context) {
    List<FieldMatrix> pool = new ArrayList<>(action.acting());
    if (context.isFloating()) {
      return floating(pool, 1 + Math.min(level, 2), context);
    } else if (!context.isFinite() && level < action.generators().size()) {
      // The generators themselves have the smallest entries, and often rational eigenvalues.
      return pool.get(level);
    }
    int depth = context.isFinite() ? Math.min(level, MAX_FINITE_DEPTH) : level % 3;
    int height = 1 + level % 2;
    for (int step = 0; step < depth; step++) {
      pool.add(context.randomCombination(pool, 1).times(context.randomCombination(pool, 1)));
    }
    return context.randomCombination(pool, height);
  }

  /** The first level at which an exact word in characteristic 0 has its full length. */
  public static int longLevel(Action action) {
    return action.generators().size() / 3 * 3 + 2;
  }

  private static FieldMatrix floating(List<FieldMatrix> generators, int depth, Context context) {
    FieldMatrix word = scaled(context.randomCombination(generators, 1), context);
    for (int step = 0; step < depth; step++) {
      FieldMatrix product = word.times(scaled(context.randomCombination(generators, 1), context));
      FieldMatrix linear = context.randomCombination(generators, 1);
      word =
          scaled(
              context.randomCombination(
                  List.of(scaled(product, context), scaled(linear, context)), 1),
              context);
    }
    return word;
  }

  /** Centres and scales a matrix, but does not blow up one that is only noise. */
  private static FieldMatrix scaled(FieldMatrix matrix, Context context) {
    Numerics numerics = context.numerics();
    double least = Math.max(1e-3, Math.sqrt(context.threshold()));
    double root = Math.sqrt(matrix.rows());
    double size = numerics.norm(matrix) / root;
    if (numerics.norm(matrix.trace()) / matrix.rows() > 0.7 * size) {
      FieldMatrix centred = Matrices.centred(matrix);
      return centred.scaledBy(1 / Math.max(numerics.norm(centred) / root, least));
    }
    return size > 0.7 && size < 3 ? matrix : matrix.scaledBy(1 / Math.max(size, least));
  }
}
