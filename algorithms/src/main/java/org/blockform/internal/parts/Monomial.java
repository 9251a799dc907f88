package org.blockform.internal.parts;

import java.util.List;
import org.blockform.core.internal.sparse.Scalars;
import org.blockform.core.internal.sparse.SparseMatrix;
import org.blockform.internal.linear.Grouping;
import org.blockform.internal.linear.Matrices;
import org.blockform.internal.linear.UnionFind;
import org.blockform.spi.Numbers;

/** A permutation with phases: it takes eⱼ to phases[j] times the unit vector at images[j]. */
@SuppressWarnings("ArrayRecordComponent") // never compared
record Monomial<T>(Scalars<T> scalars, int[] images, Numbers<T> phases) {
  static <T> Monomial<T> identity(Scalars<T> scalars, int size) {
    return new Monomial<>(
        scalars, Matrices.range(size), SparseMatrix.identity(scalars, size).values());
  }

  void set(int source, int image, T phase) {
    images[source] = image;
    phases.set(source, phase);
  }

  int size() {
    return images.length;
  }

  /** First the other, then this. */
  Monomial<T> times(Monomial<T> other) {
    int[] both = new int[size()];
    Numbers<T> product = scalars.zeros(size());
    for (int j = 0; j < both.length; j++) {
      both[j] = images[other.images[j]];
      product.set(j, scalars.multiply(phases.get(other.images[j]), other.phases.get(j)));
    }
    return new Monomial<>(scalars, both, product);
  }

  /** For an exponent from 1. */
  Monomial<T> power(int exponent) {
    if (exponent == 1) {
      return this;
    }
    Monomial<T> root = power(exponent / 2);
    return exponent % 2 == 0 ? root.times(root) : root.times(root).times(this);
  }

  SparseMatrix<T> matrix() {
    return SparseMatrix.of(scalars, size(), Matrices.range(size() + 1), images, phases);
  }

  /** The orbits of the group that some generate, on so many coordinates. */
  static <T> Grouping orbits(List<Monomial<T>> generators, int size) {
    UnionFind sets = new UnionFind(size);
    for (Monomial<T> generator : generators) {
      for (int j = 0; j < size; j++) {
        sets.join(j, generator.images[j]);
      }
    }
    return new Grouping(sets.labels(), sets.count());
  }
}
