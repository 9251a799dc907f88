package org.blockform.internal.job;

import com.google.common.base.Suppliers;
import com.google.common.collect.Lists;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.blockform.BlockForm;
import org.blockform.By;
import org.blockform.Explanation;
import org.blockform.Form;
import org.blockform.InvariantSubspace;
import org.blockform.core.Matrix;
import org.blockform.core.Value;
import org.blockform.internal.linear.Matrices;
import org.blockform.internal.linear.Tables;
import org.blockform.internal.model.Frame;
import org.blockform.internal.presentation.Presentation;
import org.blockform.internal.query.Subspace;
import org.blockform.internal.search.Problem;
import org.blockform.spi.FieldMatrix;

/** The steps behind a form, read off its basis. */
record Evidence(
    List<Explanation.Step> chain,
    Optional<Matrix> commutingMatrix,
    List<Explanation.Eigenspace> eigenspaces)
    implements Explanation {

  /** The chain for Algorithms A and B; for C, the commuting matrix that is j on block j. */
  static Explanation of(BlockForm form, Frame frame, Presentation presentation, Problem problem) {
    if (form.form() != Form.INVERTIBLE) {
      return new Evidence(chain(form, frame, problem), Optional.empty(), List.of());
    }
    long characteristic = problem.arithmetic().field().characteristic();
    long[] eigenvalues = new long[form.sizes().size()];
    Arrays.setAll(eigenvalues, j -> characteristic == 0 ? j : j % characteristic);
    return of(form, presentation.withEigenvalues(eigenvalues), j -> Value.of(eigenvalues[j]));
  }

  /** A small field has too few eigenvalues for one a block, so blocks may share an eigenspace. */
  static Explanation of(BlockForm form, Matrix commuting, IntFunction<Value> eigenvalues) {
    int n = form.input().dimension();
    int[] starts = Matrices.starts(form.sizes());
    Map<Value, List<Matrix>> spaces = new LinkedHashMap<>();
    for (int j = 0; j < form.sizes().size(); j++) {
      spaces
          .computeIfAbsent(eigenvalues.apply(j), value -> new ArrayList<>())
          .add(Tables.block(form.basis(), 0, starts[j], n, form.sizes().get(j)));
    }
    List<Explanation.Eigenspace> eigenspaces = new ArrayList<>();
    spaces.forEach(
        (value, parts) -> {
          Matrix basis = Tables.beside(n, parts);
          eigenspaces.add(new Explanation.Eigenspace(value, basis.columns(), basis));
        });
    return new Evidence(List.of(), Optional.of(commuting), List.copyOf(eigenspaces));
  }

  private static List<Explanation.Step> chain(BlockForm form, Frame frame, Problem problem) {
    List<Supplier<Matrix>> transformed = new ArrayList<>();
    IntStream.range(0, form.input().count())
        .forEach(k -> transformed.add(Suppliers.memoize(() -> form.transformed(k))));
    boolean skewed = form.by() == By.INVERTIBLE && form.isExact() && problem.hasConjugation();
    int count = form.sizes().size();
    int[] starts = Matrices.starts(form.sizes());
    List<FieldMatrix> columns = Lists.transform(Ints.asList(Matrices.range(count)), frame::columns);
    List<Explanation.Step> chain = new ArrayList<>();
    for (int j = 1; j <= count; j++) {
      int end = j;
      InvariantSubspace subspace =
          skewed
              ? new Subspace(
                  starts[end],
                  () -> columns.subList(0, end),
                  () -> columns.subList(end, count),
                  problem)
              : new Leading(form.basis(), transformed, starts[end]);
      chain.add(new Link(form.basis(), starts[end - 1], subspace));
    }
    return List.copyOf(chain);
  }

  private record Link(Matrix whole, int start, InvariantSubspace subspace)
      implements Explanation.Step {
    @Override
    public Matrix vectors() {
      return Tables.block(whole, 0, start, whole.rows(), subspace.dimension() - start);
    }
  }

  /** The first columns of S, where the others are their complement. */
  private record Leading(Matrix whole, List<Supplier<Matrix>> transformed, int dimension)
      implements InvariantSubspace {
    @Override
    public Matrix basis() {
      return Tables.block(whole, 0, 0, whole.rows(), dimension);
    }

    @Override
    public Matrix complement() {
      return Tables.block(whole, 0, dimension, whole.rows(), whole.rows() - dimension);
    }

    @Override
    public List<Matrix> restriction() {
      return corners(0, dimension);
    }

    @Override
    public List<Matrix> quotient() {
      return corners(dimension, whole.rows() - dimension);
    }

    private List<Matrix> corners(int first, int size) {
      return transformed.stream()
          .map(matrix -> Tables.block(matrix.get(), first, first, size, size))
          .toList();
    }
  }
}
