package org.blockform.floating.internal.spectral;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.blockform.core.internal.Interrupts;
import org.blockform.floating.internal.dense.Column;
import org.blockform.floating.internal.dense.Complex;
import org.blockform.floating.internal.dense.Dense;
import org.blockform.floating.internal.dense.Doubles;
import org.blockform.floating.internal.dense.Rotation;
import org.blockform.floating.internal.kernel.Kernels;

/**
 * X = Z·T·Z* with a truly triangular T, whose eigenvalues can be reordered. An eigenvalue is known
 * by its first position. The 2×2 blocks of a real Schur form are split by complex rotations, which
 * costs O(n²) and remembers the conjugate pairs.
 */
final class SchurForm {
  private final Column[] t;
  private final Column[] z;
  private final Complex[] eigenvalues;
  private final int[] conjugates;
  private final int[] eigenvalueAt;
  private final int[] positions;
  private Triangular flipped;

  /** By start and size; kept until the eigenvalues are next reordered. */
  private final Map<List<Integer>, Dense> rightBases = new ConcurrentHashMap<>();

  SchurForm(Kernels.Schur schur) {
    Dense blocks = schur.t();
    int n = blocks.rows;
    boolean real =
        blocks.isReal() && IntStream.range(1, n).allMatch(k -> blocks.get(k, k - 1).isZero());
    t = Column.split(blocks, real);
    z = Column.split(schur.z(), real);
    positions = IntStream.range(0, n).toArray();
    eigenvalueAt = positions.clone();
    conjugates = positions.clone();
    for (int k = 0; k + 1 < n; k++) {
      if (!blocks.get(k + 1, k).isZero()) {
        splitBlock(k, blocks.block(k, k, 2, 2));
      }
    }
    eigenvalues = new Complex[n];
    Arrays.setAll(eigenvalues, k -> t[k].get(k));
    flipped = triangular().flipped();
  }

  int size() {
    return t.length;
  }

  Complex eigenvalue(int index) {
    return eigenvalues[index];
  }

  double distance(int a, int b) {
    return Doubles.hypot(
        eigenvalues[a].re() - eigenvalues[b].re(), eigenvalues[a].im() - eigenvalues[b].im());
  }

  /** The index of the conjugate eigenvalue if X is real, and otherwise the index itself. */
  int conjugate(int index) {
    return conjugates[index];
  }

  int position(int index) {
    return positions[index];
  }

  Triangular triangular() {
    return new Triangular(t);
  }

  Dense z() {
    return Column.join(z, size());
  }

  /** A basis of T's invariant subspace for a range of positions, with the identity in them. */
  Dense rightBasis(int start, int size) {
    Dense basis = rightBases.get(List.of(start, size));
    if (basis == null) {
      basis = triangular().invariantBasis(start, size);
      rightBases.put(List.of(start, size), basis);
    }
    return basis;
  }

  /** The same for the transpose of T. */
  Dense transposedBasis(int start, int size) {
    return flipped
        .invariantBasis(size() - start - size, size)
        .select(reversed(size()), reversed(size));
  }

  /** Reorders the eigenvalues by ascending keys, keeping the order of those with equal ones. */
  void sort(long[] keys) {
    boolean moved = false;
    for (int next = 1; next < size(); next++) {
      Interrupts.check();
      for (int k = next - 1; k >= 0 && keys[eigenvalueAt[k]] > keys[eigenvalueAt[k + 1]]; k--) {
        swap(k);
        moved = true;
      }
    }
    if (moved) {
      rightBases.clear();
      flipped = triangular().flipped();
    }
  }

  private void swap(int k) {
    int upper = eigenvalueAt[k];
    int lower = eigenvalueAt[k + 1];
    Complex gap = eigenvalues[lower].minus(eigenvalues[upper]);
    rotate(k, Rotation.towards(t[k + 1].get(k), gap), eigenvalues[lower], eigenvalues[upper]);
    eigenvalueAt[k] = lower;
    eigenvalueAt[k + 1] = upper;
    positions[lower] = k;
    positions[upper] = k + 1;
  }

  /** The real block [a b; c d] has the eigenvector (λ − d, c). */
  private void splitBlock(int k, Dense block) {
    double a = block.re[0];
    double c = block.re[1];
    double d = block.re[3];
    double half = (a - d) / 2;
    Complex root = Complex.of(half * half + block.re[2] * c).sqrt();
    if (root.im() != 0) {
      conjugates[k] = k + 1;
      conjugates[k + 1] = k;
    } else if (half < 0) {
      root = root.negate(); // so that λ − d does not cancel
    }
    Complex mean = Complex.of((a + d) / 2);
    Rotation rotation = Rotation.towards(Complex.of(half).plus(root), Complex.of(c));
    rotate(k, rotation, mean.plus(root), mean.minus(root));
  }

  /** Applies a rotation that is known to leave the given eigenvalues at k and k + 1. */
  private void rotate(int k, Rotation rotation, Complex upper, Complex lower) {
    rotation.applyToRows(t, k, k, size());
    rotation.applyToColumns(t, k, k + 2);
    rotation.applyToColumns(z, k, size());
    t[k].set(k, upper);
    t[k].set(k + 1, Complex.ZERO);
    t[k + 1].set(k + 1, lower);
  }

  private static int[] reversed(int count) {
    int[] indices = new int[count];
    Arrays.setAll(indices, k -> count - 1 - k);
    return indices;
  }
}
