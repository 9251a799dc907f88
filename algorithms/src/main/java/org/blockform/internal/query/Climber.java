package org.blockform.internal.query;

import java.util.ArrayList;
import java.util.List;
import org.blockform.core.NoAnswerException;
import org.blockform.core.Over;
import org.blockform.core.internal.Interrupts;
import org.blockform.internal.form.Verified;
import org.blockform.internal.linear.Action;
import org.blockform.internal.linear.Context;
import org.blockform.internal.linear.Matrices;
import org.blockform.internal.linear.Spans;
import org.blockform.internal.structure.CyclicSubspace;
import org.blockform.internal.structure.Intertwiners;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.Span;

/**
 * Steps upward among the invariant subspaces: a cover of N is the image of a map from a factor to
 * V/N.
 */
final class Climber {
  /**
   * A class of composition factors.
   *
   * @param degree the dimension of its commutant
   */
  record Factor(Action action, int multiplicity, int degree) {}

  final List<Factor> factors = new ArrayList<>();
  final Context context;
  private final Action action;

  Climber(Verified flag, Action action, Context context) {
    this.action = action;
    this.context = context;
    for (List<Integer> members : flag.frame().classes()) {
      Action factor = flag.action(members.get(0));
      boolean absolute = context.over() == Over.COMPLEX || factor.dimension() == 1;
      factors.add(
          new Factor(
              factor,
              members.size(),
              absolute ? 1 : Intertwiners.confirmed(factor, factor, context).size()));
    }
  }

  Span bottom() {
    return Spans.of(context.arithmetic().zero(action.dimension(), 0));
  }

  /** Columns for a basis of the maps from one factor to the quotient by a subspace. */
  List<FieldMatrix> covers(Span base, Factor factor) {
    Interrupts.check();
    if (base.dimension() == 0) {
      return Intertwiners.confirmed(factor.action(), action, context);
    } else if (base.dimension() + factor.action().dimension() > action.dimension()) {
      return List.of();
    }
    Span quotient = Spans.complement(base);
    return Intertwiners.confirmed(factor.action(), action.on(quotient), context).stream()
        .map(quotient.basis()::times)
        .toList();
  }

  Span extend(Span base, FieldMatrix cover) {
    return invariant(Matrices.beside(base.basis(), cover));
  }

  /**
   * The span of independent columns, checked to be invariant; in floating point, polished first.
   */
  Span invariant(FieldMatrix columns) {
    Span span = Spans.of(columns);
    if (span.dimension() == 0 || span.dimension() == action.dimension()) {
      return span;
    }
    return CyclicSubspace.confirmed(action.generators(), span, context)
        .orElseThrow(
            () ->
                new NoAnswerException(
                    "an invariant subspace could not be verified; try another --seed or --tolerance"));
  }

  /** The common part of invariant subspaces, whose dimension is known. */
  FieldMatrix intersection(List<Span> spans, int dimension) {
    if (spans.isEmpty() || dimension == 0) {
      return Matrices.columns(action.identity(), 0, dimension);
    }
    FieldMatrix equations =
        Matrices.above(spans.stream().map(span -> Spans.complement(span).coordinates()).toList());
    FieldMatrix kernel = equations.kernel(Double.MAX_VALUE);
    return invariant(Matrices.columns(kernel, 0, dimension)).basis().reducedBasis();
  }
}
