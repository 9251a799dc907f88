package org.blockform.internal.parts;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.blockform.core.internal.Interrupts;
import org.blockform.core.internal.sparse.Accumulator;
import org.blockform.core.internal.sparse.Products;
import org.blockform.core.internal.sparse.Scalars;
import org.blockform.core.internal.sparse.SparseMatrix;
import org.blockform.internal.linear.Grouping;
import org.blockform.spi.Numbers;

/** Cuts a part into a spun subspace and its orthogonal complement. */
final class Rotation<T> {
  /** Beyond this many new entries for each old one, the new basis shows nothing. */
  private static final int FILL_PER_ENTRY = 8;

  private static final int LEAST_FILL = 4_000_000;

  private final Part<T> part;
  private final Scalars<T> scalars;
  private final Products<T> products;
  private final SparseMatrix<T> basis;
  private final int dimension;
  private final Bundle<T> bundle;
  private boolean clean = true;

  /** Which of the two must be invariant. */
  enum Invariant {
    SPAN,
    COMPLEMENT,
    BOTH
  }

  private Rotation(Part<T> part, SparseMatrix<T> basis, int dimension, Products<T> products) {
    this.part = part;
    this.basis = basis;
    this.dimension = dimension;
    this.products = products;
    scalars = part.scalars();
    bundle = new Bundle<>(scalars, part.size(), part.bundle().entries.count());
  }

  /** The two parts, an invariant one first; nothing if the set is not sparse and split in them. */
  static <T> Optional<List<Part<T>>> cut(
      Part<T> part, CellSpin.Span<T> span, Invariant invariant, Products<T> products) {
    return basis(part, span, products.sum)
        .flatMap(basis -> new Rotation<>(part, basis, span.dimension(), products).cut(invariant));
  }

  /** The span's basis, then that of its complement. */
  private static <T> Optional<SparseMatrix<T>> basis(
      Part<T> part, CellSpin.Span<T> span, Accumulator<T> sum) {
    SparseMatrix<T> units = SparseMatrix.identity(part.scalars(), part.size());
    SparseMatrix<T> inside = units.blank(span.dimension(), part.size());
    SparseMatrix<T> outside = units.blank(part.size() - span.dimension(), part.size());
    Completion<T> completion = new Completion<>(part, new Nesting(part, span.covered()), sum);
    boolean[] patched = new boolean[part.size()];
    for (List<SparseMatrix<T>> patch : span.patches()) {
      Optional<List<SparseMatrix<T>>> rest = completion.of(patch);
      if (rest.isEmpty()) {
        return Optional.empty();
      }
      rest.get().forEach(vector -> outside.addColumn(vector, 0));
      for (SparseMatrix<T> vector : patch) {
        inside.addColumn(vector, 0);
        IntStream.range(0, vector.count()).forEach(e -> patched[vector.row(e)] = true);
      }
    }
    for (int i = 0; i < part.size(); i++) {
      if (!patched[i]) {
        (span.covered()[i] ? inside : outside).addColumn(units, i);
      }
    }
    return Optional.of(SparseMatrix.beside(List.of(inside, outside)));
  }

  private Optional<List<Part<T>>> cut(Invariant invariant) {
    int size = part.size();
    Numbers<T> weights = scalars.zeros(size);
    IntStream.range(0, size).forEach(j -> weights.set(j, part.squaredNorm(basis, j)));
    SparseMatrix<T> inverse =
        part.weighted(basis)
            .map((row, column, value) -> scalars.divide(value, weights.get(column)))
            .adjoint();
    long mostEntries = LEAST_FILL + (long) FILL_PER_ENTRY * part.bundle().entries.count();
    for (int j = 0; j < size; j++) {
      Interrupts.check();
      boolean inside = j < dimension;
      boolean confined = invariant != (inside ? Invariant.COMPLEMENT : Invariant.SPAN);
      part.bundle()
          .images(
              basis,
              j,
              products.sum,
              (from, to, f) -> {},
              (tag, image) -> {
                SparseMatrix<T> rotated = image.blank(1, image.count());
                products.sum.multiply(rotated, inverse, image, 0);
                append(tag, rotated, inside, confined);
              });
      bundle.entries.endColumn();
      if (!clean || bundle.entries.count() > mostEntries) {
        return Optional.empty();
      }
    }
    int[] cells = new int[size];
    Arrays.setAll(cells, j -> part.cell(basis.row(basis.start(j))));
    Part<T> whole =
        new Part<>(bundle, cells, weights, products.times(part.basis(), basis), part.limits());
    int[] sides = new int[size];
    Arrays.setAll(sides, j -> (j < dimension) == (invariant == Invariant.COMPLEMENT) ? 1 : 0);
    Grouping halves = new Grouping(sides, 2);
    return Optional.of(List.of(whole.select(halves, 0), whole.select(halves, 1)));
  }

  /** Adds the entries of an image that matter. A confined one must stay on its side. */
  private void append(int tag, SparseMatrix<T> image, boolean inside, boolean confined) {
    double norm = image.norm();
    double negligible = part.limits().dropped(norm);
    double lost = 0;
    for (int e = 0; e < image.count(); e++) {
      boolean crosses = (image.row(e) < dimension) != inside;
      if (image.magnitude(e) <= negligible || (crosses && confined)) {
        lost += image.magnitude(e) * image.magnitude(e);
      } else if (!crosses) {
        bundle.add(tag, image.row(e), image.values(), e);
      }
    }
    clean &= Math.sqrt(lost) <= part.limits().copies(norm);
  }
}
