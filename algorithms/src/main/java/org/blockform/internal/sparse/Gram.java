package org.blockform.internal.sparse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.blockform.core.internal.Interrupts;
import org.blockform.spi.Arithmetic;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.Numerics;

/**
 * S*S. Most columns of a sparse S are orthogonal, so this falls into small dense components, which
 * give the inverse and the condition of S.
 */
final class Gram<T> {
  /** The terms of one inner product, as a rule. */
  private static final int TERMS = 128;

  private final Scalars<T> scalars;
  private final SparseMatrix<T> matrix;
  private final Grouping components;
  private final Room room;

  Gram(SparseMatrix<T> columns, Products<T> products, Room room) {
    this.room = room;
    scalars = columns.scalars;
    SparseMatrix<T> all = products.adjointTimes(columns, columns);
    double[] norms = norms(all);
    double rounding = scalars.thresholds().rounding(TERMS);
    T zero = scalars.integer(0);
    matrix =
        all.map(
            (i, j, value) ->
                scalars.magnitude(value) <= rounding * norms[i] * norms[j] ? zero : value);
    components = Grouping.connected(matrix);
  }

  boolean isIdentity() {
    return matrix.minusScalar(scalars.integer(1)).norm()
        <= scalars.thresholds().unitarity(matrix.width());
  }

  /** There is none if the columns are dependent. */
  Optional<SparseMatrix<T>> inverse() {
    Arithmetic arithmetic = scalars.arithmetic();
    List<SparseMatrix<T>> inverses = new ArrayList<>();
    for (int group = 0; group < components.count(); group++) {
      SparseMatrix<T> component = component(matrix, group);
      Optional<SparseMatrix<T>> inverse =
          component.width() == 1 && component.count() == 1
              ? Optional.of(component.map((i, j, value) -> scalars.inverse(value)))
              : arithmetic
                  .matrix(component.toMatrix())
                  .solve(arithmetic.identity(component.width()))
                  .map(solved -> SparseMatrix.of(scalars, solved.toMatrix()));
      if (inverse.isEmpty()) {
        return Optional.empty();
      }
      inverses.add(inverse.get());
    }
    SparseMatrix<T> whole = matrix.blank(matrix.width(), matrix.count());
    for (int column = 0; column < matrix.width(); column++) {
      int group = components.groupOf(column);
      SparseMatrix<T> inverse = inverses.get(group);
      int place = components.place(column);
      for (int e = inverse.start(place); e < inverse.end(place); e++) {
        whole.add(components.member(group, inverse.row(e)), inverse.values(), e);
      }
      whole.endColumn();
    }
    return Optional.of(whole);
  }

  /** The 2-norm condition of S with unit columns; NaN for exact numbers. */
  double condition() {
    Optional<Numerics> numerics = scalars.arithmetic().numerics();
    if (numerics.isEmpty()) {
      return Double.NaN;
    }
    double[] norms = norms(matrix);
    DoubleSummaryStatistics values = new DoubleSummaryStatistics();
    values.accept(Arrays.stream(norms).allMatch(norm -> norm > 0) ? 1 : 0);
    SparseMatrix<T> unit =
        matrix.map(
            (i, j, value) -> scalars.divide(value, scalars.approximate(norms[i] * norms[j])));
    for (int group = 0; group < components.count(); group++) {
      if (components.size(group) > 1) {
        FieldMatrix component = scalars.arithmetic().matrix(component(unit, group).toMatrix());
        Arrays.stream(numerics.get().singularValues(component)).forEach(values);
      }
    }
    return Math.sqrt(values.getMax() / values.getMin());
  }

  private SparseMatrix<T> component(SparseMatrix<T> source, int group) {
    Interrupts.check();
    int size = components.size(group);
    room.require(size, Room.SECTOR_ARRAYS);
    SparseMatrix<T> component = new SparseMatrix<>(scalars, size, size, size);
    for (int column : components.members(group)) {
      for (int e = source.start(column); e < source.end(column); e++) {
        component.add(components.place(source.row(e)), source.values(), e);
      }
      component.endColumn();
    }
    return component;
  }

  private double[] norms(SparseMatrix<T> gram) {
    return IntStream.range(0, gram.width())
        .mapToDouble(j -> Math.sqrt(scalars.magnitude(gram.get(j, j))))
        .toArray();
  }
}
