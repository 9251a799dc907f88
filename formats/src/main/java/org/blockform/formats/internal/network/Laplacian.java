package org.blockform.formats.internal.network;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import org.blockform.core.Matrix;
import org.blockform.core.Value;
import org.blockform.formats.internal.read.source.Numerals;

/** D − A, with the row sums of A in the diagonal matrix D. */
public final class Laplacian {
  private Laplacian() {}

  public static Matrix of(Matrix adjacency) {
    int n = adjacency.rows();
    Matrix.SparseBuilder laplacian = Matrix.sparse(n, n);
    ListMultimap<Integer, Value> received = ArrayListMultimap.create();
    adjacency.forEachNonZero(
        (v, u) -> {
          // A loop cancels.
          if (v != u) {
            laplacian.add(v, u, Value.ZERO.minus(adjacency.get(v, u)));
            received.put(v, adjacency.get(v, u));
          }
        });
    boolean doubles = adjacency.isFloating();
    received.keySet().forEach(v -> laplacian.add(v, v, Numerals.sum(received.get(v), doubles)));
    Matrix built = laplacian.build();
    return adjacency.isSparse() ? built : Matrix.of(n, n, built::get);
  }
}
