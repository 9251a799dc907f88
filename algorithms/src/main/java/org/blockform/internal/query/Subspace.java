package org.blockform.internal.query;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.blockform.InvariantSubspace;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Matrix;
import org.blockform.internal.linear.Matrices;
import org.blockform.internal.linear.Spans;
import org.blockform.internal.linear.Tables;
import org.blockform.internal.model.Input;
import org.blockform.internal.presentation.Decimals;
import org.blockform.internal.search.Problem;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.Span;

/** An invariant subspace, with the paper's orthogonal complement, restriction and quotient. */
public final class Subspace implements InvariantSubspace {
  /** With more parts that need named roots, a common field is not attempted. */
  private static final int MAX_EXACT_PARTS = 3;

  private final int dimension;
  private final Supplier<List<FieldMatrix>> parts;
  private final Supplier<List<FieldMatrix>> others;
  private final Problem problem;
  private final Supplier<List<Matrix>> derived = Suppliers.memoize(this::derive);

  /**
   * A subspace whose columns may lie in several fields.
   *
   * @param others columns that complete them to a basis
   */
  public Subspace(
      int dimension,
      Supplier<List<FieldMatrix>> parts,
      Supplier<List<FieldMatrix>> others,
      Problem problem) {
    this.dimension = dimension;
    this.parts = Suppliers.memoize(parts::get);
    this.others = others;
    this.problem = problem;
  }

  /** A subspace over one field. */
  static Subspace of(int dimension, Supplier<FieldMatrix> columns, Problem problem) {
    Supplier<FieldMatrix> basis = Suppliers.memoize(columns::get);
    return new Subspace(
        dimension,
        () -> List.of(basis.get()),
        () -> List.of(Spans.complement(Spans.of(basis.get())).basis()),
        problem);
  }

  /** The span of the user's columns, which are kept as the basis if they are independent. */
  public static InvariantSubspace spannedBy(Matrix columns, Problem problem) {
    if (columns.rows() != problem.inputs().dimension()) {
      throw new InvalidInputException(
          "the vectors have "
              + columns.rows()
              + " entries, but the matrices have size "
              + problem.inputs().dimension());
    }
    FieldMatrix given = problem.arithmetic().matrix(columns);
    Span span = problem.span(given);
    for (Input input : problem.inputs().constraining()) {
      if (!problem.vanishes(Spans.outside(span, input.prepared().times(span.basis())), 1)) {
        throw new InvalidInputException("the subspace is not invariant under " + input.name());
      }
    }
    return of(
        span.dimension(),
        () -> span.dimension() == given.columns() ? given : span.basis(),
        problem);
  }

  @Override
  public int dimension() {
    return dimension;
  }

  @Override
  public Matrix basis() {
    return Tables.beside(
        problem.inputs().dimension(),
        parts.get().stream().map(problem.decimals().exact()::values).toList());
  }

  @Override
  public Matrix complement() {
    return derived.get().get(0);
  }

  @Override
  public List<Matrix> restriction() {
    return corners(0, dimension);
  }

  @Override
  public List<Matrix> quotient() {
    return corners(dimension, problem.inputs().dimension() - dimension);
  }

  private List<Matrix> corners(int first, int size) {
    return derived.get().stream()
        .skip(1)
        .map(matrix -> Tables.block(matrix, first, first, size, size))
        .toList();
  }

  /** The complement, then each matrix in the basis of the subspace and the complement. */
  private List<Matrix> derive() {
    List<FieldMatrix> rest = others.get();
    FieldMatrix none = problem.arithmetic().zero(problem.inputs().dimension(), 0);
    long irrational =
        problem.arithmetic().embedding().isEmpty()
            ? 0
            : Stream.concat(parts.get().stream(), rest.stream()).filter(Subspace::hasRoots).count();
    Function<Decimals.Numbers, List<Matrix>> job =
        numbers -> {
          FieldMatrix inside =
              numbers.of(none).beside(parts.get().stream().map(numbers::of).toList());
          FieldMatrix outside = numbers.of(none).beside(rest.stream().map(numbers::of).toList());
          if (problem.hasConjugation() && dimension > 0) {
            outside =
                outside.minus(
                    inside.times(
                        Matrices.solve(inside.adjointTimes(inside), inside.adjointTimes(outside))));
            outside = numbers.areExact() ? outside.reducedBasis() : outside;
          }
          FieldMatrix basis = Matrices.beside(inside, outside);
          List<Matrix> results = new ArrayList<>(List.of(numbers.values(outside)));
          problem
              .inputs()
              .all()
              .forEach(
                  input ->
                      results.add(
                          numbers.values(
                              Matrices.solve(basis, numbers.of(input.original()).times(basis)))));
          return results;
        };
    return problem.decimals().compute(irrational <= MAX_EXACT_PARTS, job, Function.identity());
  }

  private static boolean hasRoots(FieldMatrix part) {
    Matrix values = part.toMatrix();
    boolean[] found = {false};
    values.forEachNonZero((i, j) -> found[0] = found[0] || !values.get(i, j).roots().isEmpty());
    return found[0];
  }

  @Override
  public String toString() {
    return "invariant subspace of dimension " + dimension();
  }
}
