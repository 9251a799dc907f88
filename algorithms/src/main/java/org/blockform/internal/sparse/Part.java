package org.blockform.internal.sparse;

import java.util.List;
import java.util.stream.IntStream;

/**
 * A subspace on which the set acts, or in the triangular form a quotient of two. Its basis is
 * orthogonal, and each vector lies in one cell. Exact vectors are not normalised, so that no square
 * root enters; floating ones are.
 */
final class Part<T> {
  private final Action<T> action;
  private final int[] cells;
  private final Numbers<T> weights;
  private final SparseMatrix<T> basis;

  /**
   * Takes the arrays without a copy.
   *
   * @param weights the squared norms of the basis
   * @param basis in the coordinates of the input
   */
  Part(Action<T> action, int[] cells, Numbers<T> weights, SparseMatrix<T> basis) {
    this.action = action;
    this.cells = cells;
    this.weights = weights;
    this.basis = basis;
  }

  Scalars<T> scalars() {
    return basis.scalars;
  }

  int size() {
    return cells.length;
  }

  Action<T> action() {
    return action;
  }

  SparseMatrix<T> basis() {
    return basis;
  }

  int cell(int coordinate) {
    return cells[coordinate];
  }

  /** The coordinates of each cell that this meets, in ascending order of the labels. */
  Grouping cells() {
    return Grouping.byKey(cells);
  }

  T weight(int coordinate) {
    return weights.get(coordinate);
  }

  boolean isOrthonormal() {
    Scalars<T> scalars = scalars();
    double slack = scalars.thresholds().negligible(1);
    return IntStream.range(0, size())
        .allMatch(i -> scalars.distance(weight(i), scalars.integer(1)) <= slack);
  }

  /** A vector with each entry times its weight: its plain inner products are those of the input. */
  SparseMatrix<T> weighted(SparseMatrix<T> vectors) {
    return vectors.map((row, column, value) -> scalars().multiply(value, weight(row)));
  }

  /** The squared norm, in the input's coordinates, of a vector in those of this part. */
  T squaredNorm(SparseMatrix<T> vectors, int column) {
    Scalars<T> scalars = scalars();
    T sum = scalars.integer(0);
    for (int e = vectors.start(column); e < vectors.end(column); e++) {
      T square = scalars.multiply(scalars.conjugate(vectors.value(e)), vectors.value(e));
      sum = scalars.add(sum, scalars.multiply(square, weight(vectors.row(e))));
    }
    return sum;
  }

  /** A multiple of a vector with tame entries. */
  SparseMatrix<T> tamed(SparseMatrix<T> vector) {
    return vector.times(
        scalars().inverse(scalars().divisor(vector.value(0), squaredNorm(vector, 0))));
  }

  /** The adjoints: W⁻¹R*W, for the weights W. */
  Action<T> adjoints() {
    Scalars<T> scalars = scalars();
    return Action.of(
        scalars,
        size(),
        sink ->
            action.forEach(
                (tag, i, j, value) -> {
                  T weighted = scalars.multiply(scalars.conjugate(value), weight(i));
                  sink.accept(tag, j, i, scalars.divide(weighted, weight(j)));
                }));
  }

  /** The same subspace with unit vectors. */
  Part<T> normalized() {
    if (isOrthonormal()) {
      return this;
    }
    Scalars<T> scalars = scalars();
    List<T> norms = IntStream.range(0, size()).mapToObj(i -> scalars.sqrt(weight(i))).toList();
    return new Part<>(
        action.map(
            (row, column, value) ->
                scalars.divide(scalars.multiply(value, norms.get(row)), norms.get(column))),
        cells,
        SparseMatrix.identity(scalars, size()).values(),
        basis.map((row, column, value) -> scalars.divide(value, norms.get(column))));
  }

  /** The coordinates of one group; entries that lead out of it are left out. */
  Part<T> select(Grouping grouping, int group) {
    int size = grouping.size(group);
    if (size == size()) {
      return this;
    }
    SparseMatrix<T> entries = action.entries;
    int most = 0;
    int basisEntries = 0;
    for (int k = 0; k < size; k++) {
      int column = grouping.member(group, k);
      most += entries.end(column) - entries.start(column);
      basisEntries += basis.end(column) - basis.start(column);
    }
    Part<T> part =
        new Part<>(
            new Action<>(scalars(), size, most),
            new int[size],
            scalars().zeros(size),
            basis.blank(size, basisEntries));
    for (int k = 0; k < size; k++) {
      int column = grouping.member(group, k);
      for (int e = entries.start(column); e < entries.end(column); e++) {
        if (grouping.groupOf(entries.row(e)) == group) {
          part.action.add(action.tag(e), grouping.place(entries.row(e)), entries.values(), e);
        }
      }
      part.action.entries.endColumn();
      part.cells[k] = cells[column];
      part.weights.copy(k, weights, column);
      part.basis.addColumn(basis, column);
    }
    return part;
  }
}
