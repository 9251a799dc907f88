package org.blockform.internal.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.blockform.spi.FieldMatrix;

/** Products of generators, from which algebra elements and invariants are made. */
public final class Words {
  private Words() {}

  /** Floating weights of variance about 1, kept away from zero so that no term drops out. */
  public static double[] weights(RandomGenerator random, int count) {
    double[] weights = new double[count];
    Arrays.setAll(weights, k -> (random.nextBoolean() ? 1 : -1) * (0.5 + random.nextDouble()));
    return weights;
  }

  /**
   * The generators, and two fixed products of them. Equivalent actions give them equal traces.
   *
   * @param scale for the weights of the combinations that are multiplied
   */
  public static List<FieldMatrix> fixed(Action action, double scale) {
    List<FieldMatrix> words = new ArrayList<>(action.generators());
    if (action.dimension() > 1) {
      FieldMatrix first = combination(action, 1, scale);
      FieldMatrix product = first.times(combination(action, 2, scale));
      words.addAll(List.of(product, product.times(first)));
    }
    return words;
  }

  /** The traces, as one column. */
  public static FieldMatrix traces(List<FieldMatrix> words) {
    return Matrices.above(words.stream().map(FieldMatrix::trace).toList());
  }

  /** The matrix of tr(aᵢbⱼ). */
  public static FieldMatrix tracesOfProducts(List<FieldMatrix> a, List<FieldMatrix> b) {
    return Matrices.vecs(a.stream().map(FieldMatrix::transpose).toList())
        .transpose()
        .times(Matrices.vecs(b));
  }

  private static FieldMatrix combination(Action action, int shift, double scale) {
    double[] weights = new double[action.generators().size()];
    Arrays.setAll(
        weights, k -> scale * ((k * shift + shift) % 3 + 1) * (k % (shift + 1) == 1 ? -1 : 1));
    return action.arithmetic().combine(action.generators(), weights);
  }
}
