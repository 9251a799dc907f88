package org.blockform.internal.sparse;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.blockform.core.internal.Interrupts;
import org.jspecify.annotations.Nullable;

/** Joins the kinds that different parts gave, and makes their blocks copies of each other. */
final class Classes<T> {
  private final SparseSet<T> set;
  private final Goal goal;
  private final DenseParts<T> dense;

  /** A kind's class, and what takes its columns to those of a copy; null if they are already. */
  private record Membership<T>(Kind<T> first, @Nullable SparseMatrix<T> map) {}

  Classes(SparseSet<T> set, Goal goal, DenseParts<T> dense) {
    this.set = set;
    this.goal = goal;
    this.dense = dense;
  }

  /** tr G + tr G², which is the same for equivalent blocks, as a number to sort by. */
  static <T> double position(SparseMatrix<T> combination) {
    Scalars<T> scalars = combination.scalars;
    T sum = combination.trace();
    for (int j = 0; j < combination.width(); j++) {
      for (int e = combination.start(j); e < combination.end(j); e++) {
        int i = combination.row(e);
        T opposite = combination.get(j, i);
        sum = scalars.add(sum, scalars.multiply(combination.value(e), opposite));
      }
    }
    return scalars.position(sum);
  }

  /** How far apart the positions of equivalent blocks of a size may lie. */
  static DoubleUnaryOperator reach(Scalars<?> scalars, int size) {
    return position -> scalars.thresholds().traces(size + Math.abs(position));
  }

  /** The same blocks, with one kind for each class. */
  List<Block<T>> join(List<Block<T>> blocks, Workers<T> workers) {
    List<Kind<T>> kinds = blocks.stream().map(Block::kind).distinct().toList();
    Grouping bySize = Grouping.byKey(kinds.stream().mapToInt(kind -> kind.size).toArray());
    Map<Kind<T>, Membership<T>> joined = new HashMap<>();
    workers
        .map(
            "comparing blocks",
            bySize.count(),
            (group, products) ->
                compare(
                    Arrays.stream(bySize.members(group)).mapToObj(kinds::get).toList(), products))
        .forEach(joined::putAll);
    return joined.isEmpty()
        ? blocks
        : workers.map(
            "aligning copies",
            blocks.size(),
            (j, products) -> {
              Block<T> block = blocks.get(j);
              Membership<T> member = joined.get(block.kind());
              if (member == null) {
                return block;
              }
              SparseMatrix<T> map = goal.hasIdenticalCopies() ? member.map() : null;
              return new Block<>(
                  member.first(),
                  map == null ? block.columns() : products.times(block.columns(), map));
            });
  }

  private Map<Kind<T>, Membership<T>> compare(List<Kind<T>> kinds, Products<T> products) {
    Map<Kind<T>, Membership<T>> joined = new HashMap<>();
    if (Kind.surelyDiffer(kinds)) {
      return joined;
    }
    Map<Kind<T>, Action<T>> actions = new HashMap<>();
    Function<Kind<T>, Action<T>> actionOf =
        kind -> actions.computeIfAbsent(kind, unseen -> kind.action.apply(products));
    double[] positions = new double[kinds.size()];
    for (int j = 0; j < positions.length; j++) {
      Interrupts.check();
      Kind<T> kind = kinds.get(j);
      positions[j] =
          position(
              kind.combination != null
                  ? kind.combination.get()
                  : kind.action.apply(products).combination(set.weights(0), products.sum));
    }
    Lookalikes.representatives(
        positions,
        reach(set.scalars, kinds.get(0).size),
        (j, k) -> {
          Kind<T> kind = kinds.get(j);
          Kind<T> first = kinds.get(k);
          if (kind.surelyDiffersFrom(first) || kind.type != first.type) {
            return false;
          } else if (actionOf.apply(kind).isSameAs(actionOf.apply(first))) {
            joined.put(kind, new Membership<>(first, null));
          } else {
            dense
                .intertwiner(actionOf.apply(kind), actionOf.apply(first))
                .ifPresent(map -> joined.put(kind, new Membership<>(first, map)));
          }
          return joined.containsKey(kind);
        });
    return joined;
  }
}
