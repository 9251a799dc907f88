package org.blockform.internal.structure;

import java.util.ArrayList;
import java.util.List;
import org.blockform.core.internal.Interrupts;
import org.blockform.internal.linear.Action;
import org.blockform.internal.linear.Context;
import org.blockform.internal.linear.Spans;
import org.blockform.internal.numeric.Balancing;
import org.blockform.internal.numeric.Condensation;
import org.blockform.internal.numeric.Layout;
import org.blockform.spi.FieldMatrix;

/**
 * Splits an action into indecomposable summands over its own field, by class: Algorithm C, and for
 * a star action Algorithm B. In floating point the result is a proposal, which {@link Ladder}
 * tests.
 */
final class Summands {
  /** More words for equal copies over the rationals, which need a rational eigenvalue by luck. */
  private static final int LUCKY_WORDS = 60;

  private static final int LUCKY_DIMENSION = 48;

  /** Condensing again would grow the errors again, and saves nothing up to this dimension. */
  private static final int SMALL = 10;

  private Summands() {}

  static List<Summand> of(Action action, Context context) {
    return of(
        action,
        context.effort() > 1 && FloatingIntertwiners.suitsKronecker(action, action, context),
        context);
  }

  /** The summands of a floating action, as they are found in its balanced basis. */
  static List<Summand> of(Action action, Balancing balanced, Context context) {
    return of(balanced.action(), context).stream()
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

  private static List<Summand> of(Action action, boolean uncondensed, Context context) {
    Interrupts.check();
    if (action.isScalar(context)) {
      return List.of(
          new Summand(action.onCoordinates(new int[] {0}), action.lines(), Certificate.ABSOLUTE));
    }
    boolean direct = uncondensed;
    for (int retry = 0; context.isFloating() && !direct && retry < 2; retry++) {
      List<Condensation> parts = Condensation.of(action, context.effort() + retry, context);
      if (Condensation.helps(parts)) {
        return condensed(action, parts, context);
      }
      direct = FloatingIntertwiners.suitsKronecker(action, action, context);
    }
    return byCut(action, cut(action, context), context);
  }

  static List<Summand> byCut(Action action, Cut cut, Context context) {
    if (cut.parts().isEmpty()) {
      return List.of(Summand.whole(action, cut.certificate()));
    }
    List<Summand> parts = Summand.of(action, cut.parts().stream().map(Spans::reduced).toList());
    return Classes.merged(Summand.refined(parts, part -> of(part.action(), context)), context);
  }

  private static Cut cut(Action action, Context context) {
    boolean spins =
        action.isStar()
            && !(context.isFloating()
                && FloatingIntertwiners.suitsKronecker(action, action, context));
    Cut cut = CommutingCut.byCentralGenerator(action, false, context);
    if (spins) {
      cut = cut.or(() -> withComplement(action, MeatAxe.cut(action, context)));
    }
    cut = cut.or(() -> new CommutingCut(new Endomorphisms(action, context), context).cut());
    return cut.or(
        () ->
            action.isStar()
                ? withComplement(action, byLuck(action, context))
                : projected(action, byLuck(action, context), context));
  }

  static Cut byLuck(Action action, Context context) {
    return context.isFloating() || action.dimension() > LUCKY_DIMENSION
        ? Cut.none(Certificate.NONE)
        : MeatAxe.cut(
            action, action.generators().size(), action.generators().size() + LUCKY_WORDS, context);
  }

  private static Cut withComplement(Action action, Cut cut) {
    return cut.parts().isEmpty()
        ? cut
        : Cut.into(List.of(cut.parts().get(0), action.orthogonalComplement(cut.parts().get(0))));
  }

  /** An invariant subspace splits the action if a map back into it is not nilpotent. */
  private static Cut projected(Action action, Cut cut, Context context) {
    return cut.parts().isEmpty()
        ? cut
        : Classes.through(action, action.on(cut.parts().get(0)), context);
  }

  private static List<Summand> condensed(Action action, List<Condensation> parts, Context context) {
    List<Summand> summands = new ArrayList<>();
    for (Condensation part : parts) {
      if (part.isUnwieldy()) {
        Summand outer = summand(action, List.of(part.space()), Certificate.NONE);
        summands.addAll(Summand.refined(List.of(outer), each -> of(each.action(), context)));
        continue;
      }
      List<Summand> small =
          part.dimension() == 1
              ? List.of()
              : of(part.action(), part.dimension() <= SMALL, part.context());
      if (small.isEmpty() || small.get(0).isWhole()) {
        Certificate certificate =
            (small.isEmpty() ? Certificate.ABSOLUTE : small.get(0).certificate())
                .weakenedTo(part.margin());
        summands.add(
            parts.size() == 1
                ? Summand.whole(action, certificate)
                : summand(action, List.of(part.space()), certificate));
      } else {
        small.forEach(
            each ->
                summands.add(
                    summand(
                        action,
                        part.expand(each.copies()),
                        each.certificate().weakenedTo(part.margin()))));
      }
    }
    return summands;
  }

  private static Summand summand(Action action, List<FieldMatrix> copies, Certificate certificate) {
    List<FieldMatrix> bases = action.isStar() ? copies : Layout.normalized(copies);
    return new Summand(action.onOrthonormal(bases.get(0)), bases, certificate);
  }
}
