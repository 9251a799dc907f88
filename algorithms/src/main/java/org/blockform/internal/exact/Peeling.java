package org.blockform.internal.exact;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.blockform.core.Matrix;
import org.blockform.core.internal.ModularIntertwiners;
import org.blockform.internal.linear.Matrices;
import org.blockform.internal.linear.Spans;
import org.blockform.internal.linear.Tables;
import org.blockform.spi.Arithmetic;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.Span;

/**
 * Splits off one summand after another by commuting matrices of low rank, each compressed to what
 * the others have left. This is Gaussian elimination in the commutant: entries grow only as minors
 * do, whereas a new commutant for each remainder would multiply their length.
 */
final class Peeling {
  private final int size;

  private final List<FieldMatrix> summands = new ArrayList<>();

  /** The projection on what is left is 1 − taken·duals. */
  private FieldMatrix taken;

  private FieldMatrix duals;

  private Peeling(int size, Arithmetic arithmetic) {
    this.size = size;

    taken = arithmetic.zero(size, 0);
    duals = arithmetic.zero(0, size);
  }

  /**
   * The summands and what is left; empty if nothing was split off. A short guess from a long prime
   * is not checked here, since the form will be.
   */
  static List<Span> of(ModularIntertwiners commutant, int size, Arithmetic arithmetic) {
    Peeling peeling = new Peeling(size, arithmetic);
    commutant.offerShort(peeling::peel);
    return peeling.summands.isEmpty()
        ? List.of()
        : Stream.concat(
                peeling.summands.stream().map(basis -> basis.span(0)), Stream.of(peeling.rest()))
            .toList();
  }

  /** In the projections of unit vectors, the action is that on the quotient, which stays sparse. */
  private Span rest() {
    Span quotient = Spans.complement(taken.span(0));
    return new Span(
        Spans.outside(new Span(taken, duals), quotient.basis()), quotient.coordinates());
  }

  /** Takes the image of a high power of the compressed matrix, unless that is nothing or all. */
  private Optional<Span> peel(Matrix x) {
    BitSet rowSet = new BitSet();
    BitSet columnSet = new BitSet();
    x.forEachNonZero(
        (i, j) -> {
          rowSet.set(i);
          columnSet.set(j);
        });
    int[] rows = rowSet.stream().toArray();
    int[] columns = columnSet.stream().toArray();
    Arithmetic arithmetic = taken.arithmetic();
    // X = U·W, with U on its rows and W on its columns.
    FieldMatrix core = arithmetic.matrix(Tables.select(x, rows, columns));
    Span range = core.span(0);
    FieldMatrix u = range.basis();
    FieldMatrix w = range.coordinates().times(core);
    FieldMatrix dualsOfU = Matrices.columns(duals, rows).times(u);
    FieldMatrix wOfTaken = w.times(Matrices.rows(taken, columns));
    FieldMatrix left = Matrices.unitVectors(arithmetic, size, rows).times(u);
    FieldMatrix small = w.times(Matrices.rows(left, columns)).minus(wOfTaken.times(dualsOfU));
    FieldMatrix power = Fitting.stablePower(small);
    Span image = power.span(0);
    if (image.dimension() == 0 || taken.columns() + image.dimension() == size) {
      return Optional.empty();
    }
    FieldMatrix basis = left.minus(taken.times(dualsOfU)).times(image.basis()).reducedBasis();
    FieldMatrix right =
        w.times(Matrices.unitVectors(arithmetic, size, columns).transpose())
            .minus(wOfTaken.times(duals));
    FieldMatrix forms = image.coordinates().times(power).times(right);
    summands.add(basis);
    taken = Matrices.beside(taken, basis);
    FieldMatrix dual = Matrices.solve(forms.times(basis), forms);
    duals = duals.above(List.of(dual));
    return Optional.of(new Span(basis, dual));
  }
}
