package org.blockform.internal.linear;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.blockform.core.internal.Interrupts;
import org.blockform.core.internal.sparse.Products;
import org.blockform.core.internal.sparse.Scalars;
import org.blockform.core.internal.sparse.SparseMatrix;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.Numerics;

/**
 * The columns of a sparse matrix, in groups that are orthogonal to each other. Most columns of a
 * sparse S are, so its QR decomposition, singular values and inverse need only small dense work.
 */
final class ColumnGroups<T> {
  /** An inner product of unit vectors is rounding up to this many rounding units. */
  private static final int ROUNDING = 1000;

  private final SparseMatrix<T> columns;
  private final Scalars<T> scalars;
  private final Products<T> products;
  private final SparseMatrix<T> gram;
  private final Grouping groups;

  ColumnGroups(SparseMatrix<T> columns, SparseArithmetic<T> arithmetic) {
    this.columns = columns;
    scalars = columns.scalars;
    products = arithmetic.products();
    SparseMatrix<T> all = products.adjointTimes(columns, columns);
    double[] norms = new double[all.width()];
    Arrays.setAll(norms, j -> Math.sqrt(scalars.magnitude(all.get(j, j))));
    double rounding = ROUNDING * arithmetic.numerics().map(Numerics::epsilon).orElse(0.0);
    T zero = scalars.integer(0);
    gram =
        all.map(
            (i, j, value) ->
                scalars.magnitude(value) <= rounding * norms[i] * norms[j] ? zero : value);
    groups = Grouping.connected(gram);
  }

  /** Q of the QR decomposition; for floating point. */
  SparseMatrix<T> orthonormal() {
    return assembled(
        group -> {
          SparseMatrix<T> part = columns.columns(groups.members(group));
          if (part.width() == 1) {
            return part.largest() == 0 ? part : part.withUnitColumns();
          }
          int[] rows = rows(part);
          FieldMatrix q = numerics().orthonormalize(dense(part, rows));
          return SparseMatrix.filled(
              scalars, part.height(), rows, part.width(), scalars.kernels().entries(q));
        });
  }

  /** Descending; for floating point. */
  double[] singularValues() {
    double[] values =
        IntStream.range(0, groups.count())
            .mapToObj(group -> columns.columns(groups.members(group)))
            .flatMapToDouble(
                part ->
                    part.width() == 1
                        ? DoubleStream.of(part.norm())
                        : Arrays.stream(numerics().singularValues(dense(part, rows(part)))))
            .sorted()
            .toArray();
    Doubles.reverse(values);
    return values;
  }

  /** (L*S)⁻¹L*, where L is S itself, or in floating point Q, since S*S squares the condition. */
  Optional<SparseMatrix<T>> inverse() {
    SparseMatrix<T> left = scalars.isExact() ? columns : orthonormal();
    SparseMatrix<T> paired = scalars.isExact() ? gram : products.adjointTimes(left, columns);
    List<SparseMatrix<T>> inverses = new ArrayList<>();
    for (int group = 0; group < groups.count(); group++) {
      int[] members = groups.members(group);
      Optional<SparseMatrix<T>> inverse = inverse(square(paired, group));
      if (inverse.isEmpty()) {
        return Optional.empty();
      }
      inverses.add(inverse.get().renumbered(columns.width(), place -> members[place]));
    }
    return Optional.of(products.times(assembled(inverses::get), left.adjoint()));
  }

  private Optional<SparseMatrix<T>> inverse(SparseMatrix<T> square) {
    return square.width() == 1 && square.largest() > 0
        ? Optional.of(square.map((i, j, value) -> scalars.inverse(value)))
        : square
            .toDense()
            .solve(scalars.arithmetic().identity(square.width()))
            .map(solved -> SparseMatrix.of(scalars, solved).above(0));
  }

  /** The rows and columns of one group. */
  private SparseMatrix<T> square(SparseMatrix<T> source, int group) {
    int size = groups.size(group);
    SparseMatrix<T> square = new SparseMatrix<>(scalars, size, size, size);
    for (int column : groups.members(group)) {
      for (int e = source.start(column); e < source.end(column); e++) {
        if (groups.groupOf(source.row(e)) == group) {
          square.add(groups.place(source.row(e)), source.values(), e);
        }
      }
      square.endColumn();
    }
    return square;
  }

  /** Some columns for each group, put in the places of its members. */
  private SparseMatrix<T> assembled(IntFunction<SparseMatrix<T>> ofGroup) {
    List<SparseMatrix<T>> parts = IntStream.range(0, groups.count()).mapToObj(ofGroup).toList();
    SparseMatrix<T> whole = parts.get(0).blank(columns.width(), columns.count());
    for (int column = 0; column < columns.width(); column++) {
      whole.addColumn(parts.get(groups.groupOf(column)), groups.place(column));
    }
    return whole;
  }

  /** The rows in use; dependent columns get further ones, to be no wider than tall. */
  private int[] rows(SparseMatrix<T> part) {
    int[] used = part.usedRows();
    return used.length >= part.width()
        ? used
        : IntStream.concat(Arrays.stream(used), IntStream.range(0, part.width()))
            .sorted()
            .distinct()
            .toArray();
  }

  private FieldMatrix dense(SparseMatrix<T> part, int[] rows) {
    Interrupts.check();
    return part.renumbered(rows.length, row -> Arrays.binarySearch(rows, row)).toDense();
  }

  private Numerics numerics() {
    return scalars.arithmetic().numerics().orElseThrow();
  }
}
