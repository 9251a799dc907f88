package org.blockform.internal.structure;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.blockform.internal.linear.Action;
import org.blockform.internal.linear.Context;
import org.blockform.internal.linear.Matrices;
import org.blockform.internal.linear.Spans;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.Span;

/**
 * Reorders a flag so that each block is a smallest invariant subspace of what remains. A later,
 * smaller factor can come first exactly when it has a map into what remains.
 */
final class FlagOrder {
  private final Context context;
  private final List<Triangularization.Layer> remaining;
  private final List<Certificate> certificates;
  private final List<FieldMatrix> placed = new ArrayList<>();

  /** The quotient by what is placed, triangular in the columns of {@link #basis}. */
  private Action quotient;

  private FieldMatrix basis;

  private FlagOrder(
      Action action, Flag flag, List<Triangularization.Layer> layers, Context context) {
    this.context = context;
    remaining = new ArrayList<>(layers);
    certificates = new ArrayList<>(flag.factors().stream().map(Flag.Factor::certificate).toList());
    basis = flag.basis();
    quotient = action.on(Spans.withBasis(basis));
  }

  /** The reordered flag; empty if it was in order. */
  static Optional<Flag> smallestFirst(
      Action action, Flag flag, List<Triangularization.Layer> layers, Context context) {
    if (IntStream.range(1, layers.size())
        .allMatch(j -> layers.get(j - 1).smallestBlock() <= layers.get(j).smallestBlock())) {
      return Optional.empty();
    }
    FlagOrder order = new FlagOrder(action, flag, layers, context);
    List<Certificate> ordered = new ArrayList<>();
    boolean moved = false;
    while (!order.remaining.isEmpty()) {
      context.observer().progress("ordering", ordered.size(), layers.size());
      moved |= order.bringSmallestForward();
      ordered.add(order.placeFirst());
    }
    List<Integer> sizes = order.placed.stream().map(FieldMatrix::columns).toList();
    return moved
        ? Optional.of(Flag.of(action, Matrices.beside(order.placed), sizes, ordered))
        : Optional.empty();
  }

  private Certificate placeFirst() {
    int size = remaining.remove(0).action().dimension();
    int n = quotient.dimension();
    placed.add(Matrices.columns(basis, 0, size));
    basis = Matrices.columns(basis, size, n - size);
    quotient =
        Action.of(
            quotient.generators().stream()
                .map(t -> t.block(size, size, n - size, n - size))
                .toList());
    return certificates.remove(0);
  }

  private boolean bringSmallestForward() {
    int[] starts =
        Matrices.starts(remaining.stream().map(layer -> layer.action().dimension()).toList());
    Map<Integer, List<Integer>> smallerBySize = new TreeMap<>();
    for (int j = 1; j < remaining.size(); j++) {
      int size = remaining.get(j).smallestBlock();
      if (size < remaining.get(0).smallestBlock()) {
        smallerBySize.computeIfAbsent(size, key -> new ArrayList<>()).add(j);
      }
    }
    for (List<Integer> candidates : smallerBySize.values()) {
      for (int j : candidates) {
        if (isFree(j, starts)) {
          int[] order =
              IntStream.concat(IntStream.range(starts[j], starts[j + 1]), others(j, starts))
                  .toArray();
          quotient = quotient.onCoordinates(order);
          return moveForward(j, basis.select(Matrices.range(basis.rows()), order));
        }
      }
      Set<Integer> tried = new HashSet<>();
      for (int j : candidates) {
        if (tried.add(remaining.get(j).label()) && mapsIn(j, starts)) {
          return true;
        }
      }
    }
    return false;
  }

  private boolean isFree(int j, int[] starts) {
    Context strict = context.at(context.budget() / (10 * starts.length), 0);
    return quotient.generators().stream()
        .allMatch(
            t ->
                strict.isNegligible(
                    t.block(0, starts[j], starts[j], starts[j + 1] - starts[j]), 1));
  }

  private boolean mapsIn(int candidate, int[] starts) {
    Triangularization.Layer layer = remaining.get(candidate);
    Optional<Span> image =
        Intertwiners.between(layer.action(), quotient, context).stream()
            .findFirst()
            .flatMap(
                map -> CyclicSubspace.confirmed(quotient.generators(), Spans.of(map), context));
    // The image takes the place of the last factor that it reaches.
    for (int j = remaining.size() - 1; j > 0 && image.isPresent(); j--) {
      FieldMatrix columns = image.get().basis();
      if (remaining.get(j).label() == layer.label()
          && !context.isNegligible(
              Matrices.rows(columns, starts[j], starts[j + 1] - starts[j]), 1)) {
        FieldMatrix change =
            Matrices.beside(
                columns,
                Matrices.unitVectors(
                    context.arithmetic(), columns.rows(), others(j, starts).toArray()));
        Span span = context.isFloating() ? Spans.of(change) : Spans.withBasis(change);
        quotient = quotient.on(span);
        return moveForward(j, basis.times(span.basis()));
      }
    }
    return false;
  }

  private boolean moveForward(int j, FieldMatrix newBasis) {
    basis = newBasis;
    remaining.add(0, remaining.remove(j));
    certificates.add(0, certificates.remove(j));
    return true;
  }

  private static IntStream others(int j, int[] starts) {
    return IntStream.range(0, starts[starts.length - 1])
        .filter(k -> k < starts[j] || k >= starts[j + 1]);
  }
}
