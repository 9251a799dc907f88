package org.blockform.internal.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.blockform.core.Matrix;
import org.blockform.core.internal.Interrupts;
import org.blockform.internal.linear.Fraction;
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
  /** The lengths of entries that are allowed, pass by pass. */
  private static final int[] BITS = {2, 5, 10, 20};

  private final int size;
  private final Residues field;

  /** The transposed projection on what is left, modulo the prime, column after column. */
  private final long[] projection;

  private final List<FieldMatrix> summands = new ArrayList<>();

  /** The projection on what is left is 1 − taken·duals. */
  private FieldMatrix taken;

  private FieldMatrix duals;

  private Peeling(int size, Residues field, Arithmetic arithmetic) {
    this.size = size;
    this.field = field;
    projection = new long[size * size];
    IntStream.range(0, size).forEach(k -> projection[k * (size + 1)] = 1);
    taken = arithmetic.zero(size, 0);
    duals = arithmetic.zero(0, size);
  }

  /**
   * The summands and of what is left; empty if nothing was split off. A short guess from a long
   * prime is not checked here, since the form will be.
   *
   * @param images a basis of the commutant modulo the prime
   */
  static List<Span> of(
      KroneckerSystem system, SparseRow[] images, Residues field, Arithmetic arithmetic) {
    Peeling peeling = new Peeling(system.width, field, arithmetic);
    List<SparseRow> sparsestFirst =
        Arrays.stream(images).sorted(Comparator.comparingInt(row -> row.length)).toList();
    for (int bits : BITS) {
      for (SparseRow image : sparsestFirst) {
        Interrupts.check();
        if (peeling.hasTrace(image)) {
          PadicVector.guess(image, field, bits).ifPresent(x -> peeling.peel(system.matrix(x)));
        }
      }
    }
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

  /** Whether the compressed matrix has one, so that it is not nilpotent. */
  private boolean hasTrace(SparseRow x) {
    long trace = 0;
    for (int t = 0; t < x.length; t++) {
      trace = field.plus(trace, field.times(x.values[t], projection[x.indices[t]]));
    }
    return trace != 0;
  }

  /** Takes the image of a high power of the compressed matrix, unless that is nothing or all. */
  private void peel(Matrix x) {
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
      return;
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
    for (int k = 0; k < basis.columns(); k++) {
      SparseRow vector = residues(Matrices.columns(basis, k, 1));
      SparseRow form = residues(Matrices.rows(dual, k, 1).transpose());
      for (int s = 0; s < vector.length; s++) {
        for (int t = 0; t < form.length; t++) {
          int place = vector.indices[s] * size + form.indices[t];
          projection[place] =
              field.minus(projection[place], field.times(vector.values[s], form.values[t]));
        }
      }
    }
  }

  private SparseRow residues(FieldMatrix column) {
    Matrix values = column.toMatrix();
    SparseRow row = new SparseRow();
    values.forEachNonZero(
        (i, j) -> row.add(i, field.of(Fraction.of(values.get(i, j)).orElseThrow())));
    return row;
  }
}
