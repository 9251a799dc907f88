package org.blockform.internal.parts;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.blockform.core.internal.sparse.Scalars;
import org.blockform.core.internal.sparse.SparseMatrix;
import org.blockform.internal.linear.Words;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * An irreducible block in the eigenvectors of θ. One θ serves all parts, so an equivalent block has
 * the same eigenvalues, and the same G up to the phases of those vectors.
 */
final class EigenForm<T> {
  private final Tree tree;
  private final Supplier<Held<T>> matrices;
  private final Margins margins;
  private final double position;

  /**
   * The levels of the block, joined by their strongest couplings.
   *
   * @param blur how far the eigenvalues may be off
   * @param order each level after its parent
   */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  record Tree(double[] values, double blur, int[] order, int[] parents) {}

  /**
   * What is large.
   *
   * @param vectors the eigenvectors in the block's columns; null if they are those columns
   */
  record Held<T>(Panel<T> coupling, @Nullable Panel<T> vectors) {}

  EigenForm(Tree tree, Supplier<Held<T>> matrices, Margins margins) {
    this.tree = tree;
    this.matrices = matrices;
    this.margins = margins;
    Panel<T> g = matrices.get().coupling();
    Scalars<T> scalars = g.scalars();
    FieldMatrix held = g.held();
    FieldMatrix traces = held.trace().plus(Words.tracesOfProducts(List.of(held), List.of(held)));
    position = scalars.position(scalars.kernels().entries(traces).get(0));
  }

  /** As {@link Kinds#position}. */
  double position() {
    return position;
  }

  /** Whether θ has other eigenvalues on a block of the same size. */
  boolean differsFrom(EigenForm<T> other) {
    double error = 2 * (tree.blur() + other.tree.blur());
    return IntStream.range(0, tree.values().length)
        .anyMatch(i -> Math.abs(tree.values()[i] - other.tree.values()[i]) > error);
  }

  /** The unitary T with G·T = T·G₁, if phases are all that differs from the first of a class. */
  Optional<SparseMatrix<T>> mapFrom(EigenForm<T> first) {
    Held<T> mine = matrices.get();
    Held<T> theirs = first.matrices.get();
    return phases(mine.coupling(), theirs.coupling(), first.tree)
        .map(
            phases -> {
              Panel<T> to = mine.vectors();
              Panel<T> from = theirs.vectors();
              if (to == null && from == null) {
                return phases;
              }
              Scalars<T> scalars = phases.scalars;
              Panel<T> back =
                  from == null
                      ? Panel.of(phases)
                      : Panel.of(scalars, from.held().adjoint()).imageUnder(phases);
              return (to == null ? back : to.times(back)).sparse();
            });
  }

  /** The diagonal matrix that takes one G to another, found along the other's tree. */
  private Optional<SparseMatrix<T>> phases(Panel<T> g, Panel<T> model, Tree along) {
    Scalars<T> scalars = g.scalars();
    int size = g.width();
    Numbers<T> phases = SparseMatrix.identity(scalars, size).values();
    for (int k = 1; k < size; k++) {
      int i = along.order()[k];
      int j = along.parents()[i];
      T ratio =
          scalars.add(
              scalars.multiply(g.get(i, j), scalars.conjugate(model.get(i, j))),
              scalars.multiply(scalars.conjugate(g.get(j, i)), model.get(j, i)));
      if (scalars.magnitude(ratio) == 0) {
        return Optional.empty();
      }
      T phase = scalars.multiply(phases.get(j), ratio);
      phases.set(i, scalars.divide(phase, scalars.of(scalars.magnitude(phase))));
    }
    SparseMatrix<T> diagonal =
        SparseMatrix.identity(scalars, size).map((i, j, one) -> phases.get(i));
    Panel<T> turned = g.columns(0, size);
    for (int j = 0; j < size; j++) {
      turned.entries().scale(j * size, (j + 1) * size, phases.get(j));
    }
    double mismatch =
        scalars
            .arithmetic()
            .numerics()
            .orElseThrow()
            .norm(turned.held().minus(model.imageUnder(diagonal).held()));
    return mismatch <= 2 * margins.leak(size) ? Optional.of(diagonal) : Optional.empty();
  }
}
