package org.blockform.internal.model;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Matrix;
import org.blockform.core.Value;
import org.blockform.core.internal.Interrupts;
import org.blockform.internal.linear.Matrices;
import org.blockform.internal.linear.SparseArithmetic;
import org.blockform.internal.linear.Tables;
import org.blockform.spi.Arithmetic;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.Numerics;
import org.jspecify.annotations.Nullable;

/**
 * A floating input matrix. The algorithms see A − (tr A / n)·I, scaled to norm √n, so that shifting
 * or scaling a matrix changes nothing. A sparse one keeps its zeros and its digits: it is scaled by
 * a power of two, and shifted only where the shift would cost accuracy.
 */
public final class FloatingInput extends Input {
  /** A shift this much larger than the rest is taken off before the entries are rounded. */
  private static final double LARGE_SHIFT = 100;

  /** Up to this share of the norm, taking off the shift cancels no digits. */
  private static final double SMALL_SHIFT = 0.5;

  /** Below this fraction of the largest, a matrix may be nothing but rounding error. */
  private static final double DUST = 1e-12;

  /** A matrix with a norm beyond this, or its inverse, is first scaled by it. */
  private static final double EXTREME = 0x1p600;

  private final Numerics numerics;
  private final Supplier<FieldMatrix> prepared;

  /** The rows that are not zero, where they are few; such a matrix is never stored in full. */
  private final int @Nullable [] support;

  /** A power of two that brings the matrix into the middle of the range; the norms include it. */
  private final double unit;

  private final double norm;
  private final FieldMatrix trace;
  private double spread;
  private double preparedSpread;
  private boolean scalar;

  /**
   * Reads a matrix.
   *
   * @param oneOfMany whether there are too many to keep them all in the backend's form
   */
  public FloatingInput(Matrix entries, String name, Arithmetic arithmetic, boolean oneOfMany) {
    super(entries, name, arithmetic);
    numerics = arithmetic.numerics().orElseThrow();
    preparedSpread = Math.sqrt(entries.rows());
    boolean sparse = arithmetic instanceof SparseArithmetic;
    support = oneOfMany && !sparse ? fewRows(entries) : null;
    FieldMatrix given = support == null ? original() : thinRows(support);
    double size = numerics.norm(given);
    unit = size > EXTREME ? 1 / EXTREME : size < 1 / EXTREME ? EXTREME : 1;
    FieldMatrix moderate = given.scaledBy(unit);
    norm = unit == 1 ? size : numerics.norm(moderate);
    trace =
        SparseArithmetic.dense(
            (support == null ? moderate : Matrices.columns(moderate, support)).trace());
    if (sparse) {
      FieldMatrix matrix = prepareSparse(moderate);
      prepared = () -> matrix;
    } else if (support != null) {
      // With at most half the rows, ‖A‖² − |tr A|²/n does not cancel.
      scalar = norm == 0;
      double share = scalar ? 0 : numerics.norm(trace) / norm;
      spread = norm * Math.sqrt(1 - share * share / entries.rows());
      prepared = () -> normalized(Matrices.centred(moderate()));
    } else {
      FieldMatrix matrix = prepare(moderate);
      prepared = oneOfMany ? () -> prepare(moderate()) : () -> matrix;
    }
  }

  @Override
  public FieldMatrix prepared() {
    return prepared.get();
  }

  @Override
  public double unit() {
    return unit;
  }

  @Override
  public FieldMatrix moderate() {
    return original().scaledBy(unit);
  }

  @Override
  public double moderateSpread() {
    return spread;
  }

  @Override
  public double moderateRounding() {
    return numerics.epsilon() * norm + Double.MIN_VALUE * unit;
  }

  @Override
  public double preparedSpread() {
    return scalar ? 0 : preparedSpread;
  }

  /** For a dense matrix. */
  @Override
  public FieldMatrix unprepared(FieldMatrix block) {
    int n = entries.rows();
    return Matrices.shifted(block.scaledBy(spread / Math.sqrt(n)), trace.scaledBy(-1.0 / n));
  }

  /** The Frobenius norm of the matrix times a factor. */
  public double norm(double factor) {
    return norm * (factor / unit);
  }

  /** The same for A − (tr A / n)·I, to which residuals are relative. */
  public double spread(double factor) {
    return spread * (factor / unit);
  }

  /** Whether it is a multiple of the identity, up to rounding. */
  public boolean isScalar() {
    return scalar;
  }

  @Override
  public Rows rows() {
    return new Rows(
        support == null ? prepared() : normalized(thinRows(support).scaledBy(unit)), support);
  }

  /** Prepared matrices, combined with each list of weights; one pass makes them all. */
  public static List<FieldMatrix> combinations(List<FloatingInput> terms, List<double[]> weights) {
    Arithmetic arithmetic = terms.get(0).arithmetic;
    int n = terms.get(0).entries.rows();
    List<Matrix.SparseBuilder> thin = weights.stream().map(each -> Matrix.sparse(n, n)).toList();
    List<FieldMatrix> sums =
        new ArrayList<>(Collections.nCopies(weights.size(), arithmetic.zero(n, n)));
    for (int k = 0; k < terms.size(); k++) {
      Interrupts.check();
      FloatingInput term = terms.get(k);
      Supplier<FieldMatrix> dense = Suppliers.memoize(term::prepared);
      for (int c = 0; c < sums.size(); c++) {
        double weight = weights.get(c)[k] / Math.sqrt(terms.size());
        if (term.support == null) {
          sums.set(
              c, arithmetic.combine(List.of(sums.get(c), dense.get()), new double[] {1, weight}));
        } else {
          term.addTo(thin.get(c), weight);
        }
      }
    }
    return IntStream.range(0, sums.size())
        .mapToObj(c -> Matrices.centred(sums.get(c).plus(arithmetic.matrix(thin.get(c).build()))))
        .toList();
  }

  /** Warnings about matrices that may consist of rounding error. */
  public static List<String> warnings(List<FloatingInput> all) {
    double unit =
        all.stream().mapToDouble(input -> input.norm == 0 ? EXTREME : input.unit).min().orElse(1);
    double largest =
        all.stream().mapToDouble(input -> input.norm == 0 ? 0 : input.norm(unit)).max().orElse(0);
    String tiny = names(all, input -> input.norm(unit) < DUST * largest);
    String nearlyScalar = names(all, input -> input.spread < DUST * input.norm);
    List<String> warnings = new ArrayList<>();
    if (!tiny.isEmpty()) {
      warnings.add(
          tiny
              + ": so small beside the other matrices that it may be rounding error."
              + " It counts in full, since each matrix is scaled by its own norm; leave it out if it should be zero.");
    }
    if (!nearlyScalar.isEmpty()) {
      warnings.add(
          nearlyScalar
              + ": so near a multiple of the identity that the difference may be rounding"
              + " error. It counts in full; leave the matrix out if it should be scalar.");
    }
    return warnings;
  }

  private static String names(List<FloatingInput> all, Predicate<FloatingInput> test) {
    return all.stream()
        .filter(input -> !input.scalar && test.test(input))
        .map(Input::name)
        .limit(5)
        .collect(Collectors.joining(", "));
  }

  private void addTo(Matrix.SparseBuilder sum, double weight) {
    double factor = weight * Math.sqrt(entries.rows());
    entries.forEachNonZero(
        (i, j) -> {
          Value value = entries.get(i, j);
          sum.add(
              i,
              j,
              factor * (unit * value.real() / spread),
              factor * (unit * value.imaginary() / spread));
        });
  }

  /** Where the trace is small, ‖A‖² − |tr A|²/n does not cancel, and one pass shifts and scales. */
  private FieldMatrix prepare(FieldMatrix matrix) {
    int n = entries.rows();

    double share = numerics.norm(trace) / Math.sqrt(n) / norm;
    if (!(share < SMALL_SHIFT)) {
      return normalized(centred(matrix));
    }
    spread = norm * Math.sqrt(1 - share * share);
    double factor = Math.sqrt(n) / spread;
    return arithmetic.combine(
        List.of(matrix, arithmetic.identity(n).scaledBy(trace)),
        new double[] {factor, -factor / n});
  }

  private FieldMatrix prepareSparse(FieldMatrix matrix) {
    FieldMatrix rest = matrix;
    spread = spreadOf(matrix);
    boolean shifted = spread * LARGE_SHIFT < norm;
    if (shifted) {
      rest = unshifted(matrix);
      spread = spreadOf(rest);
    }
    scalar = isRounding(shifted);
    double factor = scalar ? 0 : Math.scalb(1.0, -Math.getExponent(spread / preparedSpread));
    preparedSpread = spread * factor;
    return rest.scaledBy(factor);
  }

  private double spreadOf(FieldMatrix matrix) {
    double size = numerics.norm(matrix);
    double share = size == 0 ? 0 : numerics.norm(matrix.trace()) / size;
    return size * Math.sqrt(Math.max(0, 1 - share * share / entries.rows()));
  }

  private FieldMatrix centred(FieldMatrix matrix) {
    FieldMatrix centred = Matrices.centred(matrix);
    spread = numerics.norm(centred);
    boolean shifted = spread * LARGE_SHIFT < norm;
    if (shifted) {
      centred = Matrices.centred(unshifted(matrix));
      spread = numerics.norm(centred);
    }
    scalar = isRounding(shifted);
    return centred;
  }

  /** Whether the spread is nothing but the rounding of the entries. */
  private boolean isRounding(boolean shifted) {
    double rounding =
        shifted && !entries.hasDecimals()
            ? 0
            : 16 * Math.min(entries.rows(), 100) * numerics.epsilon();
    return spread <= Math.max(rounding, 1e-40) * norm;
  }

  /** The mean is rounded, but subtracting an entry from those near it is exact. */
  private FieldMatrix unshifted(FieldMatrix moderate) {
    if (entries.isFloating() || (entries.isSparse() && entries.nonZeros().isFloating())) {
      return Matrices.shifted(moderate, moderate.block(0, 0, 1, 1));
    }
    int n = entries.rows();
    Value shift = entries.get(0, 0);
    Matrix.SparseBuilder rest = Matrix.sparse(n, n);
    entries.forEachNonZero((i, j) -> rest.add(i, j, i == j ? Value.ZERO : entries.get(i, j)));
    IntStream.range(0, n).forEach(i -> rest.add(i, i, entries.get(i, i).minus(shift)));
    return convert(rest.build()).scaledBy(unit);
  }

  private FieldMatrix thinRows(int[] rows) {
    try {
      return arithmetic.matrix(Tables.select(entries, rows, Matrices.range(entries.columns())));
    } catch (InvalidInputException misplaced) {
      // The whole matrix fails in the same way, and names the right row.
      return original();
    }
  }

  private FieldMatrix normalized(FieldMatrix matrix) {
    return matrix.scaledBy(scalar ? 0 : Math.sqrt(entries.rows()) / spread);
  }

  private static int @Nullable [] fewRows(Matrix matrix) {
    if (!matrix.isSparse()) {
      return null;
    }
    BitSet rows = new BitSet();
    matrix.forEachNonZero((row, column) -> rows.set(row));
    return 2 * rows.cardinality() <= matrix.rows() ? rows.stream().toArray() : null;
  }
}
