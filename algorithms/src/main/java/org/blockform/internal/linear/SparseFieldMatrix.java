package org.blockform.internal.linear;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.blockform.core.Matrix;
import org.blockform.core.internal.sparse.Products;
import org.blockform.core.internal.sparse.SparseMatrix;
import org.blockform.spi.Arithmetic;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.PrimaryPart;
import org.blockform.spi.Reach;
import org.blockform.spi.Resolution;
import org.blockform.spi.Span;
import org.blockform.spi.SparseKernels;

/**
 * A matrix of a {@link SparseArithmetic}. Its product with a dense matrix is dense. Operations that
 * fill a matrix anyway are left to the backend. Without a conjugation, the adjoint is the
 * transpose.
 */
final class SparseFieldMatrix<T> implements FieldMatrix {
  final SparseMatrix<T> entries;
  private final SparseArithmetic<T> arithmetic;

  SparseFieldMatrix(SparseArithmetic<T> arithmetic, SparseMatrix<T> entries) {
    this.arithmetic = arithmetic;
    this.entries = entries;
  }

  @Override
  public Arithmetic arithmetic() {
    return arithmetic;
  }

  @Override
  public int rows() {
    return entries.height();
  }

  @Override
  public int columns() {
    return entries.width();
  }

  @Override
  public Matrix toMatrix() {
    return entries.toMatrix();
  }

  @Override
  public boolean isZero() {
    return entries.largest() == 0;
  }

  @Override
  public FieldMatrix plus(FieldMatrix other) {
    return minus(other.scaledBy(-1));
  }

  @Override
  public FieldMatrix minus(FieldMatrix other) {
    return arithmetic.held(entries.minus(arithmetic.entries(other)));
  }

  @Override
  public FieldMatrix times(FieldMatrix other) {
    SparseKernels<T> kernels = entries.scalars.kernels();
    int width = other.columns();
    return SparseArithmetic.holds(other)
        ? arithmetic.held(arithmetic.products().times(entries, arithmetic.entries(other)))
        : kernels.matrix(rows(), width, kernels.times(entries, kernels.entries(other), width));
  }

  @Override
  public FieldMatrix adjointTimes(FieldMatrix other) {
    SparseKernels<T> kernels = entries.scalars.kernels();
    int width = other.columns();
    return SparseArithmetic.holds(other)
        ? arithmetic.held(arithmetic.products().adjointTimes(entries, arithmetic.entries(other)))
        : kernels.matrix(
            columns(), width, kernels.adjointTimes(entries, kernels.entries(other), width));
  }

  @Override
  public FieldMatrix scaledBy(FieldMatrix scalar) {
    return arithmetic.held(entries.times(arithmetic.entries(scalar).get(0, 0)));
  }

  @Override
  public FieldMatrix scaledBy(double factor) {
    return arithmetic.held(entries.times(entries.scalars.of(factor)));
  }

  @Override
  public FieldMatrix transpose() {
    return arithmetic.held(
        entries.adjoint().map((row, column, value) -> entries.scalars.conjugate(value)));
  }

  @Override
  public FieldMatrix adjoint() {
    return arithmetic.held(entries.adjoint());
  }

  @Override
  public FieldMatrix trace() {
    return arithmetic.held(SparseMatrix.identity(entries.scalars, 1).times(entries.trace()));
  }

  @Override
  public FieldMatrix block(int row, int column, int height, int width) {
    if (height == rows()) {
      return arithmetic.held(Products.columns(entries, column, column + width));
    }
    SparseMatrix<T> block = new SparseMatrix<>(entries.scalars, height, width, 0);
    for (int j = column; j < column + width; j++) {
      for (int e = entries.start(j); e < entries.end(j); e++) {
        if (entries.row(e) >= row && entries.row(e) < row + height) {
          block.add(entries.row(e) - row, entries.values(), e);
        }
      }
      block.endColumn();
    }
    return arithmetic.held(block);
  }

  @Override
  public FieldMatrix beside(List<FieldMatrix> others) {
    return arithmetic.held(
        SparseMatrix.beside(
            Stream.concat(Stream.of(entries), others.stream().map(arithmetic::entries)).toList()));
  }

  /** For a square matrix only. */
  @Override
  public Optional<FieldMatrix> solve(FieldMatrix right) {
    return new ColumnGroups<>(entries, arithmetic)
        .inverse()
        .map(inverse -> arithmetic.held(inverse).times(right));
  }

  @Override
  public FieldMatrix select(int[] rows, int[] columns) {
    return sparse(entries.toDense().select(rows, columns));
  }

  @Override
  public FieldMatrix reshape(int rows, int columns) {
    return sparse(entries.toDense().reshape(rows, columns));
  }

  @Override
  public Span span(double threshold) {
    return entries.toDense().span(threshold);
  }

  @Override
  public FieldMatrix kernel(double threshold) {
    return sparse(entries.toDense().kernel(threshold));
  }

  @Override
  public Iterable<PrimaryPart> primaryParts(Reach reach, Resolution resolution) {
    return entries.toDense().primaryParts(reach, resolution);
  }

  private FieldMatrix sparse(FieldMatrix dense) {
    return arithmetic.held(arithmetic.entries(dense));
  }
}
