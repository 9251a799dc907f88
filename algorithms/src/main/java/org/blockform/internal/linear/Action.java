package org.blockform.internal.linear;

import com.google.common.base.Suppliers;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.blockform.spi.Arithmetic;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.Span;
import org.jspecify.annotations.Nullable;

/**
 * Matrices acting on a space: a module, in the language of algebra. In a <em>star</em> action their
 * adjoints act too (the paper's Γ = Ω ∪ Ω*), so every invariant subspace has an invariant
 * orthogonal complement. Restricted matrices are computed when first needed.
 */
public final class Action {
  private final Arithmetic arithmetic;
  private final int dimension;
  private final Supplier<List<FieldMatrix>> generators;
  private final boolean star;
  private final boolean sample;

  /** The inner products of the basis; null where it is orthonormal. */
  private final @Nullable Supplier<FieldMatrix> gram;

  private final Supplier<List<FieldMatrix>> withAdjoints = Suppliers.memoize(this::addAdjoints);

  private Action(
      Arithmetic arithmetic,
      int dimension,
      Supplier<List<FieldMatrix>> generators,
      boolean star,
      boolean sample,
      @Nullable Supplier<FieldMatrix> gram) {
    this.arithmetic = arithmetic;
    this.dimension = dimension;
    this.generators = Suppliers.memoize(generators::get);
    this.star = star;
    this.sample = sample;
    this.gram = gram == null ? null : Suppliers.memoize(gram::get);
  }

  public static Action of(List<FieldMatrix> generators) {
    FieldMatrix first = generators.get(0);
    return new Action(first.arithmetic(), first.rows(), () -> generators, false, false, null);
  }

  /** This action, marked as that of combinations which stand in for a larger set. */
  public Action asSample() {
    return new Action(arithmetic, dimension, generators, star, true, gram);
  }

  /** This action with or without the adjoints; to add them, the basis must be orthonormal. */
  public Action withStar(boolean adjoints) {
    return adjoints == star
        ? this
        : new Action(arithmetic, dimension, generators, adjoints, sample, null);
  }

  /** An action with as many generators that stands for this one, in an orthonormal basis. */
  public Action with(List<FieldMatrix> others) {
    return new Action(arithmetic, others.get(0).rows(), () -> others, star, sample, null);
  }

  /** What acts here and some more matrices, without the adjoints of those. */
  public Action joinedBy(List<FieldMatrix> more) {
    return of(Stream.concat(acting().stream(), more.stream()).toList());
  }

  public Arithmetic arithmetic() {
    return arithmetic;
  }

  public int dimension() {
    return dimension;
  }

  public boolean isStar() {
    return star;
  }

  public boolean isSample() {
    return sample;
  }

  public List<FieldMatrix> generators() {
    return generators.get();
  }

  /** The generators, and in a star action their adjoints after them. */
  public List<FieldMatrix> acting() {
    // Without a Gram matrix adjoints are cheap to make, and too large to keep.
    return !star ? generators() : gram == null ? addAdjoints() : withAdjoints.get();
  }

  public FieldMatrix identity() {
    return arithmetic.identity(dimension);
  }

  /** G⁻¹X*G. */
  public FieldMatrix adjointOf(FieldMatrix matrix) {
    return gram == null
        ? matrix.adjoint()
        : Matrices.solve(gram.get(), matrix.adjointTimes(gram.get()));
  }

  /** The action on an invariant subspace or, given {@link Spans#complement}, on the quotient. */
  public Action on(Span span) {
    FieldMatrix basis = span.basis();
    return derived(basis, matrix -> span.coordinates().times(matrix.times(basis)));
  }

  /** The action on an invariant subspace with an orthonormal floating basis. */
  public Action onOrthonormal(FieldMatrix basis) {
    return derived(basis, matrix -> basis.adjointTimes(matrix.times(basis)));
  }

  /** The action on some coordinates; the basis must be orthonormal if this is a star action. */
  public Action onCoordinates(int[] indices) {
    return new Action(
        arithmetic,
        indices.length,
        () -> map(matrix -> matrix.select(indices, indices)),
        star,
        sample,
        null);
  }

  /** The vectors of a basis, which in a star action is orthogonal. */
  public List<FieldMatrix> lines() {
    return gram == null
        ? Matrices.cut(identity(), Collections.nCopies(dimension, 1))
        : new GramSchmidt(gram.get(), true).orthogonal(identity());
  }

  public Span orthogonalComplement(Span span) {
    if (arithmetic.numerics().isPresent()) {
      return Spans.complement(span);
    }
    FieldMatrix basis = span.basis();
    return (gram == null ? basis.adjoint() : basis.adjointTimes(gram.get())).kernel(0).span(0);
  }

  /** The direct sum; the bases must be orthonormal if these are star actions. */
  public Action plus(Action other) {
    List<FieldMatrix> theirs = other.generators();
    return with(
        IntStream.range(0, theirs.size())
            .mapToObj(k -> Matrices.blockDiagonal(List.of(generators().get(k), theirs.get(k))))
            .toList());
  }

  private Action derived(FieldMatrix basis, UnaryOperator<FieldMatrix> transform) {
    Supplier<FieldMatrix> outer = gram;
    Supplier<FieldMatrix> inner =
        star && arithmetic.numerics().isEmpty()
            ? () -> basis.adjointTimes(outer == null ? basis : outer.get().times(basis))
            : null;
    return new Action(arithmetic, basis.columns(), () -> map(transform), star, sample, inner);
  }

  private List<FieldMatrix> map(UnaryOperator<FieldMatrix> transform) {
    return generators().stream().map(transform).toList();
  }

  private List<FieldMatrix> addAdjoints() {
    return Stream.concat(generators().stream(), generators().stream().map(this::adjointOf))
        .toList();
  }
}
