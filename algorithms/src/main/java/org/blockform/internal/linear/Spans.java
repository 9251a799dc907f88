package org.blockform.internal.linear;

import java.util.Optional;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.Numerics;
import org.blockform.spi.Span;

/** Bases of subspaces and of their complements. Floating bases are always orthonormal. */
public final class Spans {
  private Spans() {}

  /** Independent columns as they are; floating ones must be orthonormal. */
  public static Span withBasis(FieldMatrix basis) {
    if (basis.arithmetic().numerics().isPresent()) {
      return new Span(basis, basis.adjoint());
    }
    FieldMatrix pivots = basis.span(0).coordinates();
    return new Span(basis, Matrices.solve(pivots.times(basis), pivots));
  }

  /** Independent columns, made orthonormal in floating point; the leading spans stay. */
  public static Span ofFlag(FieldMatrix columns) {
    return columns.arithmetic().numerics().isPresent() ? of(columns) : withBasis(columns);
  }

  /** What some vectors have outside a subspace. */
  public static FieldMatrix outside(Span span, FieldMatrix vectors) {
    return vectors.minus(span.basis().times(span.coordinates().times(vectors)));
  }

  /** What they have outside the span of orthonormal columns. */
  public static FieldMatrix outside(FieldMatrix basis, FieldMatrix vectors) {
    return vectors.minus(basis.times(basis.adjointTimes(vectors)));
  }

  /** The same subspace, in a basis with small entries. */
  public static Span reduced(Span span) {
    FieldMatrix basis = span.basis().reducedBasis();
    if (basis.minus(span.basis()).isZero()) {
      return span;
    }
    return new Span(basis, Matrices.solve(span.coordinates().times(basis), span.coordinates()));
  }

  /** A multiple of the matrix without denominators. */
  public static FieldMatrix primitive(FieldMatrix matrix) {
    return Matrices.vec(matrix).reducedBasis().reshape(matrix.rows(), matrix.columns());
  }

  /**
   * A complement, whose coordinates vanish on the subspace: it stands for the quotient.
   *
   * @param span as {@link FieldMatrix#span} gives it
   */
  public static Span complement(Span span) {
    Optional<Numerics> numerics = span.basis().arithmetic().numerics();
    if (numerics.isPresent()) {
      return withBasis(numerics.get().complement(span.basis()));
    }
    FieldMatrix unitVectors = span.coordinates().kernel(0);
    FieldMatrix pick = unitVectors.transpose();
    return new Span(unitVectors, pick.minus(pick.times(span.basis()).times(span.coordinates())));
  }

  /** The vectors x with wᵀx = 0 for every w in the span. */
  public static Span annihilator(Span span) {
    Optional<Numerics> numerics = span.basis().arithmetic().numerics();
    return numerics.isPresent()
        ? withBasis(numerics.get().complement(span.basis().adjoint().transpose()))
        : span.basis().transpose().kernel(0).span(0);
  }

  /** The span of independent columns, with no rank decision. */
  public static Span of(FieldMatrix columns) {
    Optional<Numerics> numerics = columns.arithmetic().numerics();
    return numerics.isPresent()
        ? withBasis(numerics.get().orthonormalize(columns))
        : columns.span(0);
  }
}
