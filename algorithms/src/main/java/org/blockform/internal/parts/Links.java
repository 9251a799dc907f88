package org.blockform.internal.parts;

import org.blockform.core.internal.sparse.Scalars;
import org.blockform.core.internal.sparse.SparseMatrix;

/**
 * The entries of a part as a graph with hashed weights, which no permutation with phases changes:
 * the modulus of an entry, and on the diagonal the entry itself.
 */
final class Links {
  /** Floating numbers are hashed on a grid at least this coarse, so that rounding is not seen. */
  private static final double GRID = 1e-7;

  /** Keeps short numbers away from the edges of the grid. */
  private static final double OFFSET = 0.123;

  final int[] starts;
  final int[] targets;
  final int[] weights;

  private Links(int[] starts, int[] targets, int[] weights) {
    this.starts = starts;
    this.targets = targets;
    this.weights = weights;
  }

  /** Without the adjoints in the algebra, each entry is a link in both directions. */
  static <T> Links of(Part<T> part, boolean closed) {
    Bundle<T> bundle = part.bundle();
    SparseMatrix<T> entries = bundle.entries;
    Scalars<T> scalars = entries.scalars;
    double grid = Math.max(GRID, part.limits().tolerance());
    int[] weights = new int[entries.count()];
    for (int column = 0; column < part.size(); column++) {
      for (int e = entries.start(column); e < entries.end(column); e++) {
        double size =
            entries.row(e) == column
                ? scalars.position(entries.value(e))
                : scalars.isExact()
                    ? scalars.position(
                        scalars.multiply(entries.value(e), scalars.conjugate(entries.value(e))))
                    : entries.magnitude(e);
        weights[e] = (int) mix(mix(Math.round(size / grid + OFFSET)) + bundle.tag(e)) | 1;
      }
    }
    Links forward = new Links(entries.starts(), entries.rows(), weights);
    return closed ? forward : forward.inBothDirections(part.size());
  }

  /** The finaliser of SplitMix64. */
  static long mix(long seed) {
    long x = seed + 0x9e3779b97f4a7c15L;
    x = (x ^ (x >>> 30)) * 0xbf58476d1ce4e5b9L;
    x = (x ^ (x >>> 27)) * 0x94d049bb133111ebL;
    return x ^ (x >>> 31);
  }

  private Links inBothDirections(int size) {
    int count = weights.length;
    int[] all = new int[size + 1];
    for (int e = 0; e < count; e++) {
      all[targets[e] + 1]++;
    }
    for (int node = 0; node < size; node++) {
      all[node + 1] += all[node] + starts[node + 1] - starts[node];
    }
    Links both = new Links(all, new int[2 * count], new int[2 * count]);
    int[] next = all.clone();
    for (int node = 0; node < size; node++) {
      for (int e = starts[node]; e < starts[node + 1]; e++) {
        both.targets[next[node]] = targets[e];
        both.weights[next[node]++] = weights[e];
        both.targets[next[targets[e]]] = node;
        both.weights[next[targets[e]]++] = (int) mix(weights[e]) | 1;
      }
    }
    return both;
  }
}
