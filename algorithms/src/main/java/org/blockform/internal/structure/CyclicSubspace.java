package org.blockform.internal.structure;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.blockform.Form;
import org.blockform.internal.linear.Context;
import org.blockform.internal.linear.Lifting;
import org.blockform.internal.linear.Matrices;
import org.blockform.internal.linear.Spans;
import org.blockform.internal.numeric.Layout;
import org.blockform.internal.numeric.Polish;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.Span;

/** The proper invariant subspace that some vectors generate, if they do not generate everything. */
public final class CyclicSubspace {
  /** A leak this much weaker than the directions before it may be grown noise. */
  private static final double GAP = 0.05;

  private static final int MAX_REFUSALS = 6;

  private CyclicSubspace() {}

  static Optional<Span> of(List<FieldMatrix> generators, FieldMatrix seeds, Context context) {
    return context.isFloating()
        ? floating(generators, seeds, context)
        : exact(generators, seeds, context);
  }

  /** Polishes a nearly invariant subspace, and keeps it if it is then within the budget. */
  public static Optional<Span> confirmed(List<FieldMatrix> generators, Span span, Context context) {
    if (!context.isFloating()) {
      return Optional.of(span).filter(exact -> isInvariant(generators, exact.basis()));
    }
    int n = span.basis().rows();
    int dimension = span.dimension();
    FieldMatrix basis = Matrices.beside(span.basis(), Spans.complement(span).basis());
    Layout layout = Layout.unlabelled(Form.TRIANGULAR, basis, List.of(dimension, n - dimension));
    Polish.Outcome outcome = Polish.of(layout, generators, context);
    return outcome.isAccepted(context)
        ? Optional.of(Spans.of(Matrices.columns(outcome.layout().basis(), 0, dimension)))
        : Optional.empty();
  }

  private static Optional<Span> floating(
      List<FieldMatrix> generators, FieldMatrix seeds, Context context) {
    Spin spin = new Spin(generators, context, null);
    spin.add(seeds);
    double previous = Math.min(spin.leak(), 1);
    if (previous == 0) {
      return Optional.empty();
    }
    spin.step();
    for (int refusals = 0; !spin.isFull(); spin.step()) {
      double leak = spin.leak();
      boolean suspect = leak <= context.threshold() || leak < GAP * previous;
      if (leak <= context.budget() || (suspect && refusals++ < MAX_REFUSALS)) {
        Optional<Span> span = confirmed(generators, spin.span(), context);
        if (span.isPresent() || leak == 0) {
          return span;
        }
      }
      previous = Math.min(leak, 1);
    }
    return Optional.empty();
  }

  private static Optional<Span> exact(
      List<FieldMatrix> generators, FieldMatrix seeds, Context context) {
    int n = seeds.rows();
    List<FieldMatrix> matrices = new ArrayList<>(generators);
    matrices.add(seeds);
    FieldMatrix basis =
        Lifting.compute(
            matrices,
            context,
            CyclicSubspace::echelonBasis,
            candidate -> isInvariant(generators, candidate),
            image ->
                image.columns() == n
                    ? Optional.of(context.arithmetic().identity(n))
                    : Optional.empty());
    return basis.columns() == n ? Optional.empty() : Optional.of(basis.span(0));
  }

  private static FieldMatrix echelonBasis(List<FieldMatrix> generatorsThenSeeds, Context context) {
    int count = generatorsThenSeeds.size() - 1;
    Spin spin = new Spin(generatorsThenSeeds.subList(0, count), context, null);
    spin.add(generatorsThenSeeds.get(count));
    spin.close();
    FieldMatrix basis = spin.span().basis();
    return spin.isFull() ? context.arithmetic().identity(basis.rows()) : basis.span(0).basis();
  }

  private static boolean isInvariant(List<FieldMatrix> generators, FieldMatrix basis) {
    Span span = basis.span(0);
    return span.dimension() > 0
        && Spin.times(generators, span.basis()).stream()
            .allMatch(
                image -> image.minus(span.basis().times(span.coordinates().times(image))).isZero());
  }
}
