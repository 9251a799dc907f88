package org.blockform.internal.floating;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.blockform.internal.linear.Matrices;
import org.blockform.internal.linear.UnionFind;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.Numerics;

/** Chooses the summands to join where a basis is too badly conditioned. */
public final class Coarsening {
  private Coarsening() {}

  /**
   * Groups of blocks, in order of their first members; each on its own if their condition is within
   * the limit. A weak singular vector shows blocks that are nearly dependent, and its two heaviest
   * are joined. One call does a quarter of those, so that it joins little more than it must.
   *
   * @param blocks each with orthonormal columns
   */
  public static List<int[]> groups(List<FieldMatrix> blocks, double limit) {
    FieldMatrix basis = Matrices.beside(blocks);
    Numerics numerics = basis.arithmetic().numerics().orElseThrow();
    UnionFind graph = new UnionFind(blocks.size());
    double[] values = numerics.singularValues(basis);
    if (values[0] > limit * values[values.length - 1]) {
      FieldMatrix weak = basis.kernel(values[0] / limit);
      int[] sizes = blocks.stream().mapToInt(FieldMatrix::columns).toArray();
      for (int k = 0; k < (weak.columns() + 3) / 4; k++) {
        double[][] weights =
            numerics.blockNorms(Matrices.columns(weak, k, 1), sizes, new int[] {1});
        List<Integer> heaviest =
            IntStream.range(0, sizes.length)
                .boxed()
                .sorted(Comparator.comparingDouble(j -> -weights[j][0]))
                .toList();
        graph.join(heaviest.get(0), heaviest.get(1));
      }
    }
    return graph.components();
  }
}
