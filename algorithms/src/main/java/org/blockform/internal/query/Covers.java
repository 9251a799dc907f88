package org.blockform.internal.query;

import java.util.ArrayList;
import java.util.List;
import org.blockform.core.NoAnswerException;
import org.blockform.core.Over;
import org.blockform.core.internal.Interrupts;
import org.blockform.internal.check.Verified;
import org.blockform.internal.linear.Action;
import org.blockform.internal.linear.Matrices;
import org.blockform.internal.linear.Spans;
import org.blockform.internal.model.Splitter;
import org.blockform.internal.search.Problem;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.Span;

/**
 * Steps upward among the invariant subspaces: a cover of N is the image of a map from a factor to
 * V/N.
 */
final class Covers {
  /**
   * A class of composition factors.
   *
   * @param degree the dimension of its commutant
   */
  record Factor(Action action, int multiplicity, int degree) {}

  final List<Factor> factors = new ArrayList<>();
  final Problem problem;
  private final Splitter splitter;
  private final Action action;

  Covers(Verified flag, Problem problem) {
    this.problem = problem;
    splitter = problem.splitter();
    action = problem.inputs().action();
    for (List<Integer> members : flag.frame().classes()) {
      Action factor = flag.action(members.get(0));
      boolean absolute = problem.over() == Over.COMPLEX || factor.dimension() == 1;
      factors.add(
          new Factor(factor, members.size(), absolute ? 1 : splitter.maps(factor, factor).size()));
    }
  }

  Span bottom() {
    return Spans.of(problem.arithmetic().zero(action.dimension(), 0));
  }

  /** Columns for a basis of the maps from one factor to the quotient by a subspace. */
  List<FieldMatrix> of(Span base, Factor factor) {
    Interrupts.check();
    if (base.dimension() == 0) {
      return List.copyOf(splitter.maps(factor.action(), action));
    } else if (base.dimension() + factor.action().dimension() > action.dimension()) {
      return List.of();
    }
    Span quotient = Spans.complement(base);
    return splitter.maps(factor.action(), action.on(quotient)).stream()
        .map(quotient.basis()::times)
        .toList();
  }

  Span extend(Span base, FieldMatrix cover) {
    return invariant(Matrices.beside(base.basis(), cover));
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

  /** The span of independent columns, checked to be invariant. Results may ask from any thread. */
  private synchronized Span invariant(FieldMatrix columns) {
    return splitter
        .invariant(action, columns)
        .map(Spans::of)
        .orElseThrow(
            () ->
                new NoAnswerException(
                    "an invariant subspace could not be verified; try another --seed or --tolerance"));
  }
}
