package org.blockform.internal.exact;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.blockform.internal.linear.Matrices;
import org.blockform.internal.linear.Spans;
import org.blockform.internal.linear.Spin;
import org.blockform.internal.linear.SpunImages;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.Span;
import org.jspecify.annotations.Nullable;

/** An exact spin, in a semi-echelon basis. */
final class EchelonSpin extends Spin {
  EchelonSpin(List<FieldMatrix> generators, @Nullable SpunImages follower) {
    super(generators, follower);
  }

  /**
   * The invariant subspace that some vectors generate, unless it is everything. A rank can only
   * drop modulo a prime, so one image proves the latter.
   */
  static Optional<Span> proper(List<FieldMatrix> generators, FieldMatrix seeds, Draws draws) {
    List<FieldMatrix> matrices = new ArrayList<>(generators);
    matrices.add(seeds);
    FieldMatrix basis =
        Lifting.compute(
            matrices,
            draws,
            (all, in) ->
                echelonBasis(all.subList(0, generators.size()), all.get(generators.size())),
            candidate -> candidate.columns() > 0 && isInvariant(generators, candidate),
            draws.arithmetic().identity(seeds.rows()));
    return basis.columns() == seeds.rows() ? Optional.empty() : Optional.of(basis.span(0));
  }

  static boolean isInvariant(List<FieldMatrix> generators, FieldMatrix columns) {
    Span span = columns.span(0);
    return generators.stream()
        .allMatch(matrix -> Spans.outside(span, matrix.times(span.basis())).isZero());
  }

  private static FieldMatrix echelonBasis(List<FieldMatrix> generators, FieldMatrix seeds) {
    Spin spin = new EchelonSpin(generators, null);
    spin.add(seeds);
    spin.close();
    return spin.isFull()
        ? seeds.arithmetic().identity(seeds.rows())
        : spin.span().basis().span(0).basis();
  }

  @Override
  protected boolean isClosed() {
    return pending().isZero();
  }

  @Override
  public void step() {
    FieldMatrix used = pending();
    Span fresh = used.span(0);
    FieldMatrix pivots = fresh.coordinates();
    extend(
        new Span(
            fresh.basis(), pivots.minus(pivots.times(span().basis()).times(span().coordinates()))),
        () -> Matrices.solve(pivots.times(used), used.arithmetic().identity(fresh.dimension())));
    if (!isFull()) {
      keep(IntStream.range(used.columns(), pending().columns()).toArray());
      project();
    }
  }

  @Override
  protected void reduce() {
    project();
  }
}
