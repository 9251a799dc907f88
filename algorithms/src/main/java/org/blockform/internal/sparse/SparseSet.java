package org.blockform.internal.sparse;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.blockform.core.MatrixSet;
import org.blockform.core.internal.Interrupts;

/**
 * The input as cells and an {@link Action}. The tags 0…N−1 are the inputs that are not diagonal.
 * Where work knows no cells, the tags from N on stand for them: tag N + b is the diagonal matrix of
 * the binary digit b of each cell's label, which is well conditioned and lies in every field.
 */
final class SparseSet<T> {
  final Scalars<T> scalars;
  private final MatrixSet input;
  private final long seed;
  private final Map<Integer, T> scales = new HashMap<>();
  private final Map<Integer, List<T>> weights = new ConcurrentHashMap<>();
  private final int[] cells;
  private final int cellCount;
  private final Action<T> action;
  private final boolean closed;

  SparseSet(MatrixSet input, Scalars<T> scalars, long seed) {
    this.input = input;
    this.scalars = scalars;
    this.seed = seed;
    Cells<T> partition = new Cells<>(scalars, input.dimension());
    Adjoints<T> adjoints = new Adjoints<>(scalars);
    action = Action.of(scalars, input.dimension(), sink -> read(partition, adjoints, sink));
    cells = partition.labels();
    cellCount = Arrays.stream(cells).max().orElse(0) + 1;
    closed = adjoints.areAllPresent();
  }

  private void read(Cells<T> partition, Adjoints<T> adjoints, Action.Sink<T> sink) {
    for (int k = 0; k < input.count(); k++) {
      Interrupts.check();
      Input<T> prepared = scalars.prepare(input.matrices().get(k));
      if (prepared.spread() == 0) {
        continue;
      }
      SparseMatrix<T> matrix = prepared.matrix().above(prepared.noise());
      if (matrix.isDiagonal()) {
        partition.refine(matrix, prepared.rounded());
      } else {
        scales.put(k, prepared.scale());
        adjoints.add(matrix);
        Action.feed(k, matrix, sink);
      }
    }
  }

  MatrixSet input() {
    return input;
  }

  int size() {
    return cells.length;
  }

  /** Whether the algebra holds the adjoints. */
  boolean isClosed() {
    return closed;
  }

  Part<T> whole() {
    Numbers<T> ones = SparseMatrix.identity(scalars, size()).values();
    return new Part<>(action, cells, ones, SparseMatrix.identity(scalars, size()));
  }

  /** The first tag beyond those of the inputs and the digits. */
  int tagCount() {
    return input.count() + Integer.SIZE - Integer.numberOfLeadingZeros(cellCount - 1);
  }

  /** By what the matrix of a tag was multiplied. */
  T scale(int tag) {
    return scales.getOrDefault(tag, scalars.integer(1));
  }

  String name(int tag) {
    return tag < input.count() ? input.names().get(tag) : "the diagonal matrices";
  }

  /** The weights of one of many random combinations, the same in every part. */
  IntFunction<T> weights(int which) {
    return weights.computeIfAbsent(
            which,
            unseen -> {
              SplittableRandom random = random(which);
              return Stream.generate(() -> scalars.random(random)).limit(tagCount()).toList();
            })
        ::get;
  }

  /** One of many independent streams of random numbers. */
  SplittableRandom random(int which) {
    return new SplittableRandom(new SplittableRandom(seed).nextLong() + which).split();
  }

  /** The action on a part, with the digits of its cells. */
  Action<T> withDigits(Part<T> part) {
    return Action.of(
        scalars,
        part.size(),
        sink -> {
          part.action().forEach(sink);
          for (int tag = input.count(); tag < tagCount(); tag++) {
            for (int i = 0; i < part.size(); i++) {
              sink.accept(tag, i, i, scalars.integer((part.cell(i) >> (tag - input.count())) & 1));
            }
          }
        });
  }

  /** The orthonormal columns of a block, without the rounding in cells that it does not meet. */
  SparseMatrix<T> withinItsCells(SparseMatrix<T> columns) {
    if (cellCount == 1) {
      return columns;
    }
    Map<Integer, Double> shares = new HashMap<>();
    for (int e = 0; e < columns.count(); ) {
      int cell = cells[columns.row(e)];
      double squares = 0;
      for (; e < columns.count() && cells[columns.row(e)] == cell; e++) {
        squares += columns.magnitude(e) * columns.magnitude(e);
      }
      shares.merge(cell, squares, Double::sum);
    }
    T zero = scalars.integer(0);
    return shares.values().removeIf(share -> share < Thresholds.EMPTY_CELL)
        ? columns.map((row, column, value) -> shares.containsKey(cells[row]) ? value : zero)
        : columns;
  }
}
