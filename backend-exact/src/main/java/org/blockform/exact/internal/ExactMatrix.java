package org.blockform.exact.internal;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.blockform.core.Matrix;
import org.blockform.core.Value;
import org.blockform.core.internal.Orthogonalisation;
import org.blockform.core.internal.Shapes;
import org.blockform.exact.internal.field.Echelon;
import org.blockform.exact.internal.field.NumberMatrix;
import org.blockform.exact.internal.rational.IntegerMatrix;
import org.blockform.exact.internal.rational.Lattices;
import org.blockform.exact.internal.rational.OrthogonalColumns;
import org.blockform.exact.internal.rational.RationalMatrix;
import org.blockform.spi.Arithmetic;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.PrimaryPart;
import org.blockform.spi.Reach;
import org.blockform.spi.Resolution;
import org.blockform.spi.Span;

/** A {@link NumberMatrix} behind the SPI. */
final class ExactMatrix implements FieldMatrix {
  private final ExactArithmetic arithmetic;
  private final NumberMatrix matrix;

  ExactMatrix(ExactArithmetic arithmetic, NumberMatrix matrix) {
    this.arithmetic = arithmetic;
    this.matrix = matrix;
  }

  static NumberMatrix unwrap(FieldMatrix matrix) {
    if (matrix instanceof ExactMatrix exact) {
      return exact.matrix;
    }
    throw new IllegalArgumentException(
        "a matrix over " + matrix.arithmetic().field().name() + " is not one of the backend exact");
  }

  static List<NumberMatrix> unwrap(List<FieldMatrix> matrices) {
    List<NumberMatrix> all = new ArrayList<>();
    for (FieldMatrix matrix : matrices) {
      all.add(unwrap(matrix));
    }
    return all;
  }

  @Override
  public Arithmetic arithmetic() {
    return arithmetic;
  }

  @Override
  public int rows() {
    return matrix.rows();
  }

  @Override
  public int columns() {
    return matrix.columns();
  }

  @Override
  public Matrix toMatrix() {
    IntegerMatrix numerators = matrix.layers().numerators();
    if (matrix.isRational() && matrix.layers().denominator().equals(BigInteger.ONE)) {
      return Matrix.of(
          rows(), columns(), (row, column) -> integer(numerators.get(column * rows() + row)));
    }
    return Expressions.of(matrix);
  }

  @Override
  public boolean isZero() {
    return matrix.isZero();
  }

  @Override
  public FieldMatrix plus(FieldMatrix other) {
    Shapes.requireSame(this, other);
    return arithmetic.wrap(matrix.plus(unwrap(other)));
  }

  @Override
  public FieldMatrix minus(FieldMatrix other) {
    Shapes.requireSame(this, other);
    return arithmetic.wrap(matrix.minus(unwrap(other)));
  }

  @Override
  public FieldMatrix times(FieldMatrix other) {
    Shapes.requireProduct(this, other);
    return arithmetic.wrap(matrix.times(unwrap(other)));
  }

  @Override
  public FieldMatrix scaledBy(FieldMatrix scalar) {
    Shapes.requireScalar(scalar);
    return arithmetic.wrap(matrix.scaledBy(unwrap(scalar)));
  }

  @Override
  public FieldMatrix scaledBy(double factor) {
    return arithmetic.wrap(matrix.scaledBy(arithmetic.fraction(factor)));
  }

  @Override
  public FieldMatrix transpose() {
    return arithmetic.wrap(matrix.transpose());
  }

  @Override
  public FieldMatrix adjoint() {
    return arithmetic.wrap(matrix.conjugate().transpose());
  }

  @Override
  public FieldMatrix trace() {
    Shapes.requireSquare(this);
    return arithmetic.wrap(matrix.trace());
  }

  @Override
  public FieldMatrix select(int[] rows, int[] columns) {
    for (int row : rows) {
      Objects.checkIndex(row, rows());
    }
    for (int column : columns) {
      Objects.checkIndex(column, columns());
    }
    return arithmetic.wrap(matrix.select(rows, columns));
  }

  @Override
  public FieldMatrix block(int row, int column, int height, int width) {
    Objects.checkFromIndexSize(row, height, rows());
    Objects.checkFromIndexSize(column, width, columns());
    return arithmetic.wrap(matrix.block(row, column, height, width));
  }

  @Override
  public FieldMatrix reshape(int rows, int columns) {
    Shapes.requireSize(this, rows, columns);
    return arithmetic.wrap(matrix.reshape(rows, columns));
  }

  @Override
  public FieldMatrix beside(List<FieldMatrix> others) {
    List<NumberMatrix> parts = new ArrayList<>(List.of(matrix));
    for (FieldMatrix other : others) {
      Shapes.requireSameRows(this, other);
      parts.add(unwrap(other));
    }
    return arithmetic.wrap(NumberMatrix.beside(parts));
  }

  @Override
  public Span span(double threshold) {
    Echelon echelon = Echelon.of(matrix.transpose());
    int[] pivots = echelon.pivots();
    long[] selection = new long[Shapes.size(pivots.length, rows())];
    for (int k = 0; k < pivots.length; k++) {
      selection[pivots[k] * pivots.length + k] = 1;
    }
    RationalMatrix coordinates =
        RationalMatrix.of(IntegerMatrix.of(pivots.length, rows(), selection));
    return new Span(
        arithmetic.wrap(echelon.rowBasis()),
        arithmetic.wrap(NumberMatrix.of(matrix.field(), coordinates)));
  }

  @Override
  public FieldMatrix kernel(double threshold) {
    return arithmetic.wrap(Echelon.of(matrix).kernel());
  }

  @Override
  public Optional<FieldMatrix> solve(FieldMatrix right) {
    Shapes.requireSameRows(this, right);
    return Echelon.solve(matrix, unwrap(right)).map(arithmetic::wrap);
  }

  @Override
  public Iterable<PrimaryPart> primaryParts(Reach reach, Resolution resolution) {
    Shapes.requireSquare(this);
    if (reach == Reach.REAL && !matrix.field().isReal()) {
      throw new UnsupportedOperationException(
          "a matrix over a field that is not real has no real parts");
    }
    return new Spectrum(arithmetic, matrix).parts(reach);
  }

  @Override
  public FieldMatrix reducedBasis() {
    if (matrix.isZero()) {
      return this;
    } else if (matrix.isRational()) {
      IntegerMatrix reduced =
          Lattices.reducedBasis(
              matrix.wide().numerators(),
              maxBits ->
                  Echelon.of(matrix.transpose(), maxBits).map(form -> form.rowBasis().wide()));
      return arithmetic.wrap(NumberMatrix.of(matrix.field(), RationalMatrix.of(reduced)));
    }
    List<NumberMatrix> columns = new ArrayList<>();
    for (int k = 0; k < columns(); k++) {
      columns.add(matrix.block(0, k, rows(), 1).primitive());
    }
    return arithmetic.wrap(NumberMatrix.beside(columns));
  }

  @Override
  public FieldMatrix orthogonalBasis() {
    if (columns() < 2 || !matrix.isRational()) {
      return Orthogonalisation.byHalves(
          this, column -> arithmetic.wrap(unwrap(column).shortened()));
    } else if (Echelon.rankAtLeast(matrix) < columns() && kernel(0).columns() > 0) {
      throw Orthogonalisation.dependent();
    }
    IntegerMatrix orthogonal = OrthogonalColumns.of(matrix.wide().numerators());
    return arithmetic.wrap(NumberMatrix.of(matrix.field(), RationalMatrix.of(orthogonal)));
  }

  /** {@return the rows, as in {@code [[1, 2], [3, 4]]}} */
  @Override
  public String toString() {
    return toMatrix().toString();
  }

  private static Value integer(BigInteger integer) {
    return integer.signum() == 0 ? Value.ZERO : Value.of(integer, BigInteger.ONE);
  }
}
