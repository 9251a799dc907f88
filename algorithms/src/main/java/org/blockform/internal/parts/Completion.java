package org.blockform.internal.parts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.blockform.core.internal.Interrupts;
import org.blockform.core.internal.sparse.Accumulator;
import org.blockform.core.internal.sparse.Scalars;
import org.blockform.core.internal.sparse.SparseMatrix;

/**
 * Completes orthogonal vectors to an orthogonal basis of their coordinates, by trees of rotations.
 * For one vector of k entries that takes about k·log k entries, where a reflection takes k².
 */
final class Completion<T> {
  private final Part<T> part;
  private final Scalars<T> scalars;
  private final Nesting nesting;
  private final Accumulator<T> sum;

  /** A vector, and a coordinate by which it has its place in the {@link Nesting}. */
  private record Placed<T>(SparseMatrix<T> vector, int coordinate) {}

  Completion(Part<T> part, Nesting nesting, Accumulator<T> sum) {
    this.part = part;
    this.nesting = nesting;
    this.sum = sum;
    scalars = part.scalars();
  }

  /**
   * A basis of what is orthogonal to some vectors, within their supports. There is none if a vector
   * of norm 0 comes up, in a field without a conjugation.
   */
  Optional<List<SparseMatrix<T>>> of(List<SparseMatrix<T>> vectors) {
    List<Placed<T>> basis =
        vectors.stream()
            .flatMapToInt(vector -> IntStream.range(0, vector.count()).map(vector::row))
            .sorted()
            .distinct()
            .mapToObj(row -> new Placed<>(SparseMatrix.units(scalars, part.size(), row), row))
            .toList();
    for (SparseMatrix<T> vector : vectors) {
      Interrupts.check();
      List<Placed<T>> rest = new ArrayList<>();
      List<Placed<T>> terms = terms(vector, basis, rest);
      merge(terms, gaps(terms), 0, terms.size(), rest);
      if (rest.size() + 1 != basis.size() || rest.stream().anyMatch(this::isIsotropic)) {
        return Optional.empty();
      }
      basis = rest;
    }
    return Optional.of(basis.stream().map(Placed::vector).toList());
  }

  private boolean isIsotropic(Placed<T> placed) {
    return scalars.magnitude(part.squaredNorm(placed.vector(), 0)) == 0;
  }

  /** The projections of a vector on an orthogonal basis; members that get none go to the rest. */
  private List<Placed<T>> terms(
      SparseMatrix<T> vector, List<Placed<T>> basis, List<Placed<T>> rest) {
    List<Placed<T>> terms = new ArrayList<>();
    sum.addColumn(part.weighted(vector), 0, scalars.integer(1));
    for (Placed<T> member : basis) {
      T product = sum.dot(member.vector(), 0);
      if (scalars.magnitude(product) <= part.limits().sumError(1)) {
        rest.add(member);
      } else {
        T share = scalars.divide(product, part.squaredNorm(member.vector(), 0));
        terms.add(new Placed<>(member.vector().times(share), member.coordinate()));
      }
    }
    sum.drain(part.size(), 0);
    terms.sort(Comparator.comparingInt(term -> nesting.rank(term.coordinate())));
    return terms;
  }

  /** For each term but the first, the depth at which it parts from the one before. */
  private int[] gaps(List<Placed<T>> terms) {
    int[] gaps = new int[terms.size()];
    for (int k = 1; k < gaps.length; k++) {
      gaps[k] = nesting.sharedDepth(terms.get(k - 1).coordinate(), terms.get(k).coordinate());
    }
    return gaps;
  }

  /** Returns the sum of a range of terms, and adds a basis of the rest of their span to a list. */
  private SparseMatrix<T> merge(
      List<Placed<T>> terms, int[] gaps, int from, int to, List<Placed<T>> rest) {
    if (to - from == 1) {
      return terms.get(from).vector();
    }
    int least = Arrays.stream(gaps, from + 1, to).min().orElseThrow();
    int[] cuts = IntStream.range(from + 1, to).filter(k -> gaps[k] == least).toArray();
    int cut = cuts[cuts.length / 2];
    SparseMatrix<T> left = merge(terms, gaps, from, cut, rest);
    SparseMatrix<T> right = merge(terms, gaps, cut, to, rest);
    T leftSquare = part.squaredNorm(left, 0);
    SparseMatrix<T> across =
        combine(
            left,
            part.squaredNorm(right, 0),
            right,
            scalars.subtract(scalars.integer(0), leftSquare));
    if (across.count() > 0) {
      rest.add(new Placed<>(part.tamed(across), terms.get(cut).coordinate()));
    }
    return combine(left, scalars.integer(1), right, scalars.integer(1));
  }

  private SparseMatrix<T> combine(SparseMatrix<T> a, T x, SparseMatrix<T> b, T y) {
    sum.addColumn(a, 0, x);
    sum.addColumn(b, 0, y);
    return sum.drain(part.size(), 0);
  }
}
