package org.blockform.internal.structure;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.blockform.Form;
import org.blockform.internal.linear.Action;
import org.blockform.internal.linear.Context;
import org.blockform.internal.linear.Matrices;
import org.blockform.internal.linear.Spans;
import org.blockform.internal.numeric.Layout;
import org.blockform.internal.numeric.Polish;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.Numerics;

/** Finds the basis in which one indecomposable action is another. */
public final class Isomorphisms {
  private static final int RANDOM_TRIES = 3;

  private Isomorphisms() {}

  /** An invertible T with to·T = T·from; in floating point a proposal at the threshold. */
  static Optional<FieldMatrix> propose(Action from, Action to, Context context) {
    return invertible(Intertwiners.between(from, to, context), from.isStar(), context);
  }

  private static Optional<FieldMatrix> invertible(
      List<FieldMatrix> maps, boolean unitary, Context context) {
    List<FieldMatrix> candidates = new ArrayList<>(maps);
    int count = candidates.size();
    for (int k = 0; k < RANDOM_TRIES && count > 1; k++) {
      candidates.add(context.randomCombination(candidates.subList(0, count), 2));
    }
    if (!context.isFloating()) {
      // The commutant is local, so the singular maps are a subspace and cannot hold a whole basis.
      return candidates.stream()
          .filter(t -> t.kernel(0).columns() == 0)
          .findFirst()
          .map(Spans::primitive);
    }
    // Earlier candidates intertwine better, so a later one must be clearly better conditioned.
    FieldMatrix best = null;
    double bestCondition = 10 * context.maxCondition();
    for (FieldMatrix candidate : candidates) {
      double condition = Matrices.condition(candidate);
      if (10 * condition < bestCondition) {
        best = candidate;
        bestCondition = condition;
      }
    }
    Numerics numerics = context.numerics();
    return Optional.ofNullable(best)
        .map(
            t ->
                unitary
                    ? numerics.polarFactor(t)
                    : t.scaledBy(Math.sqrt(t.rows()) / numerics.norm(t)));
  }

  /** The same, but a floating T is polished and must keep the budget. */
  public static Optional<FieldMatrix> confirm(Action from, Action to, Context context) {
    if (!context.isFloating()) {
      return propose(from, to, context);
    }
    Context loose = context.at(context.looseThreshold(), 0);
    Optional<FieldMatrix> proposal = propose(from, to, loose);
    if (proposal.isEmpty() && (from.isStar() || !tracesAgree(from, to, context))) {
      return proposal;
    }
    return proposal
        .flatMap(t -> polished(from, to, t, context))
        .or(
            () ->
                invertible(
                        FloatingIntertwiners.carefully(from, to, context), from.isStar(), context)
                    .flatMap(t -> polished(from, to, t, context)));
  }

  /** Without the adjoints, eigenvectors can be too sensitive for a first "no" to be trusted. */
  private static boolean tracesAgree(Action from, Action to, Context context) {
    Context strict = context.at(context.tolerance(), 0);
    return new Fingerprint(from, strict).mayEqual(new Fingerprint(to, strict));
  }

  private static Optional<FieldMatrix> polished(
      Action from, Action to, FieldMatrix t, Context context) {
    int size = from.dimension();
    Layout layout =
        new Layout(
            from.isStar() ? Form.UNITARY : Form.INVERTIBLE,
            Matrices.blockDiagonal(List.of(from.identity(), t)),
            List.of(size, size),
            List.of(0, 0));
    Polish.Outcome outcome = Polish.of(layout, from.plus(to).generators(), context);
    FieldMatrix basis = outcome.layout().basis();
    // Half the budget, so that the class still holds when it is measured on each input.
    // The first test is implied by the second, but records a near miss.
    return (outcome.isAccepted(context) && outcome.deviation() <= context.budget() / 2)
        ? Optional.of(
                basis
                    .block(size, size, size, size)
                    .times(Matrices.inverse(basis.block(0, 0, size, size))))
            .filter(polished -> Matrices.condition(polished) <= context.maxCondition())
        : Optional.empty();
  }
}
