package org.blockform.internal.structure;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.blockform.internal.linear.Action;
import org.blockform.internal.linear.Context;
import org.blockform.internal.linear.Lifting;
import org.blockform.internal.linear.Matrices;
import org.blockform.spi.FieldMatrix;

/** The matrices X with BₖX = XAₖ for all k: Hom(A, B), and for A = B the commutant. */
public final class Intertwiners {
  private Intertwiners() {}

  /** An exact basis in echelon form, or {@linkplain FloatingIntertwiners#SAMPLING proposals}. */
  static List<FieldMatrix> between(Action from, Action to, Context context) {
    return context.isFloating()
        ? FloatingIntertwiners.SAMPLING.between(from, to, context)
        : exact(from, to, context);
  }

  static List<FieldMatrix> commutant(Action action, Context context) {
    return context.isFloating()
        ? FloatingIntertwiners.SAMPLING.commutant(action, context)
        : exact(action, action, context);
  }

  /** A whole basis; in floating point, of what intertwines within the budget. */
  public static List<FieldMatrix> confirmed(Action from, Action to, Context context) {
    return context.isFloating()
        ? FloatingIntertwiners.confirmed(from, to, context)
        : exact(from, to, context);
  }

  /** The dimension modulo a prime is an upper bound, so as many verified solutions are all. */
  private static List<FieldMatrix> exact(Action from, Action to, Context context) {
    boolean same = from.equals(to);
    List<FieldMatrix> sources = from.acting();
    List<FieldMatrix> targets = to.acting();
    int count = sources.size();
    int rows = to.dimension();
    int columns = from.dimension();
    FieldMatrix known =
        same ? Matrices.vec(from.identity()) : context.arithmetic().zero(rows * columns, 0);
    FieldMatrix vectors =
        Lifting.compute(
            same ? sources : Stream.concat(sources.stream(), targets.stream()).toList(),
            context,
            (all, in) ->
                SpunIntertwiners.solve(
                    all.subList(0, count), all.subList(all.size() - count, all.size()), same, in),
            candidate ->
                Matrices.unvec(candidate, rows, columns).stream()
                    .allMatch(x -> intertwines(x, sources, targets)),
            image -> image.columns() == known.columns() ? Optional.of(known) : Optional.empty());
    return Matrices.unvec(vectors, rows, columns);
  }

  private static boolean intertwines(
      FieldMatrix x, List<FieldMatrix> sources, List<FieldMatrix> targets) {
    return IntStream.range(0, sources.size())
        .allMatch(k -> targets.get(k).times(x).minus(x.times(sources.get(k))).isZero());
  }
}
