package org.blockform.internal.sparse;

import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Estimates norms of a floating diagonal form from Gaussian vectors x, where the full products
 * would cost as much as the dense route: the mean of ‖Rx‖² is the squared Frobenius norm of R.
 */
final class Probes<T> {
  private static final int COUNT = Thresholds.PROBES;

  /** A block with this many columns makes a good dense product by itself. */
  private static final int WIDE = 64;

  private final Basis<T> basis;
  private final Scalars<T> scalars;
  private final int size;
  private final List<Slab<T>> slabs = new ArrayList<>();

  /** The probes, column after column. */
  private final Numbers<T> probes;

  /** S times the probes. */
  private final SparseMatrix<T> images;

  /** Some columns of S, and their places. The narrow blocks of one sector make one slab. */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  private record Slab<T>(SparseMatrix<T> columns, int[] places) {}

  Probes(Basis<T> basis, SplittableRandom random) {
    this.basis = basis;
    scalars = basis.scalars;
    size = basis.size();
    Map<IntBuffer, List<Integer>> byRows = new LinkedHashMap<>();
    for (int j = 0; j < basis.count(); j++) {
      SparseMatrix<T> block = basis.columns(j);
      if (block.width() >= WIDE) {
        slabs.add(slab(List.of(j)));
      } else {
        byRows
            .computeIfAbsent(IntBuffer.wrap(block.sharedRows()), rows -> new ArrayList<>())
            .add(j);
      }
    }
    byRows.values().forEach(blocks -> slabs.add(slab(blocks)));
    probes = scalars.zeros(Math.multiplyExact(size, COUNT));
    for (int e = 0; e < size * COUNT; e++) {
      probes.set(e, scalars.approximate(random.nextGaussian()));
    }
    images = timesBasis(probes, new Products<>(scalars));
  }

  /** ‖S*S − I‖. */
  double unitarity() {
    Products<T> products = new Products<>(scalars);
    double squares = 0;
    for (Slab<T> slab : slabs) {
      SparseMatrix<T> back = products.adjointTimes(slab.columns(), images);
      squares += Math.pow(back.minus(rows(probes, slab.places())).norm(), 2);
    }
    return Math.sqrt(squares / COUNT);
  }

  /** ‖AS − SB‖, for the diagonal blocks B. */
  double residual(SparseMatrix<T> matrix, List<SparseMatrix<T>> blocks, Products<T> products) {
    Numbers<T> moved = scalars.zeros(size * COUNT);
    for (int j = 0; j < basis.count(); j++) {
      add(moved, basis.start(j), products.times(blocks.get(j), rows(probes, places(j).toArray())));
    }
    return products.times(matrix, images).minus(timesBasis(moved, products)).norm()
        / Math.sqrt(COUNT);
  }

  private Slab<T> slab(List<Integer> blocks) {
    return new Slab<>(
        SparseMatrix.beside(blocks.stream().map(basis::columns).toList()),
        blocks.stream().flatMapToInt(this::places).toArray());
  }

  private IntStream places(int block) {
    return IntStream.range(basis.start(block), basis.start(block + 1));
  }

  private SparseMatrix<T> timesBasis(Numbers<T> vectors, Products<T> products) {
    Numbers<T> sum = scalars.zeros(size * COUNT);
    for (Slab<T> slab : slabs) {
      add(sum, 0, products.times(slab.columns(), rows(vectors, slab.places())));
    }
    return SparseMatrix.full(scalars, size, COUNT, sum);
  }

  private SparseMatrix<T> rows(Numbers<T> vectors, int[] rows) {
    Numbers<T> entries = scalars.zeros(rows.length * COUNT);
    for (int p = 0; p < COUNT; p++) {
      for (int i = 0; i < rows.length; i++) {
        entries.copy(p * rows.length + i, vectors, p * size + rows[i]);
      }
    }
    return SparseMatrix.full(scalars, rows.length, COUNT, entries);
  }

  private void add(Numbers<T> vectors, int firstRow, SparseMatrix<T> term) {
    for (int p = 0; p < COUNT; p++) {
      term.addTo(vectors, p * size + firstRow, term.start(p), term.end(p), scalars.integer(1));
    }
  }
}
