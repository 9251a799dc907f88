package org.blockform.internal.sparse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.blockform.BlockForm;
import org.blockform.BlockType;
import org.blockform.Finest;
import org.blockform.core.Matrix;

/** Hands parts to the dense route, equal ones once. */
final class DenseParts<T> implements PartSolver<T> {
  /** From this size on the backend uses all cores itself, and two parts at once cost memory. */
  static final int LARGE = 800;

  private final SparseSet<T> set;
  private final Scalars<T> scalars;
  private final Goal goal;
  private final DenseSolver solver;
  private final Room room;
  private final Set<String> notes = new LinkedHashSet<>();

  /** The matrices on a subspace, and its basis in the coordinates of the input. */
  record Problem<T>(Action<T> action, SparseMatrix<T> basis) {}

  private record Solution<T>(List<Block<T>> blocks, List<String> notes) {}

  DenseParts(SparseSet<T> set, Goal goal, DenseSolver solver, Room room) {
    this.set = set;
    this.goal = goal;
    this.solver = solver;
    this.room = room;
    scalars = set.scalars;
  }

  /** What the dense route had to say. */
  List<String> notes() {
    return List.copyOf(notes);
  }

  @Override
  public List<List<Block<T>>> solve(List<Part<T>> parts, Workers<T> workers) {
    return solveProblems(
        workers.map(
            "preparing parts", parts.size(), (j, products) -> problem(parts.get(j), products)),
        workers);
  }

  List<List<Block<T>>> solveProblems(List<Problem<T>> problems, Workers<T> workers) {
    problems.forEach(
        problem -> room.require(problem.action().size(), Room.denseArrays(set.tagCount())));
    int[] equal =
        Lookalikes.representatives(
            problems.stream()
                .mapToDouble(problem -> (int) problem.action().fingerprint())
                .toArray(),
            position -> 0,
            (j, k) -> problems.get(j).action().isSameAs(problems.get(k).action()));
    Grouping distinct = Grouping.byKey(equal);
    IntFunction<Action<T>> actions = group -> problems.get(distinct.member(group, 0)).action();
    List<Solution<T>> solutions =
        workers.mapBySize(
            "solving dense parts",
            distinct.count(),
            group -> actions.apply(group).size() >= LARGE,
            (group, products) -> decompose(actions.apply(group)));
    solutions.forEach(solution -> notes.addAll(solution.notes()));
    return workers.map(
        "placing blocks",
        problems.size(),
        (j, products) ->
            solutions.get(distinct.groupOf(j)).blocks().stream()
                .map(block -> placed(block, problems.get(j).basis(), products))
                .toList());
  }

  /** An X with R·X = X·R₁, for the matrices R of one block and R₁ of another. */
  Optional<SparseMatrix<T>> intertwiner(Action<T> action, Action<T> first) {
    DenseSet<T> from = new DenseSet<>(set, action);
    DenseSet<T> to = new DenseSet<>(set, first);
    if (!from.hasConstantsOf(to)) {
      return Optional.empty();
    } else if (from.tags().isEmpty()) {
      return Optional.of(SparseMatrix.identity(scalars, action.size()));
    }
    room.require(2 * action.size(), Room.denseArrays(from.tags().size()));
    return solver
        .intertwiner(from.toMatrixSet(), to.toMatrixSet(), goal.equivalence())
        .map(map -> SparseMatrix.of(scalars, map));
  }

  /**
   * Normalising an exact basis would bring in square roots. Such a part goes back to the input's
   * coordinates instead, with its projector as one more matrix, which tells its blocks from the
   * others there.
   */
  private Problem<T> problem(Part<T> part, Products<T> products) {
    Action<T> action = set.withDigits(part);
    if (!goal.isUnitary() || part.isOrthonormal()) {
      return new Problem<>(action, part.basis());
    }
    SparseMatrix<T> basis = part.basis();
    SparseMatrix<T> support =
        SparseMatrix.beside(
            IntStream.range(0, basis.count())
                .map(basis::row)
                .sorted()
                .distinct()
                .mapToObj(row -> SparseMatrix.unit(scalars, basis.height(), row))
                .toList());
    SparseMatrix<T> local = products.adjointTimes(support, basis);
    SparseMatrix<T> inverse =
        local.map((row, column, value) -> scalars.divide(value, part.weight(column))).adjoint();
    SortedMap<Integer, SparseMatrix<T>> matrices = action.matrices();
    matrices.put(set.tagCount(), SparseMatrix.identity(scalars, part.size()));
    matrices.replaceAll((tag, matrix) -> products.times(products.times(local, matrix), inverse));
    return new Problem<>(Action.of(scalars, support.width(), matrices), support);
  }

  private Solution<T> decompose(Action<T> action) {
    DenseSet<T> dense = new DenseSet<>(set, action);
    BlockForm form = solver.decompose(dense.toMatrixSet(), goal.form(), goal.by());
    SparseMatrix<T> basis = SparseMatrix.of(scalars, form.basis());
    Map<Integer, List<Matrix>> known = new ConcurrentHashMap<>();
    IntFunction<List<Matrix>> blocksOf = k -> known.computeIfAbsent(k, form::blocks);
    int projector = dense.tags().indexOf(set.tagCount());
    List<Integer> sizes = form.sizes();
    List<Integer> classes = form.classes();
    List<BlockType> types = form.types();
    Map<Integer, Kind<T>> kinds = new HashMap<>();
    List<Block<T>> blocks = new ArrayList<>();
    for (int j = 0, start = 0; j < sizes.size(); start += sizes.get(j++)) {
      int index = j;
      int size = sizes.get(j);
      if (projector < 0 || blocksOf.apply(projector).get(j).nonZeros().count() > 0) {
        Kind<T> kind =
            kinds.computeIfAbsent(
                classes.get(j),
                label ->
                    new Kind<>(
                        size,
                        types.isEmpty() ? BlockType.REAL : types.get(index),
                        form.finest() != Finest.UNKNOWN,
                        new Kind.Origin(dense, label),
                        products -> dense.onBlock(size, k -> blocksOf.apply(k).get(index)),
                        null));
        blocks.add(new Block<>(kind, basis.columns(start, start + size)));
      }
    }
    return new Solution<>(blocks, form.notes());
  }

  private Block<T> placed(Block<T> local, SparseMatrix<T> basis, Products<T> products) {
    SparseMatrix<T> columns = products.times(basis, local.columns());
    return new Block<>(local.kind(), goal.isUnitary() ? set.withinItsCells(columns) : columns);
  }
}
