package org.blockform.internal.parts;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.blockform.core.internal.sparse.Products;
import org.blockform.core.internal.sparse.Scalars;
import org.blockform.core.internal.sparse.SparseMatrix;
import org.blockform.internal.floating.Thresholds;
import org.blockform.internal.linear.Grouping;
import org.blockform.spi.Numbers;

/**
 * A subspace on which the set acts, or in the triangular form a quotient of two. Its basis is
 * orthogonal, and each vector lies in one cell. Exact vectors are not normalised, so that no square
 * root enters; floating ones are.
 */
final class Part<T> {
  private final Bundle<T> bundle;
  private final int[] cells;
  private final Numbers<T> weights;
  private final SparseMatrix<T> basis;
  private final Thresholds limits;

  /**
   * Takes the arrays without a copy.
   *
   * @param weights the squared norms of the basis
   * @param basis in the coordinates of the set, or of its sectors
   */
  Part(
      Bundle<T> bundle, int[] cells, Numbers<T> weights, SparseMatrix<T> basis, Thresholds limits) {
    this.limits = limits;
    this.bundle = bundle;
    this.cells = cells;
    this.weights = weights;
    this.basis = basis;
  }

  /** A part with an orthonormal basis. */
  static <T> Part<T> of(Bundle<T> bundle, int[] cells, SparseMatrix<T> basis, Thresholds limits) {
    Numbers<T> ones = SparseMatrix.identity(basis.scalars, cells.length).values();
    return new Part<>(bundle, cells, ones, basis, limits);
  }

  Thresholds limits() {
    return limits;
  }

  Scalars<T> scalars() {
    return basis.scalars;
  }

  int size() {
    return cells.length;
  }

  Bundle<T> bundle() {
    return bundle;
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
    double slack = limits.dropped(1);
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
    Scalars<T> scalars = scalars();
    return vector.times(
        scalars.inverse(
            scalars.isExact() ? vector.value(0) : scalars.sqrt(squaredNorm(vector, 0))));
  }

  /** The adjoints: W⁻¹R*W, for the weights W. */
  Bundle<T> adjoints() {
    Scalars<T> scalars = scalars();
    return Bundle.of(
        scalars,
        size(),
        sink ->
            bundle.forEach(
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
    return of(
        bundle.map(
            (row, column, value) ->
                scalars.divide(scalars.multiply(value, norms.get(row)), norms.get(column))),
        cells,
        basis.map((row, column, value) -> scalars.divide(value, norms.get(column))),
        limits);
  }

  /** The coordinates of one group; entries that lead out of it are left out. */
  Part<T> select(Grouping grouping, int group) {
    int size = grouping.size(group);
    if (size == size()) {
      return this;
    }
    SparseMatrix<T> entries = bundle.entries;
    int most = 0;
    int basisEntries = 0;
    for (int k = 0; k < size; k++) {
      int column = grouping.member(group, k);
      most += entries.end(column) - entries.start(column);
      basisEntries += basis.end(column) - basis.start(column);
    }
    Part<T> part =
        new Part<>(
            new Bundle<>(scalars(), size, most),
            new int[size],
            scalars().zeros(size),
            basis.blank(size, basisEntries),
            limits);
    for (int k = 0; k < size; k++) {
      int column = grouping.member(group, k);
      for (int e = entries.start(column); e < entries.end(column); e++) {
        if (grouping.groupOf(entries.row(e)) == group) {
          part.bundle.add(bundle.tag(e), grouping.place(entries.row(e)), entries.values(), e);
        }
      }
      part.bundle.entries.endColumn();
      part.cells[k] = cells[column];
      part.weights.copy(k, weights, column, 1);
      part.basis.addColumn(basis, column);
    }
    return part;
  }

  /** Columns in this part, in the coordinates of its basis. */
  SparseMatrix<T> placed(SparseMatrix<T> columns, Products<T> products) {
    boolean picks =
        basis.count() == size()
            && IntStream.range(0, size())
                .allMatch(
                    j ->
                        (j == 0 || basis.row(j - 1) < basis.row(j))
                            && scalars().distance(basis.value(j), scalars().integer(1)) == 0);
    return picks ? columns.renumbered(basis.height(), basis::row) : products.times(basis, columns);
  }

  /** The orthonormal columns of a block, without the rounding in cells that it does not meet. */
  SparseMatrix<T> withinItsCells(SparseMatrix<T> columns) {
    if (scalars().isExact()) {
      return columns;
    }
    double[] inRows = new double[size()];
    for (int e = 0; e < columns.count(); e++) {
      inRows[columns.row(e)] += columns.magnitude(e) * columns.magnitude(e);
    }
    Map<Integer, Double> shares = new HashMap<>();
    IntStream.range(0, size()).forEach(i -> shares.merge(cells[i], inRows[i], Double::sum));
    T zero = scalars().integer(0);
    return shares.values().removeIf(share -> share < Thresholds.EMPTY_CELL)
        ? columns.map((row, column, value) -> shares.containsKey(cells[row]) ? value : zero)
        : columns;
  }
}
