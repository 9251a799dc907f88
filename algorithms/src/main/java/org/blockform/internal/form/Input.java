package org.blockform.internal.form;

import java.util.BitSet;
import java.util.Objects;
import java.util.function.Supplier;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Matrix;
import org.blockform.core.Value;
import org.blockform.internal.linear.Matrices;
import org.blockform.internal.numeric.Fit;
import org.blockform.spi.Arithmetic;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.Numerics;
import org.jspecify.annotations.Nullable;

/**
 * One input matrix as the algorithms see it. In floating point that is A − (tr A / n)·I, scaled to
 * norm √n, so that shifting or scaling a matrix changes nothing.
 */
public final class Input {
  /** A shift this much larger than the rest is taken off before the entries are rounded. */
  private static final double LARGE_SHIFT = 100;

  private final Matrix entries;
  private final String name;
  private final Arithmetic arithmetic;
  private final Supplier<FieldMatrix> prepared;

  /** The rows that are not zero, where they are few; such a matrix is never stored in full. */
  private final int @Nullable [] support;

  private double norm;
  private double spread = 1;
  private boolean scalar;

  /**
   * Reads a matrix.
   *
   * @param oneOfMany whether there are too many to keep them all in the backend's form
   */
  Input(Matrix entries, String name, Arithmetic arithmetic, boolean oneOfMany) {
    this.entries = entries;
    this.name = name;
    this.arithmetic = arithmetic;
    boolean floating = arithmetic.numerics().isPresent();
    support = floating && oneOfMany ? fewRows(entries) : null;
    if (support != null) {
      measureThin();
      prepared = () -> normalized(Matrices.centred(original()));
    } else {
      FieldMatrix matrix = floating ? normalized(centred()) : original();
      prepared = oneOfMany && floating ? () -> normalized(centred()) : () -> matrix;
    }
  }

  public String name() {
    return name;
  }

  /** The matrix as given. */
  public FieldMatrix original() {
    return convert(entries);
  }

  public FieldMatrix prepared() {
    return prepared.get();
  }

  /** The Frobenius norm; floating point only. */
  public double norm() {
    return norm;
  }

  /** The norm of A − (tr A / n)·I, to which residuals are relative; floating point only. */
  public double spread() {
    return spread;
  }

  Matrix entries() {
    return entries;
  }

  /** Whether it is a floating multiple of the identity, up to rounding. */
  boolean isScalar() {
    return scalar;
  }

  Fit.Deviation measure(Fit fit) {
    return support == null
        ? fit.measure(prepared())
        : fit.measure(normalized(thinRows(support)), support);
  }

  /** Adds a multiple of a matrix with few rows to a sum; tells whether this is one. */
  boolean addIfThin(Matrix.SparseBuilder sum, double weight) {
    if (support != null) {
      double factor = weight * Math.sqrt(entries.rows());
      entries.forEachNonZero(
          (i, j) -> {
            Value value = entries.get(i, j);
            sum.add(
                i,
                j,
                Value.of(factor * (value.real() / spread), factor * (value.imaginary() / spread)));
          });
    }
    return support != null;
  }

  private FieldMatrix centred() {
    Numerics numerics = arithmetic.numerics().orElseThrow();
    FieldMatrix matrix = original();
    norm = numerics.norm(matrix);
    FieldMatrix centred = Matrices.centred(matrix);
    spread = numerics.norm(centred);
    boolean shifted = spread * LARGE_SHIFT < norm;
    if (shifted) {
      Value shift = entries.get(0, 0);
      int n = entries.rows();
      centred =
          Matrices.centred(
              entries.isFloating()
                  ? centred
                  : convert(
                      Matrix.of(
                          n,
                          n,
                          (i, j) -> i == j ? entries.get(i, j).minus(shift) : entries.get(i, j))));
      spread = numerics.norm(centred);
    }
    double rounding =
        shifted && !entries.hasDecimals()
            ? 1e-40
            : 16 * Math.min(entries.rows(), 100) * numerics.epsilon();
    scalar = spread <= rounding * norm;
    return centred;
  }

  /** With at most half the rows, ‖A‖² − |tr A|²/n does not cancel. */
  private void measureThin() {
    Numerics numerics = arithmetic.numerics().orElseThrow();
    int[] rows = Objects.requireNonNull(support);
    FieldMatrix thin = thinRows(rows);
    norm = numerics.norm(thin);
    scalar = norm == 0;
    double share =
        scalar ? 0 : numerics.norm(thin.select(Matrices.range(rows.length), rows).trace()) / norm;
    spread = norm * Math.sqrt(1 - share * share / entries.rows());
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
    double factor = Math.sqrt(entries.rows()) / spread;
    if (scalar) {
      return matrix.scaledBy(0);
    }
    return Double.isFinite(factor)
        ? matrix.scaledBy(factor)
        : matrix.scaledBy(0x1p500).scaledBy(Math.sqrt(entries.rows()) / (0x1p500 * spread));
  }

  private FieldMatrix convert(Matrix matrix) {
    try {
      return arithmetic.matrix(matrix);
    } catch (InvalidInputException e) {
      throw new InvalidInputException("matrix " + name + ": " + e.getMessage(), e);
    }
  }

  private static int @Nullable [] fewRows(Matrix matrix) {
    BitSet rows = new BitSet();
    matrix.forEachNonZero((row, column) -> rows.set(row));
    return matrix.isSparse() && 2 * rows.cardinality() <= matrix.rows()
        ? rows.stream().toArray()
        : null;
  }
}
