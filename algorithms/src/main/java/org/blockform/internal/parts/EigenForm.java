package org.blockform.internal.parts;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.blockform.core.internal.sparse.Scalars;
import org.blockform.core.internal.sparse.SparseMatrix;
import org.blockform.internal.linear.LeastSquares;
import org.blockform.internal.linear.Words;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.Numbers;
import org.blockform.spi.Numerics;
import org.jspecify.annotations.Nullable;

/**
 * An irreducible block in the eigenvectors of θ. One θ serves all parts, so an equivalent block has
 * the same eigenvalues, and the same G up to the phases of those vectors.
 */
final class EigenForm<T> {

  /** Eigenvectors are turned towards so many neighbours on each side. */
  private static final int BAND = 16;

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

  /**
   * The unitary T with G·T = T·G₁ for the first of a class, if it is nearly diagonal.
   *
   * @param allowed the norm by which the two sides may differ
   */
  Optional<SparseMatrix<T>> mapFrom(EigenForm<T> first, double allowed) {
    Held<T> mine = matrices.get();
    Held<T> theirs = first.matrices.get();
    Optional<SparseMatrix<T>> phases = phases(mine.coupling(), theirs.coupling(), first.tree);
    if (phases.isEmpty()) {
      return phases;
    }
    Scalars<T> scalars = phases.get().scalars;
    Numerics numerics = scalars.arithmetic().numerics().orElseThrow();
    FieldMatrix g = mine.coupling().held();
    FieldMatrix model = turned(theirs.coupling(), phases.get());
    FieldMatrix turn = null;
    double error = numerics.norm(g.minus(model));
    double goal = Math.max(margins.leak(g.rows()), allowed / 2);
    if (error > goal) {
      turn = polished(mine.coupling(), model, goal / error);
      error =
          numerics.norm(g.times(turn).minus(turn.times(model)))
              + numerics.norm(turn.adjointTimes(turn).minus(g.arithmetic().identity(g.rows())));
    }
    if (!(error <= allowed)) {
      return Optional.empty();
    }
    Panel<T> to = mine.vectors();
    Panel<T> from = theirs.vectors();
    if (turn == null && to == null && from == null) {
      return phases;
    }
    Panel<T> map =
        from == null
            ? Panel.of(phases.get())
            : Panel.of(scalars, from.held().adjoint()).imageUnder(phases.get());
    map = turn == null ? map : Panel.of(scalars, turn).times(map);
    return Optional.of((to == null ? map : to.times(map)).sparse());
  }

  /** The diagonal matrix that takes another G to this one, found along the other's tree. */
  private static <T> Optional<SparseMatrix<T>> phases(Panel<T> g, Panel<T> model, Tree along) {
    Scalars<T> scalars = g.scalars();
    SparseMatrix<T> diagonal = SparseMatrix.identity(scalars, g.width());
    Numbers<T> phases = diagonal.values();
    for (int k = 1; k < g.width(); k++) {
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
    return Optional.of(diagonal);
  }

  /** Φ·G·Φ*. */
  private static <T> FieldMatrix turned(Panel<T> g, SparseMatrix<T> phases) {
    Panel<T> turned = g.imageUnder(phases);
    int size = g.width();
    for (int j = 0; j < size; j++) {
      turned.entries().scale(j * size, (j + 1) * size, g.scalars().conjugate(phases.value(j)));
    }
    return turned.held();
  }

  /**
   * Noise mixes eigenvectors by its size over their gap, so G differs by far more than the blocks
   * do. This is the unitary T near I with the least GT − TG₁ that mixes only neighbours, and so
   * keeps θ.
   */
  private FieldMatrix polished(Panel<T> coupling, FieldMatrix model, double reduction) {
    Scalars<T> scalars = coupling.scalars();
    FieldMatrix g = coupling.held();
    LeastSquares free = LeastSquares.sylvester(List.of(g), List.of(model));
    FieldMatrix step =
        new LeastSquares(
                free.jacobian(),
                free.adjoint().andThen(slope -> Panel.of(scalars, slope).band(BAND).held()))
            .solve(List.of(model.minus(g)), g.rows(), reduction);
    FieldMatrix skew = step.minus(step.adjoint()).scaledBy(0.5);
    // exp(E), to second order.
    return g.arithmetic()
        .combine(
            List.of(g.arithmetic().identity(g.rows()), skew, skew.times(skew)),
            new double[] {1, 1, 0.5});
  }
}
