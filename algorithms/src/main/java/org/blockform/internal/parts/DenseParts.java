package org.blockform.internal.parts;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import org.blockform.BlockForm;
import org.blockform.BlockType;
import org.blockform.Finest;
import org.blockform.Form;
import org.blockform.core.Matrix;
import org.blockform.core.internal.sparse.Products;
import org.blockform.core.internal.sparse.Scalars;
import org.blockform.core.internal.sparse.SparseMatrix;
import org.blockform.internal.linear.Grouping;

/** Hands parts to Algorithms A, B and C, equal ones once. */
final class DenseParts<T> {
  private final SparseSet<T> set;
  private final Scalars<T> scalars;
  private final Goal goal;
  private final DenseSolver solver;
  private final Findings findings;

  /** The matrices on a subspace, and what takes its columns to the coordinates of the set. */
  record Task<T>(
      Bundle<T> bundle, BiFunction<SparseMatrix<T>, Products<T>, SparseMatrix<T>> place) {}

  private record Solved<T>(List<Block<T>> blocks, List<String> notes, boolean isFinest) {}

  DenseParts(SparseSet<T> set, Goal goal, DenseSolver solver, Findings findings) {
    this.set = set;
    this.goal = goal;
    this.solver = solver;
    this.findings = findings;
    scalars = set.scalars;
  }

  /** The blocks of each task. */
  List<List<Block<T>>> solve(List<Task<T>> tasks, Workers<T> workers) {
    int[] equal =
        Lookalikes.representatives(
            tasks.stream().mapToDouble(task -> (int) task.bundle().fingerprint()).toArray(),
            position -> 0,
            (j, k) -> tasks.get(j).bundle().isSameAs(tasks.get(k).bundle()));
    Grouping distinct = Grouping.byKey(equal);
    IntFunction<Bundle<T>> bundles = group -> tasks.get(distinct.member(group, 0)).bundle();
    List<Solved<T>> solutions =
        workers.mapBySize(
            "solving dense parts",
            distinct.count(),
            group -> bundles.apply(group).size(),
            (group, products) -> decompose(bundles.apply(group)));
    solutions.forEach(solved -> findings.heard(solved.notes(), solved.isFinest()));
    return workers.map(
        "placing blocks",
        tasks.size(),
        (j, products) ->
            solutions.get(distinct.groupOf(j)).blocks().stream()
                .map(block -> block.in(tasks.get(j).place().apply(block.columns(), products)))
                .toList());
  }

  /**
   * Normalising an exact basis would bring in square roots. Such a part goes back to the set's
   * coordinates instead, with its projector as one more matrix, which tells its blocks from the
   * others there.
   */
  Task<T> task(Part<T> part, Products<T> products) {
    Bundle<T> bundle = set.withDigits(part);
    if (!goal.isUnitary() || part.isOrthonormal()) {
      return new Task<>(
          bundle,
          (columns, own) ->
              part.placed(goal.isUnitary() ? part.withinItsCells(columns) : columns, own));
    }
    SparseMatrix<T> basis = part.basis();
    SparseMatrix<T> support = SparseMatrix.units(scalars, basis.height(), basis.usedRows());
    SparseMatrix<T> local = products.adjointTimes(support, basis);
    SparseMatrix<T> inverse =
        local.map((row, column, value) -> scalars.divide(value, part.weight(column))).adjoint();
    SortedMap<Integer, SparseMatrix<T>> matrices = bundle.matrices();
    matrices.put(set.tagCount(), SparseMatrix.identity(scalars, part.size()));
    matrices.replaceAll((tag, matrix) -> products.times(products.times(local, matrix), inverse));
    return new Task<>(
        Bundle.of(scalars, support.width(), matrices),
        (columns, own) -> own.times(support, columns));
  }

  private Solved<T> decompose(Bundle<T> bundle) {
    DenseSet<T> dense = new DenseSet<>(set, bundle);
    DenseSolver.Solution solution = solver.decompose(dense.toMatrixSet(), goal.form(), goal.by());
    BlockForm form = solution.form();
    SparseMatrix<T> basis = SparseMatrix.of(scalars, form.basis());
    Map<Integer, List<Matrix>> known = new ConcurrentHashMap<>();
    IntFunction<List<Matrix>> blocksOf = k -> known.computeIfAbsent(k, form::blocks);
    int projector = dense.tags().indexOf(set.tagCount());
    List<Integer> sizes = form.sizes();
    Map<Integer, Kind<T>> kinds = new HashMap<>();
    List<Block<T>> blocks = new ArrayList<>();
    for (int j = 0, start = 0; j < sizes.size(); start += sizes.get(j++)) {
      int index = j;
      int size = sizes.get(j);
      int label = form.classes().get(j);
      if (projector < 0 || blocksOf.apply(projector).get(j).nonZeros().count() > 0) {
        // The copies in a flag are not identical, so each is a kind until its map is found.
        Kind<T> kind =
            kinds.computeIfAbsent(
                goal.form() == Form.TRIANGULAR && size > 1 ? -1 - j : label,
                key ->
                    new Kind<>(
                        size,
                        form.types().isEmpty() ? BlockType.REAL : form.types().get(index),
                        solution.certificates().get(index),
                        new Kind.Origin(dense, label),
                        products -> dense.onBlock(size, k -> blocksOf.apply(k).get(index)),
                        null));
        blocks.add(new Block<>(kind, basis.columns(start, start + size)));
      }
    }
    return new Solved<>(blocks, form.notes(), form.finest() != Finest.UNKNOWN);
  }
}
