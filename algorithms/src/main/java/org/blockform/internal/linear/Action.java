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

  /** The inner products of the basis; null where it is orthonormal. */
  private final @Nullable Supplier<FieldMatrix> gram;

  private final Supplier<List<FieldMatrix>> withAdjoints = Suppliers.memoize(this::addAdjoints);

  private Action(
      Arithmetic arithmetic,
      int dimension,
      Supplier<List<FieldMatrix>> generators,
      boolean star,
      @Nullable Supplier<FieldMatrix> gram) {
    this.arithmetic = arithmetic;
    this.dimension = dimension;
    this.generators = Suppliers.memoize(generators::get);
    this.star = star;
    this.gram = gram == null ? null : Suppliers.memoize(gram::get);
  }

  public static Action of(List<FieldMatrix> generators) {
    FieldMatrix first = generators.get(0);
    return new Action(first.arithmetic(), first.rows(), () -> generators, false, null);
  }

  /** This action with or without the adjoints; to add them, the basis must be orthonormal. */
  public Action withStar(boolean adjoints) {
    return adjoints == star ? this : new Action(arithmetic, dimension, generators, adjoints, null);
  }

  public int dimension() {
    return dimension;
  }

  public boolean isStar() {
    return star;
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
    return derived(
        span.dimension(), basis, matrix -> span.coordinates().times(matrix.times(basis)));
  }

  /** The action on an invariant subspace with an orthonormal floating basis. */
  public Action onOrthonormal(FieldMatrix basis) {
    return derived(basis.columns(), basis, matrix -> basis.adjointTimes(matrix.times(basis)));
  }

  /** The action on some coordinates; the basis must be orthonormal if this is a star action. */
  public Action onCoordinates(int[] indices) {
    return new Action(
        arithmetic,
        indices.length,
        () -> map(matrix -> matrix.select(indices, indices)),
        star,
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

  /** The direct sum. Exact star actions lose their star, but keep the adjoints as generators. */
  public Action plus(Action other) {
    boolean keepsStar = star && arithmetic.numerics().isPresent();
    List<FieldMatrix> mine = keepsStar ? generators() : acting();
    List<FieldMatrix> theirs = keepsStar ? other.generators() : other.acting();
    return of(IntStream.range(0, mine.size())
            .mapToObj(k -> Matrices.blockDiagonal(List.of(mine.get(k), theirs.get(k))))
            .toList())
        .withStar(keepsStar);
  }

  public boolean isScalar(Context context) {
    return dimension == 1
        || generators().stream()
            .allMatch(matrix -> mayBeScalar(matrix, context) && isScalar(matrix, context));
  }

  /** Whether each generator commutes with its adjoint, which is then a polynomial in it. */
  public boolean isNormal(Context context) {
    if (!context.hasConjugation()) {
      return false;
    }
    FieldMatrix probe = context.isFloating() ? context.randomMatrix(dimension, 2, 1) : identity();
    Context rounding = context.at(context.at(0, 0).noise() * dimension, 0);
    return generators().stream()
        .map(a -> a.adjointTimes(a.times(probe)).minus(a.times(a.adjointTimes(probe))))
        .allMatch(commutator -> rounding.isNegligible(commutator, 1));
  }

  private boolean mayBeScalar(FieldMatrix matrix, Context context) {
    return context.isNegligible(matrix.block(1, 0, dimension - 1, 1), Math.sqrt(dimension));
  }

  private boolean isScalar(FieldMatrix matrix, Context context) {
    FieldMatrix rest =
        context.isFloating()
            ? Matrices.centred(matrix)
            : Matrices.shifted(matrix, matrix.block(0, 0, 1, 1));
    return context.isNegligible(rest, Math.sqrt(dimension));
  }

  private Action derived(int size, FieldMatrix basis, UnaryOperator<FieldMatrix> transform) {
    Supplier<FieldMatrix> outer = gram;
    Supplier<FieldMatrix> inner =
        star && arithmetic.numerics().isEmpty()
            ? () -> basis.adjointTimes(outer == null ? basis : outer.get().times(basis))
            : null;
    return new Action(arithmetic, size, () -> map(transform), star, inner);
  }

  private List<FieldMatrix> map(UnaryOperator<FieldMatrix> transform) {
    return generators().stream().map(transform).toList();
  }

  private List<FieldMatrix> addAdjoints() {
    return Stream.concat(generators().stream(), generators().stream().map(this::adjointOf))
        .toList();
  }
}
