package org.blockform.internal.floating;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.blockform.core.NoAnswerException;
import org.blockform.internal.linear.Action;
import org.blockform.internal.linear.FailedAttempt;
import org.blockform.internal.linear.Matrices;
import org.blockform.internal.linear.Spans;
import org.blockform.internal.linear.SpunImages;
import org.blockform.internal.model.Routes;
import org.blockform.spi.FieldMatrix;

/**
 * Orthonormal proposals for the maps X with BₖX = XAₖ. A small system is solved as it stands. A
 * larger one is condensed; what is still too large after that is spun.
 */
enum FloatingMaps {
  /** Gives a basis. */
  BASIS,
  /**
   * Where a spin has many unknowns, gives a few maps that split or match whatever a basis would.
   */
  SAMPLES;

  private static final long MAX_ENTRIES = 150_000_000;

  List<FieldMatrix> between(Action from, Action to, Trial trial) {
    int m = from.dimension();
    if (from.equals(to)) {
      return commutant(from, trial);
    } else if (m == 1 || to.dimension() == 1 || isSmall(from, to, trial)) {
      return kronecker(from, to, 2 * trial.threshold(), trial);
    } else if (m != to.dimension() && !from.isStar() && !affordsKronecker(from, to)) {
      return new FloatingSpunMaps(from, to, trial).basis();
    }
    Action sum = from.plus(to);
    List<Condensation> parts = Condensation.of(sum, trial.effort(), trial);
    boolean condenses = Condensation.helps(parts);
    if (!condenses && affordsKronecker(from, to)) {
      return trial.isCareful()
          ? kronecker(from, to, 2 * trial.threshold(), trial)
          : new FloatingSpunMaps(from, to, trial).basis();
    }
    List<FieldMatrix> corners =
        (condenses ? expanded(sum, parts) : uncondensed(sum, trial))
            .stream().map(x -> x.block(m, 0, to.dimension(), m)).toList();
    // The commutant of a sum is the orthogonal sum of its four corners.
    return Matrices.unvec(
        Matrices.vecs(corners).span(Thresholds.rankOfUnits(corners.size())).basis(),
        to.dimension(),
        m);
  }

  List<FieldMatrix> commutant(Action action, Trial trial) {
    if (isSmall(action, action, trial)) {
      return uncondensed(action, trial);
    }
    List<Condensation> parts = Condensation.of(action, trial.effort(), trial);
    return Condensation.helps(parts) ? expanded(action, parts) : uncondensed(action, trial);
  }

  /** The commutant of an action that is small, or that does not condense. */
  List<FieldMatrix> uncondensed(Action action, Trial trial) {
    if (isSmall(action, action, trial) || (trial.isCareful() && affordsKronecker(action, action))) {
      return kronecker(action, action, 2 * trial.threshold(), trial);
    }
    FloatingSpunMaps spun = new FloatingSpunMaps(action, action, trial);
    // A long spin is unstable where a set is close to one with more invariant subspaces.
    return this == SAMPLES
            && (Routes.PROJECTED_COMMUTANT.isPassedBy(spun.unknowns()) || trial.isCareful())
        ? SampledCommutant.of(action, trial)
        : spun.basis();
  }

  /** A basis of what intertwines within the budget. */
  static List<FieldMatrix> confirmed(Action from, Action to, Trial trial) {
    double allowed = Thresholds.COPY_SLACK * trial.budget();
    List<FieldMatrix> proposed = BASIS.between(from, to, trial);
    if (proposed.isEmpty()) {
      return proposed;
    } else if (!from.isStar()
        && affordsKronecker(from, to)
        && (proposed.size() > 1 || !from.equals(to))) {
      // Without the adjoints, polish converges slowly along the many maps that nearly intertwine.
      DenseKronecker system = system(from, to, trial);
      List<FieldMatrix> maps =
          system.maps(system.atGap(allowed, Thresholds.GROWTH * trial.limits().epsilon()));
      system.nearestMiss(allowed).ifPresent(defect -> trial.missed(defect / Thresholds.COPY_SLACK));
      return maps;
    }
    // Polish converges slowly along near maps, so the true ones are first turned away from them.
    SpunImages equations = new SpunImages(from.acting(), to.acting());
    FieldMatrix given = Matrices.vecs(proposed);
    FieldMatrix turned =
        given.times(equations.defects(given, from.identity()).kernel(Double.MAX_VALUE));
    // It shrinks a proposal that is not near a true map.
    FieldMatrix vectors =
        Matrices.vecs(
                Matrices.unvec(turned, to.dimension(), from.dimension()).stream()
                    .map(x -> Polish.intertwiner(x, from.acting(), to.acting(), trial))
                    .toList())
            .span(Thresholds.rankOfUnits(proposed.size()))
            .basis();
    if (vectors.columns() == 0) {
      return List.of();
    }
    FieldMatrix defects = equations.defects(vectors, from.identity());
    Arrays.stream(trial.numerics().singularValues(defects))
        .filter(size -> size > allowed)
        .forEach(size -> trial.missed(size / Thresholds.COPY_SLACK));
    return Matrices.unvec(vectors.times(defects.kernel(allowed)), to.dimension(), from.dimension());
  }

  /** With the adjoints, eigenvectors are well conditioned, so care needs no larger system. */
  static boolean isSmall(Action from, Action to, Trial trial) {
    Routes limit =
        trial.isCareful() && !from.isStar() ? Routes.CAREFUL_MAPS : Routes.CONDENSED_MAPS;
    return !limit.isPassedBy((long) from.dimension() * to.dimension());
  }

  static boolean affordsKronecker(Action from, Action to) {
    return !Routes.SPUN_MAPS.isPassedBy((long) from.dimension() * to.dimension());
  }

  private static List<FieldMatrix> kronecker(Action from, Action to, double defect, Trial trial) {
    return system(from, to, trial).maps(defect);
  }

  private static DenseKronecker system(Action from, Action to, Trial trial) {
    return from.equals(to)
        ? trial.solved().computeIfAbsent(from, action -> new DenseKronecker(action, action))
        : new DenseKronecker(from, to);
  }

  private List<FieldMatrix> expanded(Action action, List<Condensation> parts) {
    int n = action.dimension();
    List<FieldMatrix> maps = new ArrayList<>();
    for (Condensation part : parts) {
      for (FieldMatrix small : commutant(part.action(), part.trial())) {
        if ((long) maps.size() * n * n > MAX_ENTRIES) {
          throw new NoAnswerException("a block has too many commuting matrices for the memory");
        }
        maps.add(part.expandEndomorphism(small));
      }
    }
    if (maps.isEmpty()) {
      throw new FailedAttempt("the errors of a condensation exceed the threshold");
    }
    return Matrices.unvec(Spans.of(Matrices.vecs(maps)).basis(), n, n);
  }
}
