package org.blockform.internal.floating;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.blockform.core.Matrix;
import org.blockform.internal.check.Allowance;
import org.blockform.internal.linear.LeastSquares;
import org.blockform.internal.linear.Matrices;
import org.blockform.internal.linear.SparseArithmetic;
import org.blockform.internal.linear.Tables;
import org.blockform.internal.linear.Words;
import org.blockform.spi.Arithmetic;
import org.blockform.spi.FieldMatrix;
import org.jspecify.annotations.Nullable;

/**
 * An irreducible block in the eigenvectors of θ. Where one θ serves several spaces, an equivalent
 * block has the same eigenvalues, and the same G up to the phases of those vectors.
 */
public final class EigenForm {
  /** Eigenvectors are turned towards so many neighbours on each side. */
  private static final int BAND = 16;

  private final Tree tree;
  private final Supplier<Held> matrices;
  private final FieldMatrix traces;

  /**
   * The eigenvalues of the block, joined by strong couplings.
   *
   * @param blur how far they may be off
   * @param order each after its parent
   */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  public record Tree(double[] values, double blur, int[] order, int[] parents) {}

  /**
   * What is large.
   *
   * @param vectors the eigenvectors in the block's columns; null if they are those columns
   */
  public record Held(FieldMatrix coupling, @Nullable FieldMatrix vectors) {}

  public EigenForm(Tree tree, Supplier<Held> matrices) {
    this.tree = tree;
    this.matrices = matrices;
    FieldMatrix g = matrices.get().coupling();
    traces = g.trace().plus(Words.tracesOfProducts(List.of(g), List.of(g)));
  }

  /** tr G + tr G², as a 1×1 matrix. */
  public FieldMatrix traces() {
    return traces;
  }

  /** Whether θ has other eigenvalues on a block of the same size. */
  public boolean differsFrom(EigenForm other) {
    double error = 2 * (tree.blur() + other.tree.blur());
    return IntStream.range(0, tree.values().length)
        .anyMatch(i -> Math.abs(tree.values()[i] - other.tree.values()[i]) > error);
  }

  /** The unitary T with G·T = T·G₁ within the budget, if it is nearly diagonal in eigenvectors. */
  public Optional<FieldMatrix> mapFrom(EigenForm first, Thresholds limits) {
    Held mine = matrices.get();
    Held theirs = first.matrices.get();
    Optional<FieldMatrix> found = phases(mine.coupling(), theirs.coupling(), first.tree);
    if (found.isEmpty()) {
      return found;
    }
    FieldMatrix phases = found.get();
    FieldMatrix g = mine.coupling();
    FieldMatrix model = phases.times(phases.times(theirs.coupling().adjoint()).adjoint());
    FieldMatrix turn = null;
    double error = Allowance.norm(g.minus(model));
    double goal = Math.max(limits.leak(g.rows()), limits.budget() / 2);
    if (error > goal) {
      turn = polished(g, model, goal / error);
      error =
          Allowance.norm(g.times(turn).minus(turn.times(model)))
              + Allowance.norm(turn.adjointTimes(turn).minus(g.arithmetic().identity(g.rows())));
    }
    if (!(error <= limits.budget())) {
      return Optional.empty();
    }
    FieldMatrix from = theirs.vectors();
    return Optional.of(
        Stream.of(turn, mine.vectors())
            .filter(Objects::nonNull)
            .reduce(
                from == null ? phases : phases.times(from.adjoint()),
                (map, factor) -> factor.times(SparseArithmetic.dense(map))));
  }

  /** The sparse diagonal matrix that takes another G to this one, found along the other's tree. */
  private static Optional<FieldMatrix> phases(FieldMatrix g, FieldMatrix model, Tree along) {
    int size = g.rows();
    FieldMatrix[] phases = new FieldMatrix[size];
    Arrays.fill(phases, g.arithmetic().identity(1));
    for (int k = 1; k < size; k++) {
      int i = along.order()[k];
      int j = along.parents()[i];
      FieldMatrix ratio =
          model
              .block(i, j, 1, 1)
              .adjointTimes(g.block(i, j, 1, 1))
              .plus(g.block(j, i, 1, 1).adjointTimes(model.block(j, i, 1, 1)));
      if (ratio.isZero()) {
        return Optional.empty();
      }
      FieldMatrix phase = phases[j].times(ratio);
      phases[i] = phase.scaledBy(1 / Allowance.norm(phase));
    }
    Matrix diagonal =
        Tables.blockDiagonal(Arrays.stream(phases).map(FieldMatrix::toMatrix).toList());
    return Optional.of(SparseArithmetic.over(g.arithmetic()).matrix(diagonal));
  }

  /**
   * Noise mixes eigenvectors by its size over their gap, so G differs by far more than the blocks
   * do. This is the unitary T near I with the least GT − TG₁ that mixes only neighbours, and so
   * keeps θ.
   */
  private static FieldMatrix polished(FieldMatrix g, FieldMatrix model, double reduction) {
    Arithmetic arithmetic = g.arithmetic();
    LeastSquares free = LeastSquares.sylvester(List.of(g), List.of(model));
    FieldMatrix step =
        new LeastSquares(free.jacobian(), free.adjoint().andThen(EigenForm::band))
            .solve(List.of(model.minus(g)), g.rows(), reduction);
    FieldMatrix skew = step.minus(step.adjoint()).scaledBy(0.5);
    // exp(E), to second order.
    return arithmetic.combine(
        List.of(arithmetic.identity(g.rows()), skew, skew.times(skew)), new double[] {1, 1, 0.5});
  }

  private static FieldMatrix band(FieldMatrix matrix) {
    return Matrices.withEntries(matrix, (part, i, j) -> Math.abs(i - j) <= BAND ? part : 0);
  }
}
