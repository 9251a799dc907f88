package org.blockform.internal.floating;

import java.util.List;
import org.blockform.core.internal.Interrupts;
import org.blockform.internal.linear.Action;
import org.blockform.internal.model.Certificate;
import org.blockform.internal.model.Outcome;
import org.blockform.internal.model.Routes;
import org.blockform.internal.model.Summand;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.Span;

/**
 * Proposes the summands of an action at one threshold, by class; {@link SummandSearch} tests them.
 * The action is condensed as long as that shrinks it, and then cut by a commuting matrix.
 */
final class Proposer {

  private Proposer() {}

  static List<Summand> of(Action action, Trial trial) {
    return of(action, trial.isCareful() && FloatingMaps.isSmall(action, action, trial), trial);
  }

  /** The summands of an action, as they are found in its balanced basis. */
  static List<Summand> of(Action action, Balancing balanced, Trial trial) {
    return of(balanced.action(), trial).stream()
        .map(
            each ->
                each.isWhole()
                    ? Summand.whole(action, each.certificate())
                    : summand(
                        action,
                        each.within(List.of(balanced.basis())).copies(),
                        each.certificate()))
        .toList();
  }

  /** A class of summands with the given bases, the first of them made orthonormal. */
  static Summand summand(Action action, List<FieldMatrix> copies, Certificate certificate) {
    List<FieldMatrix> bases = action.isStar() ? copies : Layout.normalized(copies);
    return new Summand(action.onOrthonormal(bases.get(0)), bases, certificate);
  }

  private static List<Summand> of(Action action, boolean uncondensed, Trial trial) {
    Interrupts.check();
    if (trial.isScalar(action)) {
      return List.of(Summand.lines(action));
    }
    // A longer word separates eigenvalues that a short one leaves together.
    int words = uncondensed ? 0 : FloatingMaps.isSmall(action, action, trial) ? 1 : 2;
    for (int longer = 0; longer < words; longer++) {
      List<Condensation> parts = Condensation.of(action, trial.effort() + longer, trial);
      if (Condensation.helps(parts)) {
        return parts.stream()
            .flatMap(part -> expanded(action, part, parts.size() == 1, trial).stream())
            .toList();
      }
    }
    Outcome<Span> cut =
        new CommutingMatrices(action, FloatingMaps.SAMPLES.uncondensed(action, trial), trial)
            .summands();
    if (!cut.isSplit()) {
      return List.of(Summand.whole(action, cut.certificate()));
    }
    List<Summand> parts =
        Summand.refined(Summand.on(action, cut.parts()), part -> of(part.action(), trial));
    return Summand.merged(parts, Isomorphisms.proposedClasses(Summand.actions(parts), trial));
  }

  private static List<Summand> expanded(
      Action action, Condensation part, boolean alone, Trial trial) {
    if (part.isUnwieldy()) {
      Summand outer = summand(action, List.of(part.space()), Certificate.UNEXAMINED);
      return Summand.refined(List.of(outer), each -> of(each.action(), trial));
    }
    List<Summand> small =
        part.dimension() == 1
            ? List.of()
            : of(part.action(), !Routes.CONDENSED_AGAIN.isPassedBy(part.dimension()), part.trial());
    if (small.isEmpty() || small.get(0).isWhole()) {
      Certificate certificate =
          (small.isEmpty() ? Certificate.absolute(action) : small.get(0).certificate())
              .weakenedTo(part.marginOfWhole());
      return List.of(
          alone
              ? Summand.whole(action, certificate)
              : summand(action, List.of(part.space()), certificate));
    }
    return small.stream()
        .map(
            each ->
                summand(
                    action,
                    part.expand(each.copies()),
                    each.certificate().weakenedTo(part.margin())))
        .toList();
  }
}
