package org.blockform.internal.floating;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.blockform.Form;
import org.blockform.internal.linear.Action;
import org.blockform.internal.linear.Matrices;
import org.blockform.internal.model.Comparison;
import org.blockform.internal.model.Member;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.Numerics;

/** Finds the basis in which one floating action is another. */
final class Isomorphisms {
  private static final int RANDOM_TRIES = 3;

  private Isomorphisms() {}

  /** The classes at the trial's threshold, unconfirmed. */
  static List<Member> proposedClasses(List<Action> actions, Trial trial) {
    return Member.sort(
        actions, action -> new Traces(action, trial.threshold()), (a, b) -> propose(a, b, trial));
  }

  /** The classes within the budget. */
  static List<Member> classes(List<Action> actions, Trial trial) {
    return Member.sort(
        actions,
        action -> new Traces(action, trial.limits().loose()),
        (a, b) -> compare(a, b, trial).basis());
  }

  /**
   * A "no" rests on traces that differ, or on maps of which none is regular. Where a regular one
   * was proposed and could not be polished, nothing is decided.
   */
  static Comparison compare(Action from, Action to, Trial trial) {
    Thresholds limits = trial.limits();
    double strict = Math.max(limits.tight(), trial.budget());
    boolean proposed = false;
    for (Trial attempt : List.of(trial.at(limits.loose(), 0), trial.at(limits.middle(), 2))) {
      Optional<FieldMatrix> proposal = propose(from, to, attempt);
      Optional<FieldMatrix> basis = proposal.flatMap(t -> polished(from, to, t, trial));
      if (basis.isPresent()) {
        return new Comparison.Equivalent(basis.get());
      }
      proposed |= proposal.isPresent();
      // Without the adjoints, a first "no" is weak: eigenvectors can be sensitive, and the blocks
      // of a skewed basis are less accurate than its residual.
      if (from.isStar()
          ? !proposed || !shareTraces(from, to, strict)
          : !shareTraces(from, to, Math.max(limits.middle(), strict))) {
        return new Comparison.Different(Comparison.Witness.NO_MAP);
      }
    }
    return proposed
        ? new Comparison.Undecided("a map between them could not be polished")
        : new Comparison.Different(Comparison.Witness.NO_MAP);
  }

  private static boolean shareTraces(Action from, Action to, double threshold) {
    return new Traces(from, threshold).mayEqual(new Traces(to, threshold));
  }

  /** An invertible T with to·T = T·from, at the threshold. */
  static Optional<FieldMatrix> propose(Action from, Action to, Trial trial) {
    List<FieldMatrix> candidates = new ArrayList<>(FloatingMaps.SAMPLES.between(from, to, trial));
    int count = candidates.size();
    for (int k = 0; k < RANDOM_TRIES && count > 1; k++) {
      candidates.add(trial.randomCombination(candidates.subList(0, count)));
    }
    if (count > 1 && !from.isStar()) {
      // A random nilpotent part makes a map nearly singular; the projection of an adjoint has none.
      FieldMatrix maps = Matrices.vecs(candidates.subList(0, count));
      List<FieldMatrix> back = FloatingMaps.SAMPLES.between(to, from, trial);
      if (!back.isEmpty()) {
        FieldMatrix weights =
            maps.adjointTimes(Matrices.vec(trial.randomCombination(back).adjoint()));
        candidates.add(maps.times(weights).reshape(to.dimension(), from.dimension()));
      }
    }
    // Earlier candidates intertwine better, so a later one must be clearly better conditioned.
    FieldMatrix best = null;
    // A careful attempt also proposes what will prove too skewed, so that this is not taken for a
    // no.
    double bestCondition =
        Thresholds.SKEWED
            * (trial.isCareful()
                ? Math.max(trial.limits().maxProjector(), 1 / trial.threshold())
                : trial.limits().maxProjector());
    for (FieldMatrix candidate : candidates) {
      double condition = Matrices.condition(candidate);
      if (Thresholds.SKEWED * condition < bestCondition) {
        best = candidate;
        bestCondition = condition;
      }
    }
    Numerics numerics = trial.numerics();
    return Optional.ofNullable(best)
        .map(
            t ->
                from.isStar()
                    ? numerics.polarFactor(t)
                    : t.scaledBy(Math.sqrt(t.rows()) / numerics.norm(t)));
  }

  private static Optional<FieldMatrix> polished(
      Action from, Action to, FieldMatrix t, Trial trial) {
    int size = from.dimension();
    Layout layout =
        new Layout(
            from.isStar() ? Form.UNITARY : Form.INVERTIBLE,
            Matrices.blockDiagonal(List.of(from.identity(), t)),
            List.of(size, size),
            List.of(0, 0));
    Polish.Result outcome = Polish.of(layout, from.plus(to).generators(), trial);
    FieldMatrix basis = outcome.layout().basis();
    // Half the budget, so that the class still holds when it is measured on each input.
    // The first test is implied by the second, but records a near miss.
    return (outcome.isAccepted(trial) && outcome.deviation() <= trial.budget() / 2)
        ? Optional.of(
                basis
                    .block(size, size, size, size)
                    .times(Matrices.inverse(basis.block(0, 0, size, size))))
            .filter(polished -> Matrices.condition(polished) <= trial.limits().maxProjector())
        : Optional.empty();
  }
}
