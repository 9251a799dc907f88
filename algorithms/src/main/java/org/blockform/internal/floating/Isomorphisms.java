package org.blockform.internal.floating;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.blockform.Form;
import org.blockform.internal.linear.Action;
import org.blockform.internal.linear.FailedAttempt;
import org.blockform.internal.linear.Matrices;
import org.blockform.internal.model.Comparison;
import org.blockform.internal.model.Member;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.Numerics;

/** Finds the basis in which one floating action is another. */
final class Isomorphisms {
  private static final int RANDOM_TRIES = 3;

  private static final Comparison TRACES_DIFFER =
      new Comparison.Different(Comparison.Witness.TRACES);
  private static final Comparison SKEWED =
      new Comparison.Undecided("a map between them is too badly conditioned");
  private static final Comparison ROUGH =
      new Comparison.Undecided("a map between them misses the tolerance, but their traces agree");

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
   * A map between blocks in very different units is badly conditioned, and one that is nearly
   * singular looks like one that is. So those are compared again in balanced units.
   */
  static Comparison compare(Action from, Action to, Trial trial) {
    Comparison given =
        trial.rotates(from) ? underNoise(from, to, trial) : inGivenUnits(from, to, trial);
    if (from.isStar() || given.basis().isPresent() || given.equals(TRACES_DIFFER)) {
      return given;
    }
    Action first = Units.cleaned(from, trial.limits());
    Action second = Units.cleaned(to, trial.limits());
    Optional<Units> source = Units.of(first, trial.limits());
    Optional<Units> target = Units.of(second, trial.limits());
    if (source.isEmpty() && target.isEmpty()) {
      return given;
    }
    Comparison balanced =
        inUnits(
            first, source.orElse(Units.given(from)), second, target.orElse(Units.given(to)), trial);
    return balanced instanceof Comparison.Different ? given : balanced;
  }

  /** A unitary map within the budget would be an X of norm 1 with at most this defect. */
  private static Comparison underNoise(Action from, Action to, Trial trial) {
    if (!shareTraces(from, to, trial.budget())) {
      return TRACES_DIFFER;
    }
    double soft = Thresholds.COPY_SLACK * trial.budget() / 2 / Math.sqrt(from.dimension());
    SoftestMap softest = SoftestMap.between(from, to, x -> x, soft, trial);
    if (softest.defect() > soft) {
      return softest.isSettled() ? new Comparison.Different(Comparison.Witness.NO_MAP) : SKEWED;
    }
    return polished(from, to, trial.numerics().polarFactor(softest.map()), trial)
        .<Comparison>map(Comparison.Equivalent::new)
        .orElse(ROUGH);
  }

  private static Comparison inUnits(
      Action from, Units source, Action to, Units target, Trial trial) {
    Numerics numerics = trial.numerics();
    List<FieldMatrix> sources = new ArrayList<>();
    List<FieldMatrix> targets = new ArrayList<>();
    for (int k = 0; k < from.generators().size(); k++) {
      FieldMatrix a = from.generators().get(k);
      FieldMatrix b = to.generators().get(k);
      List<FieldMatrix> pair = List.of(source.balanced(a), target.balanced(b));
      double norm = numerics.norm(Matrices.beside(pair));
      double gain = norm == 0 ? 1 : numerics.norm(Matrices.beside(a, b)) / norm;
      sources.add(pair.get(0).scaledBy(gain));
      targets.add(pair.get(1).scaledBy(gain));
    }
    Comparison comparison = inGivenUnits(from.with(sources), to.with(targets), trial);
    if (!(comparison instanceof Comparison.Equivalent equivalent)) {
      return comparison;
    }
    FieldMatrix map = normalized(target.restored(equivalent.map(), source), trial);
    double allowed = Thresholds.COPY_SLACK * trial.budget() / 2;
    // Past this condition, no floating S that holds the map could be solved with.
    boolean usable = Matrices.condition(map) * Thresholds.GROWTH * numerics.epsilon() < 1;
    return usable
            && Matrices.commutators(to.generators(), map, from.generators()).stream()
                .allMatch(defect -> numerics.norm(defect) <= allowed)
        ? new Comparison.Equivalent(map)
        : SKEWED;
  }

  /**
   * Without the adjoints, the first attempt's "no" is weak: eigenvectors can be sensitive, and the
   * blocks of a skewed basis are less accurate than its residual.
   */
  private static Comparison inGivenUnits(Action from, Action to, Trial trial) {
    Thresholds limits = trial.limits();
    double strict = Math.max(limits.tight(), trial.budget());
    Comparison outcome = SKEWED;
    boolean proposed = false;
    for (Trial attempt : List.of(trial.at(limits.loose(), 0), trial.at(limits.middle(), 2))) {
      try {
        List<FieldMatrix> candidates = candidates(from, to, attempt);
        Optional<FieldMatrix> proposal = leastSkewed(candidates, from.isStar(), attempt);
        Optional<FieldMatrix> map = proposal.flatMap(t -> polished(from, to, t, trial));
        if (map.isPresent()) {
          return new Comparison.Equivalent(map.get());
        }
        proposed |= proposal.isPresent();
        outcome = proposed ? ROUGH : withoutRegularMap(candidates, from, to, attempt);
      } catch (FailedAttempt unstable) {
        outcome = new Comparison.Undecided(String.valueOf(unstable.getMessage()));
      }
      if (!shareTraces(from, to, from.isStar() ? strict : Math.max(limits.middle(), strict))) {
        return TRACES_DIFFER;
      } else if (from.isStar() && outcome.isDecided()) {
        break;
      }
    }
    return outcome;
  }

  /** A map is singular only if a gap parts its singular values into clear ones and its error. */
  private static Comparison withoutRegularMap(
      List<FieldMatrix> candidates, Action from, Action to, Trial trial) {
    if (candidates.isEmpty()) {
      return new Comparison.Different(Comparison.Witness.NO_MAP);
    }
    Numerics numerics = trial.numerics();
    long mostClear = 0;
    long mostAboveError = 0;
    for (FieldMatrix x : candidates) {
      double[] values = numerics.singularValues(x);
      double defect =
          numerics.norm(Matrices.beside(Matrices.commutators(to.acting(), x, from.acting())));
      double clear = trial.limits().loose() * values[0];
      double error =
          Math.min(clear, Thresholds.GROWTH * Math.max(defect, numerics.epsilon() * values[0]));
      mostClear = Math.max(mostClear, Arrays.stream(values).filter(value -> value > clear).count());
      mostAboveError =
          Math.max(mostAboveError, Arrays.stream(values).filter(value -> value > error).count());
    }
    return mostClear == mostAboveError && mostClear < from.dimension()
        ? new Comparison.Different(Comparison.Witness.SINGULAR_MAPS)
        : SKEWED;
  }

  private static boolean shareTraces(Action from, Action to, double threshold) {
    return new Traces(from, threshold).mayEqual(new Traces(to, threshold));
  }

  /** An invertible T with to·T = T·from, at the threshold. */
  static Optional<FieldMatrix> propose(Action from, Action to, Trial trial) {
    return leastSkewed(candidates(from, to, trial), from.isStar(), trial);
  }

  /** Maps at the threshold, of which some have the greatest rank that there is. */
  private static List<FieldMatrix> candidates(Action from, Action to, Trial trial) {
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
    return candidates;
  }

  private static Optional<FieldMatrix> leastSkewed(
      List<FieldMatrix> candidates, boolean unitary, Trial trial) {
    // Earlier candidates intertwine better, so a later one must be clearly better conditioned.
    FieldMatrix best = null;
    double bestCondition = Thresholds.SKEWED * trial.limits().maxProjector();
    for (FieldMatrix candidate : candidates) {
      double condition = Matrices.condition(candidate);
      if (Thresholds.SKEWED * condition < bestCondition) {
        best = candidate;
        bestCondition = condition;
      }
    }
    return Optional.ofNullable(best)
        .map(t -> unitary ? trial.numerics().polarFactor(t) : normalized(t, trial));
  }

  private static FieldMatrix normalized(FieldMatrix map, Trial trial) {
    return map.scaledBy(Math.sqrt(map.rows()) / trial.numerics().norm(map));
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
