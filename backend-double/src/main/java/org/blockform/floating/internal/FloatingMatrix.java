package org.blockform.floating.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Matrix;
import org.blockform.core.internal.SharedArrays;
import org.blockform.floating.internal.dense.Complex;
import org.blockform.floating.internal.dense.Dense;
import org.blockform.floating.internal.dense.Entries;
import org.blockform.floating.internal.dense.ScalarMatrix;
import org.blockform.floating.internal.kernel.Algebra;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.PrimaryPart;
import org.blockform.spi.Reach;
import org.blockform.spi.Resolution;
import org.blockform.spi.Span;

/**
 * A matrix of doubles, held over R or C. One held over C need not store imaginary parts, and is
 * then computed with in real arithmetic too.
 */
final class FloatingMatrix implements FieldMatrix {
  private final FloatingArithmetic arithmetic;
  private final Entries entries;
  private final boolean heldOverComplex;

  FloatingMatrix(FloatingArithmetic arithmetic, Entries entries, boolean heldOverComplex) {
    this.arithmetic = arithmetic;
    this.entries = entries;
    this.heldOverComplex = heldOverComplex;
  }

  static FloatingMatrix of(FieldMatrix matrix) {
    if (matrix instanceof FloatingMatrix floating) {
      return floating;
    }
    throw new IllegalArgumentException("the matrix belongs to another backend");
  }

  Entries entries() {
    return entries;
  }

  Dense dense() {
    return entries.dense();
  }

  boolean isHeldOverComplex() {
    return heldOverComplex;
  }

  /** A result that is held over the same field. */
  FloatingMatrix with(Entries result) {
    return new FloatingMatrix(arithmetic, result, heldOverComplex);
  }

  /** Refuses operands whose shapes do not fit. */
  void require(boolean fits, String operation) {
    if (!fits) {
      throw new IllegalArgumentException(
          "the shapes do not fit for " + operation + " with a " + dense() + " matrix");
    }
  }

  @Override
  public FloatingArithmetic arithmetic() {
    return arithmetic;
  }

  @Override
  public int rows() {
    return entries.rows();
  }

  @Override
  public int columns() {
    return entries.columns();
  }

  @Override
  public Matrix toMatrix() {
    try {
      return SharedArrays.get()
          .wrap(rows(), columns(), dense().re, dense().isReal() ? null : dense().im);
    } catch (InvalidInputException notFinite) {
      throw Algebra.overflow();
    }
  }

  @Override
  public boolean isZero() {
    return dense().isZero();
  }

  @Override
  public FieldMatrix plus(FieldMatrix other) {
    return add(1, other);
  }

  @Override
  public FieldMatrix minus(FieldMatrix other) {
    return add(-1, other);
  }

  @Override
  public FieldMatrix times(FieldMatrix other) {
    require(columns() == other.rows(), "a product");
    Entries right = of(other).entries;
    return combined(
        other,
        right instanceof ScalarMatrix scalar
            ? entries.times(scalar.value())
            : arithmetic.algebra().times(dense(), right.dense()));
  }

  @Override
  public FieldMatrix adjointTimes(FieldMatrix other) {
    require(rows() == other.rows(), "a product");
    return combined(other, arithmetic.algebra().adjointTimes(dense(), of(other).dense()));
  }

  @Override
  public FieldMatrix scaledBy(FieldMatrix scalar) {
    require(scalar.rows() == 1 && scalar.columns() == 1, "scaling");
    return combined(scalar, entries.times(of(scalar).dense().get(0, 0)));
  }

  @Override
  public FieldMatrix scaledBy(double factor) {
    if (!Double.isFinite(factor)) {
      throw Algebra.overflow();
    }
    return with(entries.times(Complex.of(factor)));
  }

  @Override
  public FieldMatrix transpose() {
    return with(dense().transpose());
  }

  @Override
  public FieldMatrix adjoint() {
    return with(dense().adjoint());
  }

  @Override
  public FieldMatrix trace() {
    require(rows() == columns(), "a trace");
    Complex sum = Complex.ZERO;
    for (int k = 0; k < rows(); k++) {
      sum = sum.plus(dense().get(k, k));
    }
    return with(Dense.scalar(sum));
  }

  @Override
  public FieldMatrix select(int[] rows, int[] columns) {
    return with(dense().select(rows, columns));
  }

  @Override
  public FieldMatrix block(int row, int column, int height, int width) {
    return with(dense().block(row, column, height, width));
  }

  @Override
  public FieldMatrix reshape(int rows, int columns) {
    require(rows >= 0 && columns >= 0 && (long) rows * columns == dense().re.length, "reshaping");
    return with(new Dense(rows, columns, dense().re, dense().im));
  }

  @Override
  public FieldMatrix beside(List<FieldMatrix> others) {
    return join(others, Dense::beside);
  }

  @Override
  public FieldMatrix above(List<FieldMatrix> others) {
    return join(others, Dense::above);
  }

  @Override
  public Span span(double threshold) {
    FieldMatrix basis = with(arithmetic.algebra().range(dense(), threshold));
    return new Span(basis, basis.adjoint());
  }

  @Override
  public FieldMatrix kernel(double threshold) {
    return with(arithmetic.algebra().kernel(dense(), threshold));
  }

  @Override
  public Optional<FieldMatrix> solve(FieldMatrix right) {
    require(rows() == right.rows(), "a linear system");
    return arithmetic.algebra().solve(dense(), of(right).dense()).map(x -> combined(right, x));
  }

  @Override
  public Iterable<PrimaryPart> primaryParts(Reach reach, Resolution resolution) {
    require(rows() == columns(), "a primary decomposition");
    return FloatingPart.allOf(this, reach, resolution);
  }

  @Override
  public String toString() {
    return dense() + " matrix over " + (heldOverComplex ? "C" : "R");
  }

  private FieldMatrix combined(FieldMatrix operand, Entries result) {
    return new FloatingMatrix(arithmetic, result, heldOverComplex || of(operand).heldOverComplex);
  }

  private FieldMatrix add(double sign, FieldMatrix other) {
    require(rows() == other.rows() && columns() == other.columns(), "a sum");
    Entries term = of(other).entries;
    return combined(
        other,
        term instanceof ScalarMatrix scalar
            ? dense().shifted(scalar.value().times(-sign))
            : dense().plus(sign, term.dense()));
  }

  private FieldMatrix join(List<FieldMatrix> others, Function<List<Dense>, Dense> joiner) {
    List<Dense> parts = new ArrayList<>(others.size() + 1);
    parts.add(dense());
    boolean complex = heldOverComplex;
    for (FieldMatrix other : others) {
      parts.add(of(other).dense());
      complex |= of(other).heldOverComplex;
    }
    return new FloatingMatrix(arithmetic, joiner.apply(parts), complex);
  }
}
