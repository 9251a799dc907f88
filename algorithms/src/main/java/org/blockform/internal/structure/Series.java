package org.blockform.internal.structure;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.blockform.core.internal.Interrupts;
import org.blockform.internal.linear.Action;
import org.blockform.internal.linear.Context;
import org.blockform.internal.linear.Spans;
import org.blockform.spi.Span;

/**
 * Algorithm A over the action's own field: split off an invariant subspace, and recurse on both.
 */
public final class Series {
  private Series() {}

  public static Flag of(Action action, Context context) {
    Interrupts.check();
    // Only what the budget allows counts as scalar here: this cut is not polished.
    if (action.isScalar(context.at(context.budget() / (10 * action.dimension()), 0))) {
      return direct(Summands.of(action, context));
    }
    Cut central = CommutingCut.byCentralGenerator(action, true, context);
    return byCut(
        action,
        central.or(() -> MeatAxe.cut(action, context)).or(() -> byCommutant(action, context)),
        context);
  }

  /** A direct sum of irreducible summands is a flag in any order. */
  public static Flag direct(List<Summand> summands) {
    List<Flag.Factor> factors = new ArrayList<>();
    for (Summand summand : summands) {
      Action action = summand.action().withStar(false);
      summand
          .copies()
          .forEach(copy -> factors.add(new Flag.Factor(copy, action, summand.certificate())));
    }
    return new Flag(factors);
  }

  static Flag byCut(Action action, Cut cut, Context context) {
    List<Span> parts = cut.parts();
    if (parts.isEmpty()) {
      return new Flag(List.of(new Flag.Factor(action.identity(), action, cut.certificate())));
    } else if (parts.size() == 1) {
      parts = List.of(parts.get(0), Spans.complement(parts.get(0)));
    }
    return Flag.joined(
        parts.stream().map(Span::basis).toList(),
        parts.stream().map(part -> of(action.on(part), context)).toList());
  }

  /** For repeated factors where no eigenvalue is simple: equal copies, or quaternion type. */
  private static Cut byCommutant(Action action, Context context) {
    Endomorphisms algebra = new Endomorphisms(action, context);
    Cut cut = new CommutingCut(algebra, context).cut();
    Optional<Span> subspace = cut.parts().stream().findFirst();
    if (subspace.isEmpty() && !context.isFinite() && algebra.basis.size() > 1) {
      subspace =
          algebra
              .nilpotent()
              .map(x -> x.span(context.isFloating() ? 0.1 / Math.sqrt(x.rows()) : 0));
    }
    subspace =
        subspace
            .filter(span -> span.dimension() > 0 && span.dimension() < action.dimension())
            .flatMap(span -> CyclicSubspace.confirmed(action.generators(), span, context));
    if (subspace.isPresent()) {
      return Cut.into(List.of(subspace.get()));
    }
    // Indecomposable is not yet irreducible: that is shown after the field is extended.
    return cut.certificate().isProof() && algebra.basis.size() > 1
        ? Cut.none(Certificate.NONE)
        : Summands.byLuck(action, context);
  }
}
