package org.blockform.internal.job;

import com.google.common.base.Suppliers;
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
import org.blockform.internal.linear.Lazy;
import org.blockform.internal.linear.Matrices;
import org.blockform.internal.linear.Tables;
import org.blockform.internal.model.Frame;
import org.blockform.internal.presentation.Presentation;
import org.blockform.internal.query.Subspace;
import org.blockform.internal.search.Problem;
import org.blockform.spi.FieldMatrix;

/** The steps behind a form. Each is cut from S when it is read. */
record Steps(
    List<Explanation.Step> chain,
    Optional<Supplier<Matrix>> commuting,
    List<Explanation.Eigenspace> eigenspaces)
    implements Explanation {
  /** The chain for Algorithms A and B; for C, the commuting matrix that is j on block j. */
  static Explanation of(BlockForm form, Frame frame, Presentation presentation, Problem problem) {
    if (form.form() != Form.INVERTIBLE) {
      return new Steps(chain(form, frame, problem), Optional.empty(), List.of());
    }
    long characteristic = problem.arithmetic().field().characteristic();
    long[] eigenvalues = new long[form.sizes().size()];
    Arrays.setAll(eigenvalues, j -> characteristic == 0 ? j : j % characteristic);
    return of(form, () -> presentation.withEigenvalues(eigenvalues), j -> Value.of(eigenvalues[j]));
  }

  /** A small field has too few eigenvalues for one a block, so blocks may share an eigenspace. */
  static Explanation of(
      BlockForm form, Supplier<Matrix> commuting, IntFunction<Value> eigenvalues) {
    Map<Value, List<Integer>> blocks = new LinkedHashMap<>();
    for (int j = 0; j < form.sizes().size(); j++) {
      blocks.computeIfAbsent(eigenvalues.apply(j), value -> new ArrayList<>()).add(j);
    }
    List<Map.Entry<Value, List<Integer>>> spaces = List.copyOf(blocks.entrySet());
    IntFunction<Explanation.Eigenspace> eigenspace =
        index -> {
          List<Matrix> parts = spaces.get(index).getValue().stream().map(form::columns).toList();
          Matrix basis = Tables.beside(form.input().dimension(), parts);
          return new Explanation.Eigenspace(spaces.get(index).getKey(), basis.columns(), basis);
        };
    return new Steps(
        List.of(),
        Optional.of(Suppliers.memoize(commuting::get)),
        Lazy.list(spaces.size(), eigenspace));
  }

  @Override
  public Optional<Matrix> commutingMatrix() {
    return commuting.map(Supplier::get);
  }

  private static List<Explanation.Step> chain(BlockForm form, Frame frame, Problem problem) {
    List<Supplier<Matrix>> transformed = new ArrayList<>();
    IntStream.range(0, form.input().count())
        .forEach(k -> transformed.add(Suppliers.memoize(() -> form.transformed(k))));
    // Only dense work can afford the orthogonal complement of skewed columns.
    boolean skewed =
        form.by() == By.INVERTIBLE
            && form.isExact()
            && problem.hasConjugation()
            && !problem.inputs().isSparse();
    int count = form.sizes().size();
    int[] starts = Matrices.starts(form.sizes());
    List<FieldMatrix> columns = Lazy.list(count, frame::columns);
    return Lazy.list(
        count,
        j ->
            new Link(
                form,
                j,
                skewed
                    ? new Subspace(
                        starts[j + 1],
                        () -> columns.subList(0, j + 1),
                        () -> columns.subList(j + 1, count),
                        problem)
                    : new Leading(form, transformed, starts[j + 1])));
  }

  private record Link(BlockForm form, int block, InvariantSubspace subspace)
      implements Explanation.Step {
    @Override
    public Matrix vectors() {
      return form.columns(block);
    }
  }

  /** The first columns of S, where the others are their complement. */
  private record Leading(BlockForm form, List<Supplier<Matrix>> transformed, int dimension)
      implements InvariantSubspace {
    @Override
    public Matrix basis() {
      return Tables.block(form.basis(), 0, 0, size(), dimension);
    }

    @Override
    public Matrix complement() {
      return Tables.block(form.basis(), 0, dimension, size(), size() - dimension);
    }

    @Override
    public List<Matrix> restriction() {
      return corners(0, dimension);
    }

    @Override
    public List<Matrix> quotient() {
      return corners(dimension, size() - dimension);
    }

    private int size() {
      return form.input().dimension();
    }

    private List<Matrix> corners(int first, int size) {
      return transformed.stream()
          .map(matrix -> Tables.block(matrix.get(), first, first, size, size))
          .toList();
    }
  }
}
