package org.blockform.floating.internal.spectral;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.blockform.core.internal.Parallel;
import org.blockform.floating.internal.dense.Dense;
import org.blockform.floating.internal.kernel.Algebra;

/**
 * Bases of the clusters' invariant subspaces, of X or of Xᵀ. They are computed in batches that grow
 * eightfold, so the first costs O(n²) and all together cost a few matrix products.
 */
final class InvariantBases {
  private final Algebra algebra;
  private final SchurForm form;
  private final List<Cluster> clusters;
  private final Dense z;
  private final boolean transposed;
  private final Map<Integer, Dense> bases = new HashMap<>();

  InvariantBases(
      Algebra algebra, SchurForm form, List<Cluster> clusters, Dense z, boolean transposed) {
    this.algebra = algebra;
    this.form = form;
    this.clusters = clusters;
    this.z = z;
    this.transposed = transposed;
  }

  /** Independent columns, which are not orthonormal. */
  synchronized Dense of(int index) {
    if (!bases.containsKey(index)) {
      int from = 0;
      int to = 1;
      while (to <= index) {
        from = to;
        to *= 8;
      }
      compute(from, Math.min(to, clusters.size()));
    }
    return Objects.requireNonNull(bases.get(index));
  }

  /** Xᵀ = Z̄·Tᵀ·Zᵀ, so its subspaces are Z̄·W, the conjugate of Z·W̄. */
  private void compute(int from, int to) {
    Dense[] parts = new Dense[to - from];
    Parallel.run(
        parts.length,
        (double) z.rows * z.rows * parts.length,
        k -> {
          Cluster cluster = clusters.get(from + k);
          int start = cluster.start(form);
          parts[k] =
              transposed
                  ? form.transposedBasis(start, cluster.size()).conjugate()
                  : form.rightBasis(start, cluster.size());
        });
    Dense all = algebra.times(z, Dense.beside(Arrays.asList(parts)));
    int column = 0;
    for (int k = 0; k < parts.length; k++) {
      Dense basis = all.columns(column, parts[k].columns).compact();
      bases.put(from + k, transposed ? basis.conjugate() : basis);
      column += parts[k].columns;
    }
  }
}
